// Tables of one day each, dated by the names of their files or sheets, as one table.
import { readWrittenDate } from '../cells/date.ts';
import { isNumber } from '../cells/number.ts';
import { isValueRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import { Grid } from '../grid/grid.ts';
import { columnWithRole, distinctIn, mostly, valueColumns, type Table } from './table.ts';

const DATE_IN_NAME =
  /(?<!\d)(?:\d{4}([-_./ ])\d\d?\1\d\d?|\d\d?([-_. ])\d\d?\2\d{4}|\d\d?[-_ ]?[a-z]{3,9}[-_ ]?\d{4}|\d{8}(?=(?:\d{4}|\d{6})?(?!\d))|\d\d([-_.])\d\d\3\d\d(?!\d)|\d{6}(?!\d))|(?<![a-z])[a-z]{3,9}[-_ ]\d\d?,?[-_ ]\d{4}/gi;

/** The first date in a name, as written, and the name without it. */
export function dateInName(name: string): { date: string; rest: string } | null {
  const found = [...name.matchAll(DATE_IN_NAME)].find(([text]) =>
    readWrittenDate(text.replaceAll('_', '-')).some(Number.isFinite),
  );
  if (!found) return null;
  // What follows the date may be the time or the day of the run, which differs from file to file.
  const after = name.slice(found.index + found[0].length).replace(/^(?:[-_. T]*\d{4,}|[-_]\d\d(?!\w))+/, '');
  const rest = [name.slice(0, found.index), after].map((part) => part.replace(/^[-_. /]+|[-_. /]+$/g, ''));
  return { date: found[0].replaceAll('_', '-'), rest: rest.filter(Boolean).join('_') };
}

/** It has a single date, or none and no two rows about the same thing. */
export function isOneDay(table: Table): boolean {
  const { grid, header, columns } = table;
  if (valueColumns(table).length === 0) return false;
  const date = columnWithRole(table, 'date');
  if (date)
    return distinctIn(date, header, 5).filter((cell) => readWrittenDate(cell).some(Number.isFinite)).length === 1;

  // A column of names counts whatever its header, but a row number or a scenario's amount does not.
  const labels = columns.filter(
    (column) =>
      !isValueRole(column.role) &&
      column.role !== 'value' &&
      (column.role !== 'ignore' || (column.meaning.role === 'portfolio' && !mostly(column, header, isNumber))),
  );
  const subjects = new Set<string>();
  for (let row = header.row; row < grid.rowCount; row++) {
    if (
      !valueColumns(table).some(({ cells }) => isNumber(cells.at(row))) ||
      /^total/i.test(String(grid.columns[0].at(row)))
    )
      continue;
    const subject = labels.map(({ cells }) => cells.at(row)).join('\n');
    if (subjects.has(subject)) return false;
    subjects.add(subject);
  }
  return true;
}

export interface Part {
  /** The file or sheet, as the validator knows it. */
  name: string;
  /** Null where the table has its own dates. */
  date: string | null;
  table: Table;
}

/** Matches columns by their headers, which may differ in order from one part to the next. */
export function stack(parts: Part[], sheet: string | null): Grid {
  const keysOf = ({ table }: Part): string[] =>
    table.header.names
      .slice(0, table.grid.delimiter === null ? undefined : table.header.width)
      .map((_, index) => table.columns.find((column) => column.index === index)?.key.toLowerCase() ?? `#${index + 1}`);
  const [first] = parts;
  const keys = new Map<string, Cell>();
  for (const part of parts)
    keysOf(part).forEach((key, index) => keys.set(key, keys.get(key) ?? part.table.header.names[index]));
  const isDated = parts.some(({ date }) => date !== null);
  const lead = (cell: Cell): Cell[] => (isDated ? [cell] : []);

  const grid = new Grid(sheet);
  grid.delimiter = parts.find(({ table }) => table.grid.delimiter !== null)?.table.grid.delimiter ?? null;
  grid.dateSystem = first.table.grid.dateSystem;
  const headerRow = first.table.header.row;
  for (let row = 0; row < headerRow - 1; row++) grid.addRow([...lead(''), ...first.table.grid.row(row)]);
  if (headerRow > 0) grid.addRow([...lead('Date'), ...keys.values()]);

  for (const part of parts) {
    const { grid: own, header } = part.table;
    const ownKeys = keysOf(part);
    const places = [...keys.keys()].map((key) => ownKeys.indexOf(key));
    grid.parts.push({ name: part.name, firstRow: grid.rowCount, rowThere: header.row });
    for (let row = header.row; row < own.rowCount; row++) {
      const cells = own.row(row).slice(0, own.widthOf(row));
      const filled = cells.filter((cell) => cell !== '');
      const isNote =
        !filled.some(isNumber) && (filled.length === 0 || cells.length < ownKeys.length) && filled.length < 2;
      const isTotal = /^total:?$/i.test(String(filled[0])) && !columnWithRole(part.table, 'portfolio');
      const placed = places.map((place) => cells[place] ?? '');
      // A row with too few or too many fields keeps its fault.
      const missing = own.delimiter === null ? 0 : Math.max(0, ownKeys.length - cells.length);
      const kept = missing > 0 && places.every((place, index) => place === index) ? placed.slice(0, -missing) : placed;
      grid.addRow(isNote || isTotal ? [] : [...lead(part.date ?? ''), ...kept, ...cells.slice(ownKeys.length)]);
    }
  }
  return grid;
}
