import { isWrittenDate, serialOf } from '../cells/date.ts';
import { isFlag } from '../cells/flag.ts';
import { isMissing, isNumber, withoutTextGuard } from '../cells/number.ts';
import { isValueRole, type ColumnRole } from '../roles.ts';
import type { Cell } from '../grid/cells.ts';
import type { Grid } from '../grid/grid.ts';
import { readHeader } from '../meaning/header-words.ts';
import { FEWEST_SCENARIOS } from '../../portfolio/resolution.ts';
import { isUsualLevel, levelIn } from '../meaning/terms.ts';

const ROWS_SEARCHED = 200;

export interface Header {
  /** Counted from 1, or 0 where there is none. It is therefore also the index of the first row below. */
  row: number;
  /** One for each column of the grid. */
  names: string[];
  /** The other half of a two-row header, for each column, or null. */
  groups: string[] | null;
  /** The number of fields that a row of a text file should have. */
  width: number;
}

export function findHeader(grid: Grid, chosenRow: number | undefined): Header {
  const row = chosenRow ?? likeliestRow(grid);
  if (row === 0 || row > grid.rowCount) {
    return { row, names: grid.columns.map(() => ''), groups: null, width: usualWidth(grid, row) };
  }
  const names = grid.row(row - 1).map(textOf);
  const width = grid.widthOf(row - 1);
  if (lacksRowNameHeader(grid, row, names))
    return { row, names: ['', ...names.slice(0, -1)], groups: null, width: width + 1 };

  const groups = groupsAbove(grid, row, names);
  const above = grid.row(row - 2).map(textOf);
  return { row, names: groups ? names.map((name, index) => name || above[index]) : names, groups, width };
}

export function isValue(cell: Cell): boolean {
  return isNumber(cell) || isWrittenDate(cell);
}

export function usualWidth(grid: Grid, firstRow: number): number {
  const widths = Array.from({ length: ROWS_SEARCHED }, (_, below) => firstRow + below)
    .filter((row) => !grid.isBlank(row))
    .map((row) => grid.widthOf(row));
  return widths.toSorted((a, b) => a - b)[Math.floor(widths.length / 2)] ?? 0;
}

function textOf(cell: Cell): string {
  return withoutTextGuard(String(cell)).replace(/\s+/g, ' ').trim();
}

function likeliestRow(grid: Grid): number {
  const rows = Array.from({ length: Math.min(ROWS_SEARCHED, grid.rowCount) }, (_, row) => grid.row(row));
  const lastData = rows.findLastIndex((cells) => cells.some(isValue) || cells.some(isFlag));
  let best = { row: 0, score: 0, text: '' };
  let dataRows = 0;
  for (const [index, cells] of rows.slice(0, lastData < 0 ? undefined : lastData).entries()) {
    const score = headerScore(cells);
    const text = cells.join();
    // Of two equal lines the one nearer the data is the header, unless it merely repeats the first.
    const wins = score > best.score || (score === best.score && text !== best.text && dataRows === 0);
    if (score > 0 && wins) {
      best = { row: index + 1, score, text };
      dataRows = 0;
    } else if (cells.some(isValue)) dataRows++;
  }
  return best.row > 0 && isLowerHalf(rows[best.row - 1], rows[best.row] ?? []) ? best.row + 1 : best.row;
}

function headerScore(cells: Cell[]): number {
  const filled = cells.filter((cell) => !isMissing(cell));
  const roles = filled.filter((cell) => !isValue(cell)).map((cell) => readHeader(String(cell)).role);
  const values = filled.filter(isValue);
  if (values.length > 0 && !areHeaders(values, roles)) return 0;
  return (
    filled.length + 2 * roles.filter((role) => role === 'date' || role === 'portfolio' || isValueRole(role)).length
  );
}

/** Numbers and dates head columns only as levels, or beside a date header as the names of desks or scenarios. */
function areHeaders(values: Cell[], roles: ColumnRole[]): boolean {
  if (!roles.includes('date'))
    return roles.includes('pnl') && values.every(isLevel) && roles.filter(isValueRole).length === 1;
  return (
    values.every((cell) => isDeskNumber(cell) || isLevel(cell)) ||
    (values.length >= FEWEST_SCENARIOS && values.every(isWrittenDate))
  );
}

function isDeskNumber(cell: Cell): boolean {
  return /^\d+$/.test(String(cell)) && !isWrittenDate(cell) && Number.isNaN(serialOf(cell));
}

/** Fields merged above a row of desks, or a VaR merged above its levels or models. */
function isLowerHalf(upper: Cell[], lower: Cell[]): boolean {
  const names = lower.filter((cell) => cell !== '');
  const isMerged = lower.some((cell, index) => cell !== '' && upper[index] === '' && index > 0);
  if (!isMerged || names.some((cell) => isMissing(cell) || (isValue(cell) && !isLevel(cell)))) return false;
  return isUnderDateHeader(upper, lower)
    ? names.length > 1
    : !names.some(isValue) && new Set(names).size < names.length;
}

function isUnderDateHeader(upper: Cell[], lower: Cell[]): boolean {
  return upper.some((cell, index) => lower[index] === '' && readHeader(String(cell)).role === 'date');
}

function isLevel(cell: Cell): boolean {
  return isUsualLevel(levelIn(String(cell)));
}

/** R's write.table leaves out the header of its row names. */
function lacksRowNameHeader(grid: Grid, row: number, names: string[]): boolean {
  if (grid.delimiter === null || usualWidth(grid, row) !== grid.widthOf(row - 1) + 1) return false;
  if (grid.columns[grid.widthOf(row - 1)].slice(row, row + 10).every((cell) => cell === '')) return false;
  const dateHeader = names.findIndex((name) => readHeader(name).role === 'date');
  return isWrittenDate(grid.columns[dateHeader + 1].at(row));
}

/** Repeated headers are told apart by the row above: desks over fields, or fields over desks. */
function groupsAbove(grid: Grid, row: number, names: string[]): string[] | null {
  const filled = names.filter(Boolean);
  if (row < 2) return null;
  const isHalf = isUnderDateHeader(grid.row(row - 2), names) && isLowerHalf(grid.row(row - 2), names);
  if (new Set(filled).size === filled.length && !isHalf) return null;
  let current = '';
  const groups = grid.row(row - 2).map((cell, index) => {
    current = textOf(cell) || current;
    return names[index] === '' || readHeader(names[index]).role === 'date' ? '' : current;
  });
  const namesFields = [...names, ...groups].some((text) => isValueRole(readHeader(text).role));
  return namesFields && (isHalf || new Set(groups.filter(Boolean)).size > 1) ? groups : null;
}
