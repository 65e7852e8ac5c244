// A kept source file read with other choices. The new reading takes the old one's place, and nothing is erased.
import { requireClean, type ImportChoices, type Reading, type SourceFile } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import type { ImportedPortfolio, ImportFile, ImportRequest, ReadingInForce, Workspace } from '../../workspace/index.ts';
import { chosenFor } from '../legacy/earlier-reading.ts';
import type { Runner } from '../../compute/runner.ts';
import { runGroups, settingsFor } from '../reviews/run-settings.ts';
import { changesTo, keysOf, withChoices } from './choices.ts';
import { doubtsToSettle } from './doubted-files.ts';
import { importFileOf, readingOf } from './stored-reading.ts';
import { runAndStore, type RunReport } from '../runs/store-runs.ts';
import { share, type Control } from '../../control.ts';
import { sha256 } from '../../workspace/ledger/hash.ts';

/** Enough of a large file's desks to tell whether a choice is a remedy. */
const DESKS_EXAMINED = 20;

export function readingOfImport(
  workspace: Workspace,
  importId: number,
  readings = workspace.imports.readings(),
): ReadingInForce {
  const reading = readings.find((kept) => kept.importId === importId);
  if (reading) return reading;
  if (!workspace.imports.list().some(({ id }) => id === importId)) {
    throw new UserError(`The workspace has no import ${importId}.`, 'not-found');
  }
  throw new UserError(`Import ${importId} has been withdrawn or read again already.`, 'withdrawn');
}

export function keptFile(workspace: Workspace, kept: ReadingInForce): { file: SourceFile; choices: ImportChoices } {
  const { name, bytes } = workspace.versions.source(kept.versionId);
  return { file: { name, bytes }, choices: chosenFor(readingOf(kept), { name, bytes }) };
}

/**
 * A file that is in force, imported once more with other choices, is a new reading of it. Laid over the old one it would
 * leave behind the days that it drops.
 */
export function asNewReadings(workspace: Workspace, request: ImportRequest): ImportRequest {
  const readings = Map.groupBy(workspace.imports.readings(), (kept) => kept.sha256);
  const readOtherwise = request.files.map((file) => {
    const same = file.replaces === undefined && readings.get(sha256(file.bytes));
    const { portfolioName, ...choices } = readingOf(file).chosen ?? {};
    return (same || []).filter((kept) => {
      const { chosen, choices: decided } = readingOf(kept);
      return keysOf(changesTo(chosen ?? decided, choices)).length > 0;
    });
  });
  if (readOtherwise.every(({ length }) => length === 0)) return request;
  const planned = workspace.imports.plan(request).portfolios;
  const files = request.files.map((file, index) => {
    const ids = planned.filter(({ fileIndex }) => fileIndex === index).map(({ portfolioId }) => portfolioId);
    const earlier = readOtherwise[index].find(
      ({ portfolios }) =>
        portfolios.some(({ id }) => ids.includes(id)) &&
        portfolios.every(({ id, nameInFile }) => ids.includes(id) || file.desks?.[nameInFile] === 'leave-out'),
    );
    return earlier ? { ...file, replaces: earlier.importId } : file;
  });
  return { ...request, files };
}

export interface Rereading {
  portfolioIds?: number[];
  /** Without them: the files that showed the doubt which `choices` remedy, or else every file of the portfolios. */
  importIds?: number[];
  /** Laid over those with which each file was read. */
  choices: ImportChoices;
  reason?: string;
}

/** The files of the open doubts that these choices remedy. */
function filesRemedied(workspace: Workspace, portfolioIds: number[], choices: ImportChoices): number[] {
  const isChosen = (remedy: { choices: ImportChoices }): boolean =>
    keysOf(remedy.choices).length > 0 && keysOf(changesTo(choices, remedy.choices)).length === 0;
  return portfolioIds
    .flatMap((id) => doubtsToSettle(workspace, id))
    .flatMap(({ doubt }) => (doubt.remedies.some(isChosen) ? doubt.importIds : []));
}

export async function readAgain(
  workspace: Workspace,
  runner: Runner,
  { portfolioIds, importIds, choices, reason }: Rereading,
  control: Control,
): Promise<{ portfolios: ImportedPortfolio[]; readings: Reading[] }> {
  const inForce = workspace.imports.readings().toReversed();
  const named = importIds?.map((id) => readingOfImport(workspace, id, inForce));
  const desks =
    portfolioIds ?? named?.flatMap(({ portfolios }) => portfolios.map(({ id }) => id)).slice(0, DESKS_EXAMINED);
  const remedied = filesRemedied(workspace, desks ?? [], choices);
  const holds = ({ portfolios }: ReadingInForce): boolean => portfolios.some(({ id }) => desks?.includes(id));
  const sources =
    named ?? inForce.filter((kept) => (remedied.length > 0 ? remedied.includes(kept.importId) : holds(kept)));
  if (sources.length === 0) throw new UserError('There is no file in force to read again.');

  const [readings, files]: [Reading[], ImportFile[]] = [[], []];
  for (const [index, source] of [...new Set(sources)].entries()) {
    const kept = keptFile(workspace, source);
    const chosen = withChoices(kept.choices, choices);
    const reading = await runner.read(
      kept.file,
      chosen,
      share(control, index / sources.length, (index + 1) / sources.length),
    );
    requireClean(reading);
    readings.push(reading);
    // What is chosen for some of a file's desks says nothing of the next file's others.
    const isPartial = portfolioIds && source.portfolios.some(({ id }) => !portfolioIds.includes(id));
    const changed = keysOf(changesTo(kept.choices, choices));
    const earlier = (readingOf(source).remedied ?? []).filter((key) => !changed.includes(key));
    const remedies = [...earlier, ...(isPartial || remedied.length > 0 ? changed : [])];
    files.push(
      importFileOf(kept.file.bytes, reading, { choices: chosen, remedied: remedies, replaces: source.importId }),
    );
  }
  control.signal?.throwIfAborted();
  return { ...workspace.imports.commit({ files, only: portfolioIds, reason }), readings };
}

/** Runs those of the portfolios that have ever been run, each with the settings of its open review or its last run. */
export async function runAgain(
  workspace: Workspace,
  runner: Runner,
  portfolioIds: number[],
  control: Control,
): Promise<RunReport> {
  const known = portfolioIds.filter((portfolioId) => workspace.runs.history({ portfolioId, limit: 1 }).total > 0);
  const groups = runGroups(workspace, known, (id) => settingsFor(workspace, id));
  const report: RunReport = { runIds: [], failures: [] };
  for (const [index, { portfolioIds: ids, configuration }] of groups.entries()) {
    if (!configuration) continue;
    const part = share(control, index / groups.length, (index + 1) / groups.length);
    const { runIds, failures } = await runAndStore(workspace, runner, ids, configuration, part);
    report.runIds.push(...runIds);
    report.failures.push(...failures);
  }
  return report;
}
