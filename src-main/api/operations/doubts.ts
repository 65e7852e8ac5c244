// Settling doubts, and undoing or mending an import.
import * as z from 'zod';
import { importChoicesSchema } from '../../import/index.ts';
import { covers } from '../../portfolio/findings/doubts.ts';
import { withdrawalSentences } from '../../presentation/data/change-sentences.ts';
import { shownPlanned } from '../../presentation/data/import-preview.ts';
import { doubtsToSettle } from '../../review/data/doubted-files.ts';
import { shownDoubts } from '../../presentation/data/finding-blocks.ts';
import { openDoubts } from '../../review/data/open-doubts.ts';
import { keptFile, readAgain, readingOfImport, runAgain } from '../../review/data/read-again.ts';
import { ownFiles, readingOf } from '../../review/data/stored-reading.ts';
import { share } from '../../control.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { ReadingInForce, Workspace } from '../../workspace/index.ts';
import { id, operation, query, text } from '../operation.ts';
import { upgraded } from '../../review/legacy/upgrade-run.ts';

const ids = z.array(id).min(1);
const withdrawal = { importIds: ids, portfolioIds: ids.optional() };
/** Enough of a large file's other desks to tell whether a doubt is the file's. */
const PEERS_EXAMINED = 20;

/** The other desks' portfolios that these files hold. */
function peersOf(workspace: Workspace, portfolioId: number, files: ReadingInForce[]): number[] {
  const own = workspace.portfolios.models(portfolioId).map((model) => model.id);
  return [...new Set(files.flatMap(({ portfolios }) => portfolios.map((peer) => peer.id)))].filter(
    (peer) => !own.includes(peer),
  );
}

export const doubtOperations = {
  'doubts.list': operation({ portfolioIds: z.array(id) }, ({ workspace }, { portfolioIds }) =>
    portfolioIds.map((portfolioId) => {
      const { name, institution } = workspace.portfolios.get(portfolioId);
      const open = shownDoubts(doubtsToSettle(workspace, portfolioId));
      const files = open.length > 0 ? ownFiles(workspace, portfolioId).length : undefined;
      return { portfolioId, name, institution, open, files, dismissed: workspace.doubts.dismissals(portfolioId) };
    }),
  ),

  /** For one portfolio's screen, or a run's. A run on other data than the latest has nothing left to settle. */
  'doubts.view': query({ portfolioId: id, runId: id.optional() }, ({ workspace }, { portfolioId, runId }) => {
    const run = runId ? workspace.runs.get(runId) : null;
    const doubts = run?.stale || run?.withdrawn ? [] : doubtsToSettle(workspace, portfolioId);
    const readings = doubts.length > 0 ? workspace.imports.readings().toReversed() : [];
    const open = shownDoubts(doubts).map((doubt, index) => {
      const files = readings.filter(({ importId }) => doubt.importIds?.includes(importId));
      const peers = peersOf(workspace, portfolioId, files);
      const showsIt = (peer: number): boolean =>
        openDoubts(workspace, peer).some(({ kind }) => kind === doubts[index].kind);
      const isCommon = peers.length > 0 && peers.slice(0, PEERS_EXAMINED).every(showsIt);
      return {
        ...doubt,
        files: listed(
          files.map(({ fileName }) => fileName),
          2,
        ),
        peers,
        isCommon,
      };
    });
    const peers = [...new Set(open.flatMap((doubt) => doubt.peers))];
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
    const { file, choices } = keptFile(workspace, readingOfImport(workspace, importId));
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
      return { portfolios: portfolios.map(shownPlanned), how, ...runs };
    },
  ),

  'imports.planWithdrawal': operation(withdrawal, ({ workspace }, request) =>
    workspace.imports.planWithdrawal(request),
  ),

  /** The same in sentences. */
  'imports.describeWithdrawal': operation(withdrawal, ({ workspace }, request) => {
    const portfolios = workspace.imports.planWithdrawal(request);
    return { portfolios, sentences: withdrawalSentences(portfolios) };
  }),

  'imports.withdraw': operation({ ...withdrawal, reason: text }, ({ workspace }, { reason, ...request }) =>
    workspace.imports.withdraw(request, reason),
  ),
};
