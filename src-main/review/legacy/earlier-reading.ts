// Files in a format 1 workspace were read by an importer that knew nothing of horizons, units, ES or warm-ups.
import {
  readSource,
  type ColumnChoice,
  type ColumnPreview,
  type ImportChoices,
  type Question,
  type Reading,
  type SourceFile,
} from '../../import/index.ts';
import { doubted, doubtsIn, remedy } from '../../portfolio/findings/doubts.ts';
import { finding, type Finding } from '../../portfolio/findings/finding.ts';
import { mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { counted, percent } from '../../words.ts';
import type { DataVersion, ReadingInForce, Workspace } from '../../workspace/index.ts';
import { formOf, isItsName, readingOf, type StoredReading } from '../data/stored-reading.ts';

/** Lists wait for this, so a larger text file is judged by its head, and a larger workbook by its numbers alone. */
const MOST_BYTES = 1_000_000;

/** That importer recorded its own decisions beside the validator's, and only its sentences tell these apart. */
const SAID_IF_CHOSEN = {
  pnlSign: /^A positive value in .*, as chosen/,
  varSign: /^VaR in .*, as chosen/,
  decimalMark: /^Numbers have a decimal .*, as chosen/,
  dateOrder: /^Dates are .*, as chosen/,
  pitOrientation: /this was chosen/,
  varLevel: /^No level is given.*, as chosen/,
};
const ROLES_IT_LACKED = ['es', 'exception', 'level', 'horizon'];

function headOf({ name, bytes }: SourceFile): SourceFile {
  if (bytes.length <= MOST_BYTES) return { name, bytes };
  const end = bytes.lastIndexOf(10, MOST_BYTES) + 1;
  // In UTF-16 a line feed has a second byte.
  return { name, bytes: bytes.subarray(0, bytes[end] === 0 && end % 2 === 1 ? end + 1 : end) };
}

function readingOrNull(file: SourceFile, choices: ImportChoices): Reading | null {
  try {
    return readSource(headOf(file), choices);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** A role stays, so that the portfolios keep their names, unless today's importer understands the header better. */
function standsToday({ role, level }: ColumnChoice, today: ColumnPreview | undefined): boolean {
  if (!today) return true;
  if (role === today.role) return level !== undefined && !/\d/.test(today.header);
  return !(role === 'ignore' ? ROLES_IT_LACKED.includes(today.role) : role === 'var' && today.role === 'es');
}

/** What the validator chose for a kept file, as far as its record shows. */
export function chosenFor({ chosen, choices, how }: StoredReading, file: SourceFile): ImportChoices {
  if (chosen) return chosen;
  const { columns = {}, ...rest } = choices;
  const decided = Object.entries(SAID_IF_CHOSEN).flatMap(([key, said]) =>
    how.some((line) => said.test(line)) ? [] : key,
  );
  const kept: ImportChoices = Object.fromEntries(Object.entries(rest).filter(([key]) => !decided.includes(key)));
  const today = readingOrNull(file, kept)?.tables.flatMap((table) => table.columns) ?? [];
  const roles = Object.entries(columns).filter(([key, choice]) =>
    standsToday(
      choice,
      today.find((column) => column.key === key),
    ),
  );
  return roles.length > 0 ? { ...kept, columns: Object.fromEntries(roles) } : kept;
}

/** Formats 1 and 2 did not record a file's form. */
export function formOfKeptFile(workspace: Workspace, kept: ReadingInForce): string | null {
  return workspace.remember(`form of import ${kept.importId}`, () => {
    const reading = readingOrNull(workspace.versions.source(kept.versionId), readingOf(kept).chosen ?? {});
    return reading && formOf(reading);
  });
}

function questionDoubt({ choice: asked, message, options }: Question, fileName: string): Finding {
  const remedies = options.flatMap(({ choice = asked, value, label }) =>
    typeof value === 'string' || typeof value === 'number' ? [remedy(label, { [choice]: value })] : [],
  );
  const cause = `${fileName} was imported without a question that is now asked. ${message}`;
  return doubted(finding('earlier-reading', 'warning', cause), 'The file may mean something else', remedies);
}

/** The first way in which the two readings of a file would give different exceptions. */
function differenceOf(stored: Series, today: Series, daysStored: number): string {
  const [before, now] = [stored, today].map((series) => ({ pnl: testedPnl(series), forecast: mainVar(series) }));
  if (!before.pnl || !before.forecast || !now.pnl || !now.forecast) return '';
  if (!stored.valueAtRisk.some(({ level }) => level === now.forecast?.level)) {
    return `its VaR is at ${percent(now.forecast.level)}, not ${percent(before.forecast.level)}`;
  }
  if (today.days < daysStored) return `it has ${counted(today.days, 'day')} to test, not ${daysStored}`;
  const places = new Map(stored.dates?.map((date, day) => [date, day]));
  let differing = 0;
  for (let day = 0; day < today.days; day++) {
    const place = today.dates ? (places.get(today.dates[day]) ?? NaN) : day;
    const change = before.pnl[place] / before.forecast.values[place] / (now.pnl[day] / now.forecast.values[day]);
    if (Math.abs(change - 1) > 1e-6) differing++;
  }
  return differing > today.days / 2 ? 'its P&L and VaR have other units, dates or columns' : '';
}

function readingToday(workspace: Workspace, version: DataVersion): { reading: Reading | null; isWhole: boolean } {
  return workspace.remember(`today's reading of import ${version.importId}`, () => {
    const file = workspace.versions.source(version.id);
    return {
      reading: readingOrNull(file, chosenFor(readingOf(version), file)),
      isWhole: file.bytes.length <= MOST_BYTES,
    };
  });
}

/** Reads the kept file as today's importer would, and doubts the stored data where that differs. */
export function earlierReadingDoubts(workspace: Workspace, version: DataVersion): Finding[] {
  const { chosen, how } = readingOf(version);
  if (chosen || how.length === 0) return [];
  const { reading, isWhole } = readingToday(workspace, version);
  if (reading?.questions.length) return [questionDoubt(reading.questions[0], version.fileName)];
  const today = reading?.portfolios.find(({ name }) => isItsName(version, name));
  if (!today) return [];
  const difference = differenceOf(workspace.versions.series(version.id), today.series, isWhole ? version.daysAdded : 0);
  // The stored series lacks the file's flag, so only the file can show this one.
  if (!difference) return doubtsIn(today.findings).filter(({ kind }) => kind === 'flag-disagrees');
  const cause = `${version.fileName} was imported by an earlier version. As it is read today, ${difference}.`;
  const remedies = [remedy('Read the file again', {})];
  return [doubted(finding('earlier-reading', 'warning', cause), 'The file is now read otherwise', remedies)];
}
