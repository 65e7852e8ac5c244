import { counted, listed } from '../../words.ts';
import { isWrittenDate, readWrittenDate, serialOf } from '../cells/date.ts';
import { isFlag } from '../cells/flag.ts';
import { isMissing, isNumber } from '../cells/number.ts';
import { isValueRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import type { ReadingLog } from '../log.ts';
import { readHeader } from '../meaning/header-words.ts';
import { isValue, usualWidth } from './header.ts';
import { columnWithRole, problemAt, valueColumns, type Column, type Table } from './table.ts';
import { footLength } from './foot.ts';

const SUMMARY_WORDS =
  '(?:sub|grand)?[ -]?totals?|sum(?:me|mary)?|gesamt|totale|average|avg|mean|median|min(?:imum)?|max(?:imum)?|' +
  'st(?:d|andard)?\\.? ?dev(?:iation)?|count|rows?|records?|exceptions';
const SUMMARY_LABEL = new RegExp(`^(?:${SUMMARY_WORDS}):?$`, 'i');
const SUMMARY_PHRASE = new RegExp(`\\b(?:${SUMMARY_WORDS})\\b`, 'i');

export interface DataRows {
  /** Indices into the grid. */
  rows: number[];
  /** Rows with too many or too few fields, whose values may be under the wrong headers. */
  misaligned: Set<number>;
}

/** Tells days from titles, totals and footers. A row that might be a day is kept, so that its faults are reported. */
export function findDataRows(table: Table, log: ReadingLog): DataRows {
  const { grid, header } = table;
  const date = columnWithRole(table, 'date');
  const values = valueColumns(table);
  const isDate = memoized((cell) => readWrittenDate(cell).some(Number.isFinite) || Number.isFinite(serialOf(cell)));
  const hasNumber = (row: number): boolean =>
    values.some(
      ({ cells, role, less }) =>
        (role === 'exception' ? isFlag : isNumber)(cells.at(row)) || (less && isNumber(less.cells.at(row))),
    );
  const isPlainDay = (row: number): boolean => (date ? isDate(date.cells.at(row)) : hasNumber(row));
  const mayBeDay = (row: number): boolean => isPlainDay(row) || (hasNumber(row) && !isSummary(table, row, date));

  let first = header.row;
  let last = grid.rowCount - 1;
  while (first <= last && !mayBeDay(first)) first++;
  while (last >= first && !mayBeDay(last)) last--;

  const keepsBlanks = !date && table.columns.length === 1 && !isDoubleSpaced(table, first, last);
  const rows: number[] = [];
  const skipped: number[] = [];
  const headings: number[] = [];
  for (let row = header.row; row < grid.rowCount; row++) {
    const isInside = row >= first && row <= last;
    if (date && isPlainDay(row)) rows.push(row);
    else if (grid.isBlank(row)) {
      if (keepsBlanks && isInside) rows.push(row);
      if (!date && isInside) log.say(`${grid.prefix}A blank row is ${keepsBlanks ? 'a missing day' : 'not a day'}.`);
    } else if (isSummary(table, row, date) || isDecoration(table, row)) skipped.push(row);
    else if (isInside && !hasNumber(row) && isHeading(row, date, values)) headings.push(row);
    else if (isInside || first > last || isDamagedDay(row, date, values)) rows.push(row);
    else skipped.push(row);
  }
  const foot = rows.splice(rows.length - footLength(table, rows, date, isPlainDay, values));
  skipped.push(...foot);
  skipped.sort((a, b) => a - b);
  for (const row of headings.filter((heading) => heading < rows[rows.length - 1])) {
    const message =
      'A heading stands among the days. Give each table its own sheet or file, or add a portfolio column.';
    log.report(problemAt(table, row, null, message, false));
  }

  if (skipped.length > 0) {
    const numbers = listed(
      skipped.slice(0, 20).map((row) => grid.placeOf(row).row),
      20,
      skipped.length,
    );
    log.say(
      `${grid.prefix}Left out as totals, notes or repeated headers: ${skipped.length > 1 ? 'rows' : 'row'} ${numbers}.`,
    );
  }

  if (date) reportDaysAboveHeader(table, date, hasNumber, log);
  return { rows, misaligned: findMisaligned(table, rows, log) };
}

function memoized(test: (cell: Cell) => boolean): (cell: Cell) => boolean {
  const known = new Map<Cell, boolean>();
  return (cell) => {
    let result = known.get(cell);
    if (result === undefined) known.set(cell, (result = test(cell)));
    return result;
  };
}

/** Among undated desks only an exact label will do, since "Total Return Swaps" is a desk. */
function isSummary(table: Table, row: number, date: Column | null): boolean {
  const label = String(table.grid.columns.find((cells) => !cells.isBlank(row))?.at(row) ?? '');
  if (!date) return columnWithRole(table, 'portfolio') ? SUMMARY_LABEL.test(label) : label.search(SUMMARY_PHRASE) === 0;
  const written = String(date.cells.at(row));
  if (written !== '' && SUMMARY_PHRASE.test(written)) return true;
  return SUMMARY_LABEL.test(label) || (written === '' && /\b(sub)?total:?$/i.test(label));
}

/** A comment, a ruled line, or the header again at the top of a page. */
function isDecoration({ grid, header, columns }: Table, row: number): boolean {
  const first = String(grid.columns[0].at(row));
  if (/^(#( |#|$)|\/\/|page \d+( of \d+)?$)/i.test(first) && !/^#+$/.test(first)) return true;
  if (/^[-=_*]{3}/.test(first) && grid.row(row).every((cell) => /^[-=_*+ ]*$/.test(String(cell)))) return true;
  return header.row > 0 && columns.every(({ cells }) => cells.at(row) === cells.at(header.row - 1));
}

/** The rows below a heading may be another desk's, or have their columns in another order. */
function isHeading(row: number, date: Column | null, values: Column[]): boolean {
  if (values.some(({ cells }) => !isFlag(cells.at(row)) && isValueRole(readHeader(String(cells.at(row))).role)))
    return true;
  return date !== null && !isMissing(date.cells.at(row)) && /^\p{L}/u.test(String(date.cells.at(row)));
}

/** Before the first day or after the last, what is not a note is a day with nothing readable in it. */
function isDamagedDay(row: number, date: Column | null, values: Column[]): boolean {
  if (date) return /^\d[-\d/.]+$/.test(String(date.cells.at(row)));
  const cells = values.map((column) => String(column.cells.at(row)));
  return cells.some((cell) => cell !== '') && cells.every((cell) => isMissing(cell) || /^[#\d-]\S*$/.test(cell));
}

function isDoubleSpaced({ grid }: Table, first: number, last: number): boolean {
  for (let row = first + 1; row < last; row += 2) if (!grid.isBlank(row)) return false;
  return last - first > 4;
}

function reportDaysAboveHeader(table: Table, date: Column, hasNumber: (row: number) => boolean, log: ReadingLog): void {
  for (let row = 0; row < table.header.row; row++) {
    if (!isWrittenDate(date.cells.at(row)) || !hasNumber(row)) continue;
    log.report(
      problemAt(table, row, null, `This looks like a day, but the data is read from row ${table.header.row + 1}.`),
    );
  }
}

/** An unquoted 1,234.50 or a lost delimiter moves every later value of its row under another header. */
function findMisaligned(table: Table, rows: number[], log: ReadingLog): Set<number> {
  const { grid, header, columns } = table;
  const misaligned = new Set<number>();
  if (grid.delimiter === null) return misaligned;
  // A row may end before a blank that no verdict rests on.
  const isNeeded = ({ role }: Column): boolean =>
    !['ignore', 'exception', 'es', 'group', 'model', 'version'].includes(role);
  const needed = Math.max(0, ...columns.filter(isNeeded).map(({ index }) => index + 1));
  const named = header.row === 0 ? header.width : Math.max(needed, header.names.findLastIndex(Boolean) + 1);
  const usual = usualWidth(grid, header.row);
  const widest = Math.max(header.width, usual);
  const endsInValue = named > needed && rows.slice(0, 50).some((row) => isValue(grid.columns[named - 1].at(row)));

  for (const row of rows) {
    const width = grid.widthOf(row);
    if (width === header.width && width === usual) continue;
    const overflows = grid.columns.some((cells, index) => index >= header.width && cells.at(row) !== '');
    const isLong = overflows || (width > widest && grid.delimiter === ',');
    const isShort = width < (endsInValue && usual >= named ? named : needed) && !grid.isBlank(row);
    if (!isLong && !isShort) continue;
    misaligned.add(row);
    const message = `The row has ${counted(width, 'field')} where the table has ${header.width}, so its values cannot be matched to columns.`;
    log.report(problemAt(table, row, null, message));
  }
  return misaligned;
}
