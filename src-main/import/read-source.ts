import { createHash } from 'node:crypto';
import { UserError } from '../user-error.ts';
import { counted, listed } from '../words.ts';
import { assemble } from './assemble.ts';
import type { ImportChoices } from './choices.ts';
import { findFindings } from '../portfolio/findings/find-findings.ts';
import { readGrids } from './grid/read-grids.ts';
import { ReadingLog } from './log.ts';
import { orientPit } from './orientation.ts';
import type { Problem, Reading, SourceFile } from './reading.ts';
import { placeOf } from './require-clean.ts';
import { normaliseSigns } from './signs.ts';
import { readBlocks } from './table/blocks.ts';
import { mapColumns } from './table/columns.ts';
import { previewOf } from './table/preview.ts';
import { selectTables } from './table/select-tables.ts';
import { columnWithRole, valueColumns, type Table } from './table/table.ts';
import { quoted } from './wording.ts';

/** The share of the time gone when each stage ends, on a large CSV file. */
const PROGRESS = { cells: 0.6, values: 0.8, series: 0.9 };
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
  const stem = file.name.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[a-z]\w{0,4}$/i, '');
  const tables = readGrids(file.bytes, log, (fraction) => onProgress(fraction * PROGRESS.cells))
    .map((grid) => mapColumns(grid, stem, log.choices))
    .filter(({ columns }) => columns.length > 0);
  const used = selectTables(tables, log);

  // A desk keeps its sheet's name when the other desks' sheets are deselected.
  const isSheetPerDesk = used.length > 1 || (log.choices.sheets && tables.filter(holdsDatedValues).length > 1);
  const blocks = used.flatMap((table) =>
    readBlocks(table, log.choices.portfolioName ?? ((isSheetPerDesk && table.grid.sheet) || stem), log),
  );
  onProgress(PROGRESS.values);

  const drafts = assemble(blocks, log);
  for (const draft of drafts) normaliseSigns(draft, log);
  orientPit(drafts, log);
  const filled = drafts.filter(({ sources }) => sources.size > 0);
  if (filled.length === 0 && log.questions.length === 0 && log.problemCount === 0) {
    throw new UserError('it has no rows with a PIT, P&L or VaR under its header.');
  }
  const empty = new Set(blocks.map(({ portfolio }) => portfolio));
  for (const { name } of filled) empty.delete(name);
  if (empty.size > 0)
    log.warn('empty-portfolio', `Left out, having no values at all: ${listed([...empty].map(quoted))}.`);
  recordExcused(log);
  onProgress(PROGRESS.series);

  const portfolios = filled.map(({ name, series }) => ({
    name,
    desk: name,
    model: null,
    groups: [],
    isParent: false,
    series,
    findings: [...log.findingsFor(name), ...findFindings(series)],
    readingFindings: log.findingsFor(name),
  }));
  const reading = {
    file: { name: file.name, size: file.bytes.length, sha256: createHash('sha256').update(file.bytes).digest('hex') },
    portfolios,
    how: [...log.how],
    resolved: log.resolved(),
    tables: tables.map((table) => previewOf(table, used.includes(table))),
    questions: log.questions,
    problems: inFileOrder(log.problems),
    problemCount: log.problemCount,
  };
  onProgress(1);
  return reading;
}

function holdsDatedValues(table: Table): boolean {
  return valueColumns(table).length > 0 && columnWithRole(table, 'date') !== null;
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
