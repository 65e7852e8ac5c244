import { percent, shortened } from '../../words.ts';
import { isMissing } from '../cells/number.ts';
import type { Choice, ColumnChoice, ImportChoices } from '../choices.ts';
import { isValueRole, ROLE_LABELS, type ColumnRole, type LabelRole, type Unit } from '../roles.ts';
import type { Cell, Cells } from '../grid/cells.ts';
import type { Grid } from '../grid/grid.ts';
import type { HeaderMeaning } from '../meaning/header-words.ts';
import type { Problem } from '../reading.ts';
import type { Header } from './header.ts';
import type { Assumption } from '../../portfolio/assumptions.ts';

export interface Column {
  index: number;
  key: string;
  header: string;
  /** The whole column of the grid, titles included. */
  cells: Cells;
  /** For a column made from another, such as one measure of a tidy table: the rows of `cells` that it has. */
  rows: number[] | null;
  meaning: HeaderMeaning;
  role: ColumnRole;
  /** It is read through other columns: those made from its lists, or the profits beside its losses. */
  isIndirect?: true;
  /** The validator gave the role. */
  isChosen: boolean;
  /** What a title or note says of it, though its header does not. */
  stated: Assumption[];
  /** What a title or note says of a P&L's sign. */
  statedSign?: { sign: Choice<'pnlSign'>; where: string };
  /** For a column of profits: the column of losses that is taken from it. */
  less?: Column;
  // The rest are null until the file or the validator gives them.
  level: number | null;
  horizon: number | null;
  unit: Unit | null;
  portfolio: string | null;
  model: string | null;
}

/** A grid whose header is known and whose columns have roles. */
export interface Table {
  grid: Grid;
  header: Header;
  columns: Column[];
}

export function newColumn(index: number, key: string, header: string, cells: Cells, meaning: HeaderMeaning): Column {
  const { role, level, horizon, unit } = meaning;
  return {
    index,
    key,
    header,
    cells,
    rows: null,
    meaning,
    role,
    isChosen: false,
    stated: [],
    level,
    horizon,
    unit,
    portfolio: null,
    model: null,
  };
}

export function columnWithRole(table: Table, role: LabelRole): Column | null {
  return table.columns.find((column) => column.role === role) ?? null;
}

export function valueColumns(table: Table): Column[] {
  return table.columns.filter((column) => isValueRole(column.role) && !column.isIndirect);
}

/** The name of what a column holds. A portfolio can have only one column of each name. */
export function fieldOf({ role, key }: Column, level: number | null): string {
  if (role === 'scenario') return `scenario ${key}`;
  const name = role === 'pValue' ? 'PIT' : ROLE_LABELS[role];
  return level === null ? name : `${name} at ${percent(level)}`;
}

export function isNamedBy(column: Column, key: string): boolean {
  return key.trim().toLowerCase() === column.key.toLowerCase() || (!column.rows && key === `#${column.index + 1}`);
}

export function choiceFor({ role, level, portfolio, model }: Column): ColumnChoice {
  if (role === 'ignore') return { role };
  return {
    role,
    ...(level !== null && { level }),
    ...(portfolio !== null && { portfolio }),
    ...(model !== null && { model }),
  };
}

/** `row` is an index into the grid. */
export function problemAt(
  table: Table,
  row: number,
  column: Column | null,
  message: string,
  canBeMissing = true,
): Problem {
  const value = column ? String(column.cells.at(row)) : table.grid.row(row).join(' ').trim();
  return { ...table.grid.placeOf(row), column: column?.key ?? '', value: shortened(value), message, canBeMissing };
}

/** Up to `most` filled cells from under the header. */
export function sampleOf({ cells, rows }: Pick<Column, 'cells' | 'rows'>, header: Header, most = 100): Cell[] {
  const sample: Cell[] = [];
  const count = rows ? rows.length : cells.length - header.row;
  for (let at = 0; at < count && sample.length < most; at++) {
    const cell = cells.at(rows ? rows[at] : header.row + at);
    if (cell !== '') sample.push(cell);
  }
  return sample;
}

export function mostly(column: Column, header: Header, test: (cell: Cell) => boolean, share = 0.5): boolean {
  // A model's warm-up may fill hundreds of rows with NA.
  const sample = sampleOf(column, header, 2_000)
    .filter((cell) => !isMissing(cell))
    .slice(0, 100);
  return sample.filter(test).length > share * sample.length;
}

/** The different cells under the header, but for missing ones. It gives up after `most`. */
export function distinctIn({ cells, rows }: Column, header: Header, most = Infinity): Cell[] {
  const distinct = new Set<Cell>();
  const count = rows ? rows.length : cells.length - header.row;
  for (let at = 0; at < count && distinct.size <= most; at++) distinct.add(cells.at(rows ? rows[at] : header.row + at));
  return [...distinct].filter((cell) => !isMissing(cell) && cell !== cells.at(header.row - 1));
}

/** The lines above the header. */
export function titlesOf({ grid, header }: Table): string[] {
  const count = Math.min(header.row - (header.groups ? 2 : 1), grid.rowCount);
  return Array.from({ length: Math.max(0, count) }, (_, row) => grid.row(row).join(' ').trim());
}

/** The preview lists a file's own columns and a tidy table's measures, but not each of its scenarios. */
export function isShown({ rows, role }: Column): boolean {
  return rows === null || role !== 'scenario';
}

export function chosenUnit(column: Column, choices: ImportChoices): Unit | undefined {
  const own = Object.entries(choices.units ?? {}).findLast(([key]) => isNamedBy(column, key))?.[1];
  return own ?? (column.role === 'var' || column.role === 'es' ? choices.varUnit : choices.pnlUnit);
}
