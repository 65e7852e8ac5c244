// Sums and test results under the data, with or without a label or a date.
import { isMissing, isNumber, readNumber } from '../cells/number.ts';
import type { Column, Table } from './table.ts';
import type { Cell } from '../grid/cells.ts';

export const LONGEST_FOOT = 15;
const FEWEST_DAYS = 10;
/** Nobody types a total under more rows or columns than these. */
const MOST = { rows: 50_000, columns: 40 };
/** A row is a statistic of those above it if a day would match one as closely with less than this chance. */
const CHANCE = { amongOthers: 1e-3, alone: 2e-5 };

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
  const chanceAt = isSmall ? statisticChances(rows, first, values) : () => 1;
  const isFull = (row: number): boolean =>
    values.every(({ cells, less }) => isNumber(cells.at(row)) || (less && isNumber(less.cells.at(row))));
  const labelOf = labelReader(table, rows.slice(0, first), date);
  // A gap is a sign only in a table that has none among its days.
  const hasGaps = rows[first - 1] - rows[0] >= first;

  for (let start = first; start < rows.length; start++) {
    const rest = rows.slice(start);
    const isStatistic = (row: number, chance = CHANCE.amongOthers): boolean => chanceAt(start, row) < chance;
    if (rest.some((row) => date && isDated(row))) {
      if (isStatistic(rest[0], CHANCE.alone / 100) && rest.every((row) => !isDated(row) || isStatistic(row)))
        return rest.length;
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

/** A row's words in the date column, or in a column where the days have only numbers or blanks. */
function labelReader({ grid }: Table, days: number[], date: Column | null): (row: number) => string {
  const isWord = (cell: string | number): boolean =>
    /\p{L}{2}/u.test(String(cell)) && !isMissing(cell) && !isNumber(cell) && !/^#/.test(String(cell));
  const sample = days.slice(-50);
  const columns = date
    ? [date.cells]
    : grid.columns.slice(0, 2).filter((cells) => !sample.some((row) => isWord(cells.at(row))));
  return (row) =>
    columns
      .map((cells) => cells.at(row))
      .filter(isWord)
      .join(' ');
}

/** The chance that a day's values would lie as near to the sums, means, deviations or extremes of the rows before `end`. */
function statisticChances(rows: number[], first: number, columns: Column[]): (end: number, row: number) => number {
  const tests = columns.map(({ cells }) => {
    const mark = rows
      .slice(0, 20)
      .some((row) => isNumber(cells.at(row)) && Number.isNaN(readNumber(cells.at(row), 'point')))
      ? 'comma'
      : 'point';
    const numberAt = (row: number): number => cells.plainNumberAt(row, mark) || readNumber(cells.at(row), mark);
    const step = (row: number): number => lastDigit(numberAt(row), cells.at(row));
    let [count, sum, squares, least, most, repeats] = [0, 0, 0, Infinity, -Infinity, 0];
    const upTo: { statistics: number[][]; deviation: number; size: number }[] = [];
    let previous = NaN;
    rows.forEach((row, at) => {
      if (at >= first) {
        const [mean, spread] = [sum / count, Math.max(0, squares - sum ** 2 / count)];
        const deviation = Math.sqrt(spread / (count - 1));
        // A value that often repeats, as a historical VaR does, is its own extreme on many days.
        const extremes = repeats > count / 20 ? [] : [least, most].filter((extreme) => extreme !== previous);
        const statistics = [
          [sum, Math.sqrt(count)],
          ...[mean, deviation, Math.sqrt(spread / count), ...extremes].map((value) => [value, 1]),
        ];
        upTo[at] = { statistics, deviation, size: Math.max(-least, most) };
      }
      const value = numberAt(row);
      if (Number.isNaN(value)) return;
      repeats += Number(value === previous);
      [count, sum, squares, previous] = [count + 1, sum + value, squares + value ** 2, value];
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    });
    return (end: number, row: number): number => {
      const [{ statistics, deviation, size }, value] = [upTo[end], numberAt(row)];
      const match = statistics.find(([statistic, slack]) => Math.abs(value - statistic) <= 0.51 * slack * step(row));
      if (!match) return 1;
      if (match === statistics[0] && Math.abs(value) > 3 * size) return 1e-9;
      return deviation > 0 ? Math.min(1, (match[1] * step(row)) / deviation) : 1;
    };
  });
  return (end, row) => tests.reduce((chance, test) => chance * test(end, row), 1);
}

/** The unit of a number's last written digit. A workbook keeps all of a formula's. */
function lastDigit(value: number, cell: Cell): number {
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  const significant = Number(exponent) - digits.replace('.', '').length + 1;
  const decimals = /[.,](\d+)$/.exec(String(cell))?.[1].length ?? 0;
  return Math.max(
    1e-10 * Math.abs(value),
    10 ** Math.min(significant, Number.isInteger(value) && decimals === 3 ? 0 : -decimals),
  );
}
