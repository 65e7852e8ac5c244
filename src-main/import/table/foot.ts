// Sums and test results under the data, with or without a label or a date.
import { isMissing, isNumber } from '../cells/number.ts';
import type { Cell } from '../grid/cells.ts';
import { statisticChances } from './column-statistics.ts';
import { columnWithRole, type Column, type Table } from './table.ts';

export const LONGEST_FOOT = 30;
const FEWEST_DAYS = 10;
/** Nobody types a total under more rows or columns than these. */
const MOST = { rows: 50_000, columns: 40 };
/** A row is a statistic of those above it if a day would match one as closely with less than this chance. */
const CHANCE = { amongOthers: 1e-3, alone: 2e-5 };

const SUMMARY = /^(?:totals?|sum|mean|average|worst|best|min(?:imum)?|max(?:imum)?)(?: day)?:?$/i;
const STATISTIC =
  /total|\bsum|mean|average|\bavg|median|\bmin|\bmax|worst|best|largest|dev|count|number|\bno\b|exce|breach|violat|expected|observ|rate|ratio|test|kupiec|christoff|p[ -]?val|zone|\blr|result|level|confid|days/i;

/** How many of the last rows are no days. `rows` are the table's, in order. */
export function footLength(
  table: Table,
  rows: number[],
  date: Column | null,
  isDated: (row: number) => boolean,
  values: Column[],
): number {
  if (rows.length <= FEWEST_DAYS) return 0;
  const first = Math.max(FEWEST_DAYS, rows.length - LONGEST_FOOT);
  const isSmall = rows.length <= MOST.rows && values.length <= MOST.columns;
  const hasCopies = (columnWithRole(table, 'portfolio') ?? columnWithRole(table, 'model')) !== null;
  if (date && isDated(rows[rows.length - 1]) && (hasCopies || !isSmall)) return 0;
  const chanceAt = isSmall ? statisticChances(rows, first, values, hasCopies) : () => 1;
  const isFull = (row: number): boolean =>
    values.every(({ cells, less }) => isNumber(cells.at(row)) || (less && isNumber(less.cells.at(row))));
  const labelOf = labelReader(table, rows.slice(Math.max(0, first - 50), first), date, values);
  // A gap is a sign only in a table that has none among its days.
  const hasGaps = rows[first - 1] - rows[0] >= first;

  for (let start = first; start < rows.length; start++) {
    const rest = rows.slice(start);
    const isStatistic = (row: number, chance = CHANCE.amongOthers): boolean => chanceAt(start, row) < chance;
    if (rest.some((row) => date && isDated(row))) {
      // A date outweighs any match but a sum that no day could reach, or a statistic beside blanks.
      const isSum = chanceAt(start, rest[0]) === 0 || (!isFull(rest[0]) && isStatistic(rest[0], CHANCE.alone * 10));
      if (isSum && rest.every((row) => !isDated(row) || isStatistic(row))) return rest.length;
      continue;
    }
    // A date that is mistyped, or a word in its place on a full row, is a day's fault.
    if (date && rest.some((row) => /^\W*\d+[-/. ]\w+[-/. ]\d|^\d{6,}/.test(String(date.cells.at(row))))) continue;
    const isApart = !hasGaps && rows[start] > rows[start - 1] + 1;
    const isNoDay = (row: number): boolean =>
      STATISTIC.test(labelOf(row)) || isStatistic(row) || (!isFull(row) && (labelOf(row) !== '' || date !== null));
    const isOpened =
      labelOf(rest[0]) !== '' ||
      isStatistic(rest[0], CHANCE.alone) ||
      ((date !== null || !isFull(rest[0])) && isStatistic(rest[0]));
    if (isApart && (date || isOpened || rest.every((row) => isNoDay(row) || !isFull(row)))) return rest.length;
    if (isOpened && isNoDay(rest[0]) && rest.every((row) => isNoDay(row) || labelOf(row) !== '' || !isFull(row)))
      return rest.length;
    if (!date && rest.every((row) => labelOf(row) !== '')) return rest.length;
  }
  return 0;
}

/**
 * A row's words in the column that dates or numbers the days. Among values a word may be a bad cell, and in a column of
 * remarks a remark, so there it must name a statistic.
 */
function labelReader({ grid }: Table, days: number[], date: Column | null, values: Column[]): (row: number) => string {
  const isWord = (cell: Cell): boolean => /^(?!#).*\p{L}{2}/u.test(String(cell)) && !isMissing(cell) && !isNumber(cell);
  const columns = (date ? [date.cells] : grid.columns.slice(0, MOST.columns)).flatMap((cells) => {
    const isValue = values.some((column) => column.cells === cells && column.role !== 'exception');
    if (date || (!isValue && days.every((row) => isNumber(cells.at(row))))) return [{ cells, words: /./ }];
    return days.some((row) => isWord(cells.at(row))) ? [] : [{ cells, words: isValue ? STATISTIC : SUMMARY }];
  });
  return (row) =>
    columns
      .flatMap(({ cells, words }) => (isWord(cells.at(row)) && words.test(String(cells.at(row))) ? cells.at(row) : []))
      .join(' ');
}
