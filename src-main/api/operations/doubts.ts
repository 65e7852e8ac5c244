// Settling doubts, and undoing or mending an import.
import { z } from 'zod';
import { importChoicesSchema } from '../../import/index.ts';
import { covers, doubtsIn, type OpenDoubt } from '../../portfolio/findings/doubts.ts';
import { shownDoubts } from '../../presentation/data/finding-blocks.ts';
import { openDoubts } from '../../review/data/open-doubts.ts';
import { keptFile, readAgain, runAgain, versionOfImport } from '../../review/data/read-again.ts';
import { readingOf } from '../../review/data/stored-reading.ts';
import { share } from '../../control.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { id, operation, query, text } from '../operation.ts';
import { shown } from './imports.ts';
import { upgraded } from '../../review/legacy/upgrade-run.ts';
import { viewRun } from '../../review/runs/run-view.ts';

const ids = z.array(id).min(1);
const withdrawal = { importIds: ids, portfolioIds: ids.optional() };
/** Enough of a large file's other desks to tell whether a doubt is the file's. */
const PEERS_EXAMINED = 20;

/** Those of the latest data, and any more that the current run's period raised. */
function doubtsToSettle(workspace: Workspace, portfolioId: number): OpenDoubt[] {
  if (workspace.portfolios.get(portfolioId).withdrawn) return [];
  const doubts = openDoubts(workspace, portfolioId);
  const run = workspace.runs.latest(portfolioId);
  if (!run?.summary.doubts?.length || run.stale) return doubts;
  const ofRun = doubtsIn(viewRun(workspace, run.id).result.findings);
  return [...doubts, ...ofRun.filter(({ doubt }) => !doubts.some((open) => covers(open.doubt.key, doubt.key)))];
}

/** The other portfolios that came in the same file as a portfolio's latest days. */
function peersOf(workspace: Workspace, portfolioId: number): number[] {
  const { importId } = workspace.versions.latest(portfolioId);
  const { desk } = workspace.portfolios.get(portfolioId);
  const portfolios = workspace.imports.list({ portfolioId }).find((stored) => stored.id === importId)?.portfolios ?? [];
  return portfolios.flatMap((peer) =>
    peer.withdrawn || workspace.portfolios.get(peer.id).desk === desk ? [] : peer.id,
  );
}

export const doubtOperations = {
  'doubts.list': operation({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) =>
    portfolioIds.map((portfolioId) => {
      const { name, institution } = workspace.portfolios.get(portfolioId);
      const open = shownDoubts(doubtsToSettle(workspace, portfolioId));
      return { portfolioId, name, institution, open, dismissed: workspace.doubts.dismissals(portfolioId) };
    }),
  ),

  /** For one portfolio's screen, or a run's. A run on other data than the latest has nothing left to settle. */
  'doubts.view': query({ portfolioId: id, runId: id.optional() }, ({ workspace }, { portfolioId, runId }) => {
    const run = runId ? workspace.runs.get(runId) : null;
    const doubts = run?.stale || run?.withdrawn ? [] : doubtsToSettle(workspace, portfolioId);
    const peers = doubts.length > 0 ? peersOf(workspace, portfolioId) : [];
    const sample = peers.slice(0, PEERS_EXAMINED).map((peer) => openDoubts(workspace, peer));
    const open = shownDoubts(doubts).map((doubt, index) => {
      const sharing = sample.filter((others) => others.some(({ kind }) => kind === doubts[index].kind));
      return { ...doubt, isCommon: sharing.length > 0 && 2 * sharing.length >= sample.length };
    });
    const isInBanner = (run ?? workspace.runs.latest(portfolioId))?.stale === false;
    return { open, peers, isInBanner, dismissed: workspace.doubts.dismissals(portfolioId) };
  }),

  /** A key, or only the kind before its `@`. Of several portfolios, those without such a doubt are passed over. */
  'doubts.dismiss': operation(
    { portfolioIds: ids, key: text, reason: text },
    ({ workspace }, { portfolioIds, key, reason }) =>
      workspace.together(() => {
        const open = portfolioIds.flatMap((portfolioId) =>
          doubtsToSettle(workspace, portfolioId).map(({ doubt }) => ({ portfolioId, doubt })),
        );
        const matching = open.filter(({ doubt }) => covers(key, doubt.key));
        if (matching.length === 0) {
          const keys = [...new Set(open.map(({ doubt }) => doubt.key.split('@')[0]))];
          throw new UserError(
            `There is no open doubt "${key}"${keys.length > 0 ? `, only ${listed(keys)}` : ''}.`,
            'not-found',
          );
        }
        for (const { portfolioId, doubt } of matching)
          workspace.doubts.dismiss(portfolioId, { key: doubt.key, message: doubt.title }, reason);
        return matching.length;
      }),
  ),

  /** A run made while the doubt was dismissed does not hold it, so that one is run again. */
  'doubts.reinstate': operation(
    { portfolioId: id, key: text },
    ({ workspace, runner }, { portfolioId, key }, control) => {
      const keys = workspace.doubts
        .dismissals(portfolioId)
        .flatMap((dismissal) => (covers(key, dismissal.key) ? dismissal.key : []));
      if (keys.length === 0) throw new UserError(`No doubt "${key}" has been dismissed.`, 'not-found');
      workspace.together(() => keys.forEach((dismissed) => workspace.doubts.reinstate(portfolioId, dismissed)));
      const run = workspace.runs.latest(portfolioId);
      const isExcused = run && upgraded(run).result.findings.some(({ settles = '' }) => keys.includes(settles));
      return runAgain(workspace, runner, isExcused ? [portfolioId] : [], control);
    },
  ),

  'imports.list': query({ portfolioId: id.optional() }, ({ workspace }, { portfolioId }) => ({
    imports: workspace.imports.list({ portfolioId }),
    last: workspace.imports.last(portfolioId),
  })),

  'imports.versions': query({ portfolioId: id }, ({ workspace }, { portfolioId }) =>
    workspace.versions.list(portfolioId).map((version) => ({ ...version, reading: readingOf(version).how })),
  ),

  /** Holds a kept file as an upload, for a preview of reading it again. */
  'imports.reopen': operation({ importId: id }, ({ workspace, uploads }, { importId }) => {
    const { file, choices } = keptFile(workspace, versionOfImport(workspace, importId));
    return { id: uploads.put({ file }), name: file.name, choices, replaces: importId };
  }),

  /** Desks that had been run, and whose data change, are run again with the same settings. */
  'imports.readAgain': operation(
    { portfolioIds: ids.optional(), importIds: ids.optional(), choices: importChoicesSchema, reason: text.optional() },
    async ({ workspace, runner }, request, control) => {
      const { portfolios, readings } = await readAgain(workspace, runner, request, share(control, 0, 0.3));
      const outdated = portfolios
        .filter(({ portfolioId, days }) => days > 0 && workspace.runs.latest(portfolioId)?.stale !== false)
        .map(({ portfolioId }) => portfolioId);
      const runs = await runAgain(workspace, runner, [...new Set(outdated)], share(control, 0.3, 1));
      const how = readings.flatMap(({ file, how: sentences }) =>
        sentences.map((sentence) => `${file.name}: ${sentence}`),
      );
      return { portfolios: portfolios.map(shown), how, ...runs };
    },
  ),

  'imports.planWithdrawal': operation(withdrawal, ({ workspace }, request) =>
    workspace.imports.planWithdrawal(request),
  ),

  'imports.withdraw': operation({ ...withdrawal, reason: text }, ({ workspace }, { reason, ...request }) =>
    workspace.imports.withdraw(request, reason),
  ),
};
