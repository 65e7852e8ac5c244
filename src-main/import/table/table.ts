import { percent, shortened } from '../../words.ts';
import { isProbabilityRole, isValueRole, ROLE_LABELS, type ColumnRole } from '../choices.ts';
import type { Cell, Grid } from '../grid/grid.ts';
import type { Problem } from '../reading.ts';
import type { HeaderMeaning } from './header-words.ts';
import type { Header } from './header.ts';

export interface Column {
  index: number;
  key: string;
  header: string;
  /** The whole column of the grid, titles included. */
  cells: Cell[];
  meaning: HeaderMeaning;
  role: ColumnRole;
  /** The validator gave the role. */
  isChosen: boolean;
  /** The level that the header or the validator gave. */
  level: number | null;
  portfolio: string | null;
}

/** A grid whose header is known and whose columns have roles. */
export interface Table {
  grid: Grid;
  header: Header;
  columns: Column[];
}

export function columnWithRole(table: Table, role: 'date' | 'portfolio'): Column | null {
  return table.columns.find((column) => column.role === role) ?? null;
}

export function valueColumns(table: Table): Column[] {
  return table.columns.filter((column) => isValueRole(column.role));
}

/** The name of what a column holds. A portfolio can have only one column of each name. */
export function fieldOf(column: Column, defaultLevel: number): string {
  if (column.role === 'var') return `VaR at ${percent(column.level ?? defaultLevel)}`;
  return isProbabilityRole(column.role) ? 'PIT' : ROLE_LABELS[column.role];
}

/** `row` is an index into the grid. */
export function problemAt(
  table: Table,
  row: number,
  column: Column | null,
  message: string,
  canBeMissing = true,
): Problem {
  const value = column ? String(column.cells[row]) : table.grid.row(row).join(' ').trim();
  return {
    sheet: table.grid.sheet,
    row: row + 1,
    column: column?.key ?? '',
    value: shortened(value),
    message,
    canBeMissing,
  };
}

/** Up to `most` filled cells from under the header. */
export function sampleOf(cells: Cell[], header: Header, most = 100): Cell[] {
  const sample: Cell[] = [];
  for (let row = header.row; row < cells.length && sample.length < most; row++) {
    if (cells[row] !== '') sample.push(cells[row]);
  }
  return sample;
}
