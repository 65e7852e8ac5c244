import type { Placement } from '../../portfolio/series.ts';
import { isMissing } from '../cells/number.ts';
import { hasLevel } from '../roles.ts';
import type { Cell, Cells } from '../grid/cells.ts';
import type { ReadingLog } from '../log.ts';
import { horizonOfCell, levelOfCell } from '../meaning/terms.ts';
import { quoted } from '../wording.ts';
import { findDataRows } from './data-rows.ts';
import { readDateColumn } from './date-column.ts';
import { decideDecimalMarks } from './decimal-mark.ts';
import { ownersOf, type Owner } from './owners.ts';
import { columnWithRole, problemAt, valueColumns, type Column, type Table } from './table.ts';
import { readValueColumn } from './value-column.ts';
import { countBelow } from '../../portfolio/ranks.ts';

/** What one column holds of one desk and model. `days` and `values` are indexed by the grid's rows. */
export interface Block extends Placement {
  table: Table;
  column: Column;
  level: number | null;
  horizon: number | null;
  rows: number[];
  days: Float64Array | null;
  values: Float64Array;
  versionColumns: Column[];
  /** The name of its model, where that is a version of the portfolio's. */
  version?: string;
}

export function readBlocks(table: Table, defaultName: string, log: ReadingLog): Block[] {
  const { rows: allRows, misaligned } = findDataRows(table, log);
  const date = columnWithRole(table, 'date');
  const days = date && readDateColumn(table, date, allRows, log);
  const values = readValues(
    table,
    misaligned.size === 0 ? allRows : allRows.filter((row) => !misaligned.has(row)),
    log,
  );

  const isDated = (row: number): boolean => !days || !Number.isNaN(days[row]);
  const owners = ownersOf(table, allRows.every(isDated) ? allRows : allRows.filter(isDated), days, log);
  const ownerOfRow = table.columns.some(({ rows }) => rows) ? ownersByRow(owners, table) : [];

  const blocks = [...values].flatMap(([column, numbers]) => {
    const measured = column.rows && Map.groupBy(column.rows, (row) => ownerOfRow[row]);
    return owners.map(({ desk, model, groups, isParent, rows, versionColumns }, owner): Block => ({
      desk: [desk, column.portfolio].filter(Boolean).join(' ') || defaultName,
      model: [model, column.model].filter(Boolean).join(' ') || null,
      groups,
      isParent,
      table,
      column,
      level: column.level,
      horizon: column.horizon,
      rows: measured ? (measured.get(owner) ?? []) : rows,
      days,
      values: numbers,
      versionColumns,
    }));
  });
  trimDesksSideBySide(blocks, log);
  return blocks.map((block) => atShortestHorizon(block, log)).flatMap((block) => byLevel(block, log));
}

function ownersByRow(owners: Owner[], { grid }: Table): Int32Array {
  const ownerOfRow = new Int32Array(grid.rowCount).fill(-1);
  owners.forEach(({ rows }, owner) => rows.forEach((row) => (ownerOfRow[row] = owner)));
  return ownerOfRow;
}

function readValues(table: Table, rows: number[], log: ReadingLog): Map<Column, Float64Array> {
  const columns = valueColumns(table).flatMap((column) => (column.less ? [column, column.less] : [column]));
  const isRead = new Uint8Array(table.grid.rowCount);
  for (const row of rows) isRead[row] = 1;
  const rowsOf = (column: Column): number[] => column.rows?.filter((row) => isRead[row]) ?? rows;
  const marks = decideDecimalMarks(table, columns, rowsOf, log);
  // The measures of a tidy table lie on different rows, so they can share one array.
  const arrays = new Map<Cells, Float64Array>();
  const read = new Map(
    columns.map((column, index) => {
      const values = arrays.get(column.cells) ?? new Float64Array(table.grid.rowCount).fill(NaN);
      arrays.set(column.cells, values);
      readValueColumn(table, column, rowsOf(column), marks[index], values, log);
      return [column, values];
    }),
  );
  for (const [{ less }, profits] of read) {
    const losses = less && read.get(less);
    if (!losses) continue;
    losses.forEach((loss, row) => Number.isNaN(loss) || (profits[row] = (profits[row] || 0) - Math.abs(loss)));
    read.delete(less);
  }
  return read;
}

