import { doubted, remedy } from '../../portfolio/findings/doubts.ts';
import { finding, type Finding } from '../../portfolio/findings/finding.ts';
import { timeText } from '../../words.ts';
import type { DataVersion, Workspace } from '../../workspace/index.ts';
import { earlierReadingDoubts } from '../legacy/earlier-reading.ts';
import { readingFindingsOf, readingOf, isItsName } from './stored-reading.ts';
import type { Declaration } from '../../portfolio/declarations.ts';

/** Choices that a bank's next file needs too, and whose absence a quarter's numbers may be too few to show. */
const CONVENTIONS = ['varDated', 'pitDated', 'pnlSign', 'horizon', 'longHorizon'];
const DEFAULTS: unknown[] = ['outcome', 'profit-positive', 1];

/** `versions` are newest first. */
function forgottenChoices([latest, previous]: DataVersion[]): Finding[] {
  if (!previous || latest.daysAdded === 0) return [];
  const now: Record<string, unknown> = readingOf(latest).choices;
  const wasChosen = (key: string): boolean => key in (readingOf(latest).chosen ?? {});
  const forgotten = Object.entries(readingOf(previous).chosen ?? {}).filter(
    ([key, value]) => CONVENTIONS.includes(key) && !DEFAULTS.includes(value) && !wasChosen(key) && now[key] !== value,
  ) as [string, string | number][];
  if (forgotten.length === 0) return [];
  const same = remedy('Read it the same way', Object.fromEntries(forgotten));
  const message = `${previous.fileName} was read with ${same.flags}, and ${latest.fileName}, which extends it, was not.`;
  return [
    doubted(
      finding('choices-differ', 'warning', message),
      'Its files were read in different ways',
      [same],
      latest.lastDay,
    ),
  ];
}

/** A bank keeps its conventions from file to file, but a unit that only one file has is mended in that file alone. */
function inItsFile(found: Finding, { fileName, importId }: DataVersion): Finding {
  if (!found.doubt) return found;
  const doubt = found.kind === 'units' ? { ...found.doubt, importId } : found.doubt;
  return { ...found, doubt, message: `${found.message} This is seen in ${fileName} (import ${importId}).` };
}

/** What is known of the files behind a data version. A file's doubts lapse once later files restate most of its days. */
export function findingsOfFiles(workspace: Workspace, portfolioId: number, versionId: number): Finding[] {
  const versions = workspace.versions.inForce(portfolioId, versionId);
  let restated = 0;
  const findings = versions.flatMap((version) => {
    const isCorrected = restated > Math.max(version.daysAdded, version.cellsRestated) / 2;
    restated += version.cellsRestated;
    const own = readingFindingsOf(version).map((found) => (versions.length > 1 ? inItsFile(found, version) : found));
    return isCorrected
      ? own.filter(({ doubt, kind }) => !doubt && kind !== 'pit-turned')
      : [...own, ...earlierReadingDoubts(workspace, version)];
  });
  const newestOfEach = Map.groupBy(findings, ({ doubt, settles, message }) => doubt?.key ?? `${settles} ${message}`);
  return [...forgottenChoices(versions), ...[...newestOfEach.values()].map(([newest]) => newest)];
}

export function dismissalNotes(workspace: Workspace, portfolioId: number): Finding[] {
  return workspace.doubts.dismissals(portfolioId).map(({ key, message, reason, at, actor }) => ({
    ...finding('dismissed', 'note', `${actor} dismissed the doubt “${message}” on ${timeText(at)}. Reason: ${reason}`),
    settles: key,
  }));
}

/** What the files behind a data version state, oldest first. */
export function declarationsOfFiles(workspace: Workspace, portfolioId: number, versionId: number): Declaration[] {
  return workspace.versions
    .inForce(portfolioId, versionId)
    .toReversed()
    .flatMap((version) => readingOf(version).declarations?.find(([name]) => isItsName(version, name))?.[1] ?? [])
    .map((declaration) => ({ ...declaration, fromFile: true }));
}
