import { createHash } from 'node:crypto';
import { isoDate } from '../portfolio/trading-days.ts';
import { UserError } from '../user-error.ts';
import { counted, listed } from '../words.ts';
import type { ImportChoices } from './choices.ts';
import { isPnlRole } from './roles.ts';
import { ReadingLog } from './log.ts';
import { holdsForecast, selectTables } from './meaning/select-tables.ts';
import { readTables } from './read-tables.ts';
import type { Problem, Reading, ReadPortfolio, SourceFile } from './reading.ts';
import { placeOf } from './require-clean.ts';
import { assemble } from './series/assemble.ts';
import { seriesOf, type Draft } from './series/draft.ts';
import { normalise } from './series/normalise.ts';
import { readBlocks } from './table/blocks.ts';
import { previewOf } from './table/preview.ts';
import { columnWithRole, valueColumns, type Table } from './table/table.ts';
import { quoted, stemOf } from './wording.ts';
import { versionDeclarations } from './series/versions.ts';
import type { Series } from '../portfolio/series.ts';
import { ASSUMPTION_NAMES } from '../portfolio/assumptions.ts';
import { checkReading } from './checks/check-reading.ts';
import { askIfNoHistory, askIfVariance } from './checks/other-contents.ts';

/** The share of the time gone when each stage ends, on a large CSV file. */
const PROGRESS = { cells: 0.4, values: 0.6, series: 0.7 };
const EXCUSED_CELLS_NAMED = 100;

/** Reads a file into portfolios. It throws only where there is no table at all; other failures are in the result. */
export function readSource(
  file: SourceFile,
  choices: ImportChoices = {},
  onProgress: (fraction: number) => void = () => {},
): Reading {
  try {
    return read(file, new ReadingLog(choices), onProgress);
  } catch (error) {
    if (error instanceof UserError) throw new UserError(`${file.name} cannot be read: ${error.message}`, error.code);
    throw error;
  }
}

function read(file: SourceFile, log: ReadingLog, onProgress: (fraction: number) => void): Reading {
  const stem = stemOf(file.name);
  const tables = readTables(file, log, (fraction) => onProgress(fraction * PROGRESS.cells));
  const used = selectTables(tables, stem, log);
  const bySheet = isSheetPerDesk(tables, used, log.choices);
  const blocks = used.flatMap((table) => {
    const { sheet, name } = table.grid;
    return readBlocks(table, log.choices.portfolioName ?? ((bySheet && sheet) || name || stem), log);
  });
  onProgress(PROGRESS.values);

  const drafts = normalise(assemble(blocks, log), log);
  if (drafts.length === 0 && log.questions.length === 0 && log.problemCount === 0) {
    throw new UserError('it has no rows with a PIT, P&L or VaR under its header.');
  }
  const empty = new Set(blocks.map(({ desk }) => desk));
  for (const name of drafts.flatMap(({ desk, aliases }) => [desk, ...aliases])) empty.delete(name);
  if (empty.size > 0)
    log.warn('empty-portfolio', `Left out, having no values at all: ${listed([...empty].map(quoted))}.`);
  askIfNoHistory(drafts, log);
  for (const draft of drafts) askIfVariance(draft, log);
  recordExcused(log);
  onProgress(PROGRESS.series);

  const reading = {
    file: { name: file.name, size: file.bytes.length, sha256: createHash('sha256').update(file.bytes).digest('hex') },
    portfolios: portfoliosOf(drafts, log, (fraction) => onProgress(PROGRESS.series + fraction * (1 - PROGRESS.series))),
    how: log.sentences(drafts.length),
    resolved: log.resolved(),
    assumed: ASSUMPTION_NAMES.filter((name) => log.assumed.has(name)),
    tables: tables.map((table) => previewOf(table, used.includes(table), log.choices)),
    questions: log.questions,
    problems: inFileOrder(log.problems),
    problemCount: log.problemCount,
  };
  onProgress(1);
  return reading;
}

/** Sheets that each hold a part of what a test needs are one desk's. */
function isSheetPerDesk(tables: Table[], used: Table[], choices: ImportChoices): boolean {
  const hasRole = (table: Table, test: (role: Table['columns'][number]['role']) => boolean): boolean =>
    valueColumns(table).some(({ role }) => test(role));
  const isWhole = (table: Table): boolean =>
    hasRole(table, (role) => role === 'pit' || role === 'pValue' || role === 'exception') ||
    (hasRole(table, isPnlRole) && hasRole(table, (role) => role === 'var' || role === 'scenario'));
  // A desk keeps its sheet's name when the other desks' sheets are deselected.
  const sheets = choices.sheets
    ? tables.filter((table) => used.includes(table) || columnWithRole(table, 'date'))
    : used;
  const main = sheets.filter((table) => isWhole(table) || holdsForecast(table) || hasRole(table, isPnlRole));
  const areFields =
    main.every((table) => valueColumns(table).length === 1) &&
    new Set(main.map((table) => valueColumns(table)[0].role)).size > 1;
  return (
    main.length > 1 && !areFields && (main.some(isWhole) || !main.some(holdsForecast) || main.every(holdsForecast))
  );
}

function portfoliosOf(drafts: Draft[], log: ReadingLog, onProgress: (fraction: number) => void): ReadPortfolio[] {
  // Every desk shares one string for a date.
  const dateTexts = new Map<number, string>();
  const textOf = (day: number): string => {
    let text = dateTexts.get(day);
    if (text === undefined) dateTexts.set(day, (text = isoDate(day)));
    return text;
  };
  // Desks with the same days share one list of them too, which makes a reading quick to pass between threads.
  let latest = { days: new Int32Array(0) as Int32Array, dates: [] as string[] };
  const datesOf = (days: Int32Array): string[] => {
    if (days.length !== latest.days.length || days.some((day, row) => day !== latest.days[row]))
      latest = { days, dates: Array.from(days, textOf) };
    return latest.dates;
  };
  const edgeOf = (edge: Draft): Series => seriesOf(edge, Array.from(edge.days ?? [], textOf));
  return drafts.map((draft, index) => {
    onProgress(index / drafts.length);
    const { name, desk, model, groups, isParent, days, aliases, currency } = draft;
    const series = seriesOf(draft, days && datesOf(days));
    const { findings, readingFindings, assumed } = checkReading(draft, series, log);
    for (const assumption of assumed) log.assumed.add(assumption);
    const declarations = versionDeclarations(draft, series, log);
    if (currency) declarations.push({ kind: 'currency', key: '', value: currency, fromFile: true });
    const edges = draft.edges && { first: edgeOf(draft.edges.first), last: edgeOf(draft.edges.last) };
    return {
      name,
      desk,
      model,
      groups,
      isParent,
      aliases,
      series,
      ...(edges && { edges }),
      findings,
      readingFindings,
      declarations,
    };
  });
}

function inFileOrder(problems: Problem[]): Problem[] {
  return [...Map.groupBy(problems, ({ sheet }) => sheet).values()].flatMap((own) => own.sort((a, b) => a.row - b.row));
}

function recordExcused(log: ReadingLog): void {
  if (log.excusedCount === 0) return;
  const places = inFileOrder(log.excused).map((problem) => `${quoted(problem.value)} (${placeOf(problem)})`);
  log.say(
    `${counted(log.excusedCount, 'bad cell')} treated as missing, as chosen: ${listed(places, EXCUSED_CELLS_NAMED, log.excusedCount)}. ` +
      'A row without a readable date or portfolio is left out.',
  );
}
