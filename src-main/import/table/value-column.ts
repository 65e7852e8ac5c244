import { readFlag } from '../cells/flag.ts';
import { isMissing, isNumber, readNumber, type DecimalMark } from '../cells/number.ts';
import { isProbabilityRole } from '../roles.ts';
import type { ReadingLog } from '../log.ts';
import { quoted } from '../wording.ts';
import { problemAt, valueColumns, type Column, type Table } from './table.ts';

/** Puts each row's number in `values`, by its index in the grid. NaN where the cell is missing or bad. */
export function readValueColumn(
  table: Table,
  column: Column,
  rows: number[],
  mark: DecimalMark,
  values: Float64Array,
  log: ReadingLog,
): void {
  if (column.role === 'exception') return readFlags(table, column, rows, values, log);
  for (const row of rows) {
    values[row] = column.cells.plainNumberAt(row, mark) + 0;
    if (Number.isFinite(values[row])) continue;
    const cell = column.cells.at(row);
    values[row] = readNumber(cell, mark);
    if (!Number.isNaN(values[row]) || isMissing(cell)) continue;
    const fault = isNumber(cell) ? `is not a number with a decimal ${mark}, as the column is read` : 'is not a number';
    log.report(problemAt(table, row, column, `${quoted(String(cell))} ${fault}.`));
  }
  if (isProbabilityRole(column.role)) toProbabilities(values, table, column, rows, log);
  else rejectStrayPercents(values, table, column, rows, log);
}

/** In a column that marks only the exceptions, a blank is a day without one. */
function readFlags(table: Table, column: Column, rows: number[], values: Float64Array, log: ReadingLog): void {
  for (const row of rows) values[row] = readFlag(column.cells.at(row));
  const blankIsNone = !rows.some((row) => values[row] === 0);
  const isOnlyCheck = valueColumns(table).some(({ role }) => role === 'var' || isProbabilityRole(role));
  for (const row of rows.filter((each) => Number.isNaN(values[each]))) {
    const cell = column.cells.at(row);
    if (isMissing(cell)) values[row] = blankIsNone && /^-?$/.test(String(cell)) ? 0 : NaN;
    else if (isOnlyCheck) log.say(`Cells of ${quoted(column.key)} that say neither yes nor no are taken as blank.`);
    else log.report(problemAt(table, row, column, `${quoted(String(cell))} says neither yes nor no.`));
  }
}

function hasPercentSign({ cells }: Column, row: number): boolean {
  return cells.isText(row) && String(cells.at(row)).includes('%');
}

/** Among returns such as 1.2%, a bare 1.2 may or may not be a hundred times as large. */
function rejectStrayPercents(
  values: Float64Array,
  table: Table,
  column: Column,
  rows: number[],
  log: ReadingLog,
): void {
  const isPercent = (row: number): boolean => hasPercentSign(column, row);
  if (!rows.some(isPercent)) return;
  const written = rows.filter((row) => typeof column.cells.at(row) === 'string' && Math.abs(values[row]) > 0);
  const usesPercent = 2 * written.filter(isPercent).length >= written.length;
  for (const row of written.filter((each) => isPercent(each) !== usesPercent)) {
    values[row] = NaN;
    const fault = usesPercent
      ? 'lacks the percent sign that the column has'
      : 'has a percent sign that the column lacks';
    log.report(problemAt(table, row, column, `${quoted(String(column.cells.at(row)))} ${fault}.`));
  }
}

function toProbabilities(values: Float64Array, table: Table, column: Column, rows: number[], log: ReadingLog): void {
  const scale = decideScale(values, column, rows, log);
  if (scale === null) return;
  for (const row of rows) {
    // Rounding keeps 98.5 / 100 exactly on the level 0.985.
    if (scale === 'percent' && !hasPercentSign(column, row)) values[row] = Number((values[row] / 100).toPrecision(15));
    if (!(values[row] < 0 || values[row] > 1)) continue;
    values[row] = NaN;
    const range = scale === 'percent' ? '[0, 100]' : '[0, 1]';
    log.report(
      problemAt(table, row, column, `${column.cells.at(row)} is outside ${range}, so it cannot be a PIT or p-value.`),
    );
  }
}

/** Null while the scale is a question. */
function decideScale(
  values: Float64Array,
  column: Column,
  rows: number[],
  log: ReadingLog,
): 'fraction' | 'percent' | null {
  let filled = 0;
  let percentages = 0;
  for (const row of rows) {
    const value = values[row];
    if (!Number.isNaN(value)) filled++;
    if (value > 1 && value <= 100) percentages++;
  }
  const looksLikePercent = percentages > 0.7 * filled && percentages >= 5;
  const chosen = log.choices.pitScale;
  const name = quoted(column.key);
  if (!chosen && looksLikePercent && !/%|percent|pct/i.test(column.header)) {
    log.askWhich('pitScale', `Most values in column ${name} are outside [0, 1] but below 100. Are they percentages?`);
    return null;
  }
  const scale = chosen ?? (looksLikePercent ? 'percent' : 'fraction');
  if (filled > 0) log.decide('pitScale', scale);
  if (scale === 'percent') {
    log.say(`Column ${name} is in percent, and is divided by 100.`);
    const isSuspect = percentages === 0 && filled >= 10 && !rows.some((row) => hasPercentSign(column, row));
    if (isSuspect)
      log.warn('pit-scale', `Column ${name} is read as percent, as chosen, but no value in it is above 1.`);
  }
  return scale;
}