/** Desks side by side share their dates, but may have opened and closed at different times. */
function trimDesksSideBySide(blocks: Block[], log: ReadingLog): void {
  const sideBySide = blocks.filter(({ column }) => column.portfolio !== null && column.rows === null);
  for (const [desk, own] of Map.groupBy(sideBySide, (block) => block.desk)) {
    const hasValue = (row: number): boolean => own.some(({ values }) => !Number.isNaN(values[row]));
    for (const block of own) {
      const { rows, table } = block;
      block.rows = rows.slice(Math.max(0, rows.findIndex(hasValue)), rows.findLastIndex(hasValue) + 1);
      if (block.rows.length === rows.length) continue;
      log.say(`${table.grid.prefix}Blank rows before the first value of ${desk} and after its last are not its days.`);
    }
  }
}

/** The block's rows by what a column of levels or horizons says of them. Under null are those that it leaves blank. */
function rowsBySetting(
  { table, rows }: Block,
  role: 'level' | 'horizon',
  read: (cell: Cell) => number | null,
  log: ReadingLog,
): Map<number | null, number[]> | null {
  const column = columnWithRole(table, role);
  if (!column) return null;
  const groups = new Map<number | null, number[]>();
  for (const [cell, own] of Map.groupBy(rows, (row) => column.cells.at(row))) {
    const setting = read(cell);
    if (setting !== null || isMissing(cell)) groups.set(setting, (groups.get(setting) ?? []).concat(own));
    else for (const row of own) log.report(problemAt(table, row, column, `${quoted(String(cell))} is not a ${role}.`));
  }
  // A setting written once, on the first row, holds for the rows under it.
  const [only, ...others] = [...groups.keys()].filter((setting) => setting !== null);
  if (only !== undefined && others.length === 0)
    return new Map([[only, [...groups.values()].flat().sort((a, b) => a - b)]]);
  return groups;
}

function atShortestHorizon(block: Block, log: ReadingLog): Block {
  const groups = block.horizon === null ? rowsBySetting(block, 'horizon', horizonOfCell, log) : null;
  const horizons = [...(groups?.keys() ?? [])].filter((horizon) => horizon !== null);
  if (!groups || horizons.length === 0) return block;
  const horizon = horizons.find((days) => days === log.choices.horizon) ?? Math.min(...horizons);
  for (const other of horizons.filter((days) => days !== horizon)) {
    log.warn(
      'forecast-not-used',
      `Rows with a ${other}-day horizon are not tested beside those with a ${horizon}-day one.`,
    );
  }
  return { ...block, horizon, rows: groups.get(horizon) ?? [] };
}

function byLevel(block: Block, log: ReadingLog): Block[] {
  const isOpen = hasLevel(block.column.role) && block.level === null;
  const groups = isOpen ? rowsBySetting(block, 'level', levelOfCell, log) : null;
  if (!groups) return [block];
  return [...groups].map(([level, rows]) => ({ ...block, level, rows })).filter(isFilled);
}

export function isFilled({ rows, values }: Block): boolean {
  return rows.some((row) => !Number.isNaN(values[row]));
}

/** The first and the last day on which the blocks have a value. */
export function spanOf(blocks: Block[]): { first: number; last: number } {
  let [first, last] = [Infinity, -Infinity];
  for (const { rows, days, values } of blocks) {
    for (const row of rows) {
      if (!days || Number.isNaN(values[row])) continue;
      first = Math.min(first, days[row]);
      last = Math.max(last, days[row]);
    }
  }
  return { first, last };
}

/** The place of a block's `index`-th row among its portfolio's days. */
export function placeIn(calendar: Int32Array | null, days: Block['days'], row: number, index: number): number {
  return !calendar || !days || calendar[index] === days[row] ? index : countBelow(calendar, days[row]);
}
