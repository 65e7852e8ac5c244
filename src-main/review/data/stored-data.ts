import type { ReadPortfolio } from '../../import/index.ts';
import { covers, doubted, doubtsIn, remedy } from '../../portfolio/findings/doubts.ts';
import { finding, type Finding } from '../../portfolio/findings/finding.ts';
import { timeText } from '../../words.ts';
import { overlay } from '../../workspace/data/overlay.ts';
import type { DataVersion, PlannedPortfolio, Workspace } from '../../workspace/index.ts';
import { earlierReadingDoubts } from '../legacy/earlier-reading.ts';
import { choicesInWords, choicesWhere, CONVENTIONS, isConvention, keysOf } from './choices.ts';
import { CONTRADICTED, UNLIKE } from './inheritance.ts';
import { ownFiles, readingFindingsOf, readingOf } from './stored-reading.ts';
import { unitChange, type Part } from './unit-change.ts';

export { declarationsOfFiles } from './file-declarations.ts';

/** The choices that one file had and the next lacks, where the next has too few numbers to show whether it needs them. */
function forgotten(previous: DataVersion, next: DataVersion): Record<string, string | number> {
  const [{ chosen = {} }, now] = [readingOf(previous), readingOf(next)];
  const findings = readingFindingsOf(next);
  if (findings.some(({ kind }) => kind === CONTRADICTED || kind === UNLIKE)) return {};
  const isSuggested = (key: string): boolean =>
    doubtsIn(findings).some(({ doubt }) => doubt.remedies.some(({ choices }) => key in choices));
  const isLacking = (key: keyof typeof chosen): boolean =>
    now.chosen?.[key] === undefined && now.choices[key] !== chosen[key] && !isSuggested(key);
  // Another unit shows by itself, as a PIT's direction does. A level matters only where this file's was assumed.
  const isSilent = (key: string): boolean =>
    key === 'varLevel' ? key in now.choices : !['pnlUnit', 'varUnit', 'pitOrientation'].includes(key);
  const lacking = choicesWhere(
    chosen,
    (key) => isConvention(key) && isSilent(key) && chosen[key] !== CONVENTIONS[key] && isLacking(key),
  ) as Record<string, string | number>;
  return 'horizon' in lacking && chosen.longHorizon ? { ...lacking, longHorizon: chosen.longHorizon } : lacking;
}

/** `files` are oldest first. The doubt is about every file from the first that lacks a choice. */
function forgottenChoices(files: DataVersion[]): Finding[] {
  const doubts: Finding[] = [];
  for (let at = 1; at < files.length; at++) {
    const [previous, next] = [files[at - 1], files[at]];
    const choices = next.daysAdded > 0 ? forgotten(previous, next) : {};
    if (keysOf(choices).length === 0) continue;
    const end = files.findIndex((file, place) => place > at && keysOf(forgotten(previous, file)).length === 0);
    const importIds = files.slice(at, end < 0 ? undefined : end).map(({ importId }) => importId);
    const message = `With ${previous.fileName} this was chosen: ${choicesInWords(choices)} ${next.fileName}, which extends it, was read without.`;
    const { doubt, ...found } = doubted(
      finding('choices-differ', 'warning', message),
      'Its files were read in different ways',
      [remedy('Read it the same way', choices)],
      next.lastDay,
    );
    doubts.push({ ...found, doubt: { ...doubt, importIds } });
  }
  return doubts;
}

export function daysOfFiles(workspace: Workspace, files: DataVersion[]): Required<Part>[] {
  return files.map(({ id, importId }) => ({ importId, dates: workspace.versions.layer(id).dates ?? [] }));
}

/** What only shows between files. `files` are oldest first. */
function doubtsBetween(workspace: Workspace, versionId: number, files: DataVersion[]): Finding[] {
  if (files.length < 2) return [];
  return workspace.remember(`doubts between the files of version ${versionId}`, () => [
    ...forgottenChoices(files),
    ...unitChange(workspace.versions.series(versionId), () => daysOfFiles(workspace, files)),
  ]);
}

/** The same for a file that is yet to be imported. `planned` is what it does to the stored portfolios. */
export function doubtsBesideStored(
  workspace: Workspace,
  planned: PlannedPortfolio[],
  { name, series }: ReadPortfolio,
): Finding[] {
  const { portfolioId, status } = planned.find(({ nameInFile }) => nameInFile === name) ?? {};
  const { dates } = series;
  if (!portfolioId || !dates || (status !== 'extends' && status !== 'restates')) return [];
  if (workspace.portfolios.get(portfolioId).withdrawn) return [];
  const stored = workspace.versions.series(workspace.versions.latest(portfolioId).id);
  const found = unitChange(overlay([stored, series]), () => [{ dates: stored.dates ?? [] }, { dates, importId: 0 }]);
  // A preview can only read this file in another way.
  return found
    .filter(({ days }) => dates.includes(days[0]))
    .map((one) => (one.doubt.importIds?.length ? one : { ...one, doubt: { ...one.doubt, remedies: [] } }));
}

/** What is known of the files behind a data version. A file's doubts lapse once later files restate most of its days. */
export function findingsOfFiles(workspace: Workspace, portfolioId: number, versionId: number): Finding[] {
  const files = ownFiles(workspace, portfolioId, versionId);
  let restated = 0;
  const findings = files.flatMap((file) => {
    const isCorrected = restated > Math.max(file.daysAdded, file.cellsRestated) / 2;
    restated += file.cellsRestated;
    const own = isCorrected
      ? readingFindingsOf(file).filter(({ doubt, kind }) => !doubt && kind !== 'pit-turned')
      : [...readingFindingsOf(file), ...earlierReadingDoubts(workspace, file)];
    return own.map((found) => ({ found, file }));
  });
  // What was confirmed of one file does not excuse another that shows the doubt by itself.
  const shown = doubtsIn(findings.map(({ found }) => found));
  const inForce = findings.filter(
    ({ found: { settles = '' } }) => !shown.some(({ doubt }) => covers(settles, doubt.key)),
  );
  const alike = Map.groupBy(inForce, ({ found: { doubt, settles, message } }) => doubt?.key ?? `${settles} ${message}`);
  const newestOfEach = [...alike.values()].map((group): Finding => {
    const [{ found, file }] = group;
    if (!found.doubt || files.length === 1) return found;
    const same = group.filter((other) => other.found.doubt?.remedies[0]?.flags === found.doubt?.remedies[0]?.flags);
    const doubt = { ...found.doubt, importIds: same.map((other) => other.file.importId).reverse() };
    return { ...found, doubt, message: `${found.message} This is seen in ${file.fileName} (import ${file.importId}).` };
  });
  return [...doubtsBetween(workspace, versionId, files.toReversed()), ...newestOfEach];
}

export function dismissalNotes(workspace: Workspace, portfolioId: number): Finding[] {
  return workspace.doubts.dismissals(portfolioId).map(({ key, message, reason, at, actor }) => ({
    ...finding('dismissed', 'note', `${actor} dismissed the doubt “${message}” on ${timeText(at)}. Reason: ${reason}`),
    settles: key,
  }));
}
