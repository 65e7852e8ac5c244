// A kept source file read with other choices. The new reading takes the old one's place, and nothing is erased.
import { isDeepStrictEqual } from 'node:util';
import { requireClean, type ImportChoices, type Reading, type SourceFile } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import type { DataVersion, ImportedPortfolio, ImportFile, ImportRequest, Workspace } from '../../workspace/index.ts';
import { storedConfiguration } from '../legacy/configuration.ts';
import { chosenFor } from '../legacy/earlier-reading.ts';
import type { Runner } from '../../compute/runner.ts';
import { readingOf, storedReading } from './stored-reading.ts';
import { runAndStore, type RunReport } from '../runs/store-runs.ts';
import { share, type Control } from '../../control.ts';

export function importFileOf(
  bytes: Uint8Array,
  reading: Reading,
  { choices, replaces }: { choices: ImportChoices; replaces?: number },
): ImportFile {
  return {
    name: reading.file.name,
    bytes,
    reading: storedReading(reading, choices),
    portfolios: reading.portfolios,
    replaces,
  };
}

/** The later choices outrank the earlier, column by column. */
export function withChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const choices = { ...earlier, ...later };
  if (later.columns) choices.columns = { ...earlier.columns, ...later.columns };
  if (later.units) choices.units = { ...earlier.units, ...later.units };
  return choices;
}

/** A version in force that an import made, from which its file and reading can be had. */
export function versionOfImport(
  workspace: Workspace,
  importId: number,
  imports = workspace.imports.list(),
): DataVersion {
  const stored = imports.find(({ id }) => id === importId);
  if (!stored) throw new UserError(`The workspace has no import ${importId}.`, 'not-found');
  const portfolio = stored.portfolios.find(({ withdrawn }) => !withdrawn);
  const version = portfolio && workspace.versions.inForce(portfolio.id).find((one) => one.importId === importId);
  if (!version) throw new UserError(`Import ${importId} has been withdrawn or read again already.`, 'withdrawn');
  return version;
}

export function keptFile(workspace: Workspace, version: DataVersion): { file: SourceFile; choices: ImportChoices } {
  const { name, bytes } = workspace.versions.source(version.id);
  return { file: { name, bytes }, choices: chosenFor(readingOf(version), { name, bytes }) };
}

/**
 * A file that is in force, imported once more with other choices, is a new reading of it. Laid over the old one it would
 * leave behind the days that it drops.
 */
export function asNewReadings(workspace: Workspace, request: ImportRequest): ImportRequest {
  const imports = workspace.imports.list().filter(({ withdrawn }) => !withdrawn);
  const namesakes = request.files.map((file) =>
    file.replaces === undefined ? imports.filter(({ fileName }) => fileName === file.name) : [],
  );
  if (namesakes.every(({ length }) => length === 0)) return request;
  const planned = workspace.imports.plan(request).portfolios;
  const files = request.files.map((file, index) => {
    const ids = planned.filter(({ fileIndex }) => fileIndex === index).map(({ portfolioId }) => portfolioId);
    const earlier = namesakes[index].find(({ id, portfolios }) => {
      const resting = portfolios.filter(({ withdrawn }) => !withdrawn);
      if (!resting.every((portfolio) => ids.includes(portfolio.id))) return false;
      const version = versionOfImport(workspace, id, imports);
      const [before, now] = [readingOf(version), readingOf(file)];
      const known: Record<string, unknown> = before.chosen ?? before.choices;
      const isNew = Object.entries(now.chosen ?? {}).some(
        ([key, value]) => value !== undefined && !isDeepStrictEqual(known[key], value),
      );
      return isNew && Buffer.compare(workspace.versions.source(version.id).bytes, file.bytes) === 0;
    });
    return earlier ? { ...file, replaces: earlier.id } : file;
  });
  return { ...request, files };
}

export interface Rereading {
  /** Every file of these, unless `importIds` names some. */
  portfolioIds?: number[];
  importIds?: number[];
  /** Laid over those with which each file was read. */
  choices: ImportChoices;
  reason?: string;
}

export async function readAgain(
  workspace: Workspace,
  runner: Runner,
  { portfolioIds, importIds, choices, reason }: Rereading,
  control: Control,
): Promise<{ portfolios: ImportedPortfolio[]; readings: Reading[] }> {
  const versions = importIds
    ? importIds.map((id) => versionOfImport(workspace, id))
    : (portfolioIds ?? []).flatMap((id) => workspace.versions.inForce(id));
  const sources = [...new Map(versions.map((version) => [version.importId, version])).values()];
  if (sources.length === 0) throw new UserError('There is no file in force to read again.');
  const [readings, files]: [Reading[], ImportFile[]] = [[], []];
  for (const [index, version] of sources.entries()) {
    const kept = keptFile(workspace, version);
    const chosen = withChoices(kept.choices, choices);
    const reading = await runner.read(
      kept.file,
      chosen,
      share(control, index / sources.length, (index + 1) / sources.length),
    );
    requireClean(reading);
    readings.push(reading);
    files.push(importFileOf(kept.file.bytes, reading, { choices: chosen, replaces: version.importId }));
  }
  control.signal?.throwIfAborted();
  return { ...workspace.imports.commit({ files, only: portfolioIds, reason }), readings };
}

/** Runs those of the portfolios that have ever been run, each with the settings of its last run. */
export async function runAgain(
  workspace: Workspace,
  runner: Runner,
  portfolioIds: number[],
  control: Control,
): Promise<RunReport> {
  const lastRuns = portfolioIds.flatMap((portfolioId) => workspace.runs.history({ portfolioId, limit: 1 }).rows);
  const groups = [...Map.groupBy(lastRuns, ({ id }) => JSON.stringify(workspace.runs.get(id).configuration))];
  const report: RunReport = { runIds: [], failures: [] };
  for (const [index, [configuration, runs]] of groups.entries()) {
    const { runIds, failures } = await runAndStore(
      workspace,
      runner,
      runs.map(({ portfolioId }) => portfolioId),
      storedConfiguration(JSON.parse(configuration)),
      share(control, index / groups.length, (index + 1) / groups.length),
    );
    report.runIds.push(...runIds);
    report.failures.push(...failures);
  }
  return report;
}
