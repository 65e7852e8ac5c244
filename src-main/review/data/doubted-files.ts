// A remedy is for the files that showed its doubt. The portfolio's other files may be sound.
import { covers, doubtsIn, type OpenDoubt } from '../../portfolio/findings/doubts.ts';
import type { DataVersion, Workspace } from '../../workspace/index.ts';
import { viewRun } from '../runs/run-view.ts';
import { changesTo, keysOf } from './choices.ts';
import { isDatedByOutcome } from './contradiction.ts';
import { openDoubts } from './open-doubts.ts';
import { daysOfFiles, findingsOfFiles } from './stored-data.ts';
import { ownFiles, readingOf } from './stored-reading.ts';

export type DoubtOfFiles = OpenDoubt & { doubt: { importIds: number[] } };

/** For a doubt that only the whole series raises: the files that hold its days, or else those that may need its remedy. */
function filesConcerned(workspace: Workspace, files: DataVersion[], { days, doubt }: OpenDoubt): number[] {
  const choices = doubt.remedies.at(0)?.choices ?? {};
  const unmended = files.filter((file) => keysOf(changesTo(readingOf(file).chosen ?? {}, choices)).length > 0);
  const open = unmended.filter(
    ({ id }) => choices.varDated !== 'origin' || !isDatedByOutcome(workspace.versions.layer(id)),
  );
  const parts = daysOfFiles(workspace, open.length > 0 ? open : files);
  const concerned = [...days, ...doubt.key.split('@').slice(1)];
  const holding = parts.filter(({ dates }) =>
    concerned.some((day) => day >= dates[0] && day <= dates[dates.length - 1]),
  );
  return (holding.length > 0 ? holding : parts).map(({ importId }) => importId);
}

/** Those of the latest data, and any more that the current run's period raised. */
export function doubtsToSettle(workspace: Workspace, portfolioId: number): DoubtOfFiles[] {
  if (workspace.portfolios.get(portfolioId).withdrawn) return [];
  const doubts = openDoubts(workspace, portfolioId);
  const run = workspace.runs.latest(portfolioId);
  const ofRun = run?.summary.doubts?.length && !run.stale ? doubtsIn(viewRun(workspace, run.id).result.findings) : [];
  const all = [...doubts, ...ofRun.filter(({ doubt }) => !doubts.some((open) => covers(open.doubt.key, doubt.key)))];
  if (all.length === 0) return [];

  const versionId = workspace.versions.latest(portfolioId).id;
  const files = ownFiles(workspace, portfolioId, versionId).toReversed();
  const ofFiles = doubtsIn(findingsOfFiles(workspace, portfolioId, versionId));
  return all.map((found) => {
    const twin =
      ofFiles.find(({ doubt }) => doubt.key === found.doubt.key) ?? ofFiles.find(({ kind }) => kind === found.kind);
    const shown = files.length === 1 ? [files[0].importId] : twin?.doubt.importIds;
    const importIds = [...new Set(shown?.length ? shown : filesConcerned(workspace, files, found))];
    const importId = files.length > 1 && importIds.length === 1 ? importIds[0] : undefined;
    return { ...found, doubt: { ...found.doubt, importIds, importId } };
  });
}
