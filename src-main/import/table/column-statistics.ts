import { isNumber, readNumber } from '../cells/number.ts';
import type { Cell } from '../grid/cells.ts';
import type { Column } from './table.ts';
import { isProbabilityRole } from '../roles.ts';

/**
 * The chance that a day's values would lie as near to the sums, means, deviations or extremes of the rows before `end`,
 * which is `first` or later. Where rows have copies, as those of several models do, an extreme comes back on a real day.
 */
export function statisticChances(
  rows: number[],
  first: number,
  columns: Column[],
  hasCopies: boolean,
): (end: number, row: number) => number {
  const tests = columns.map(({ cells, role }) => {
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
        // A historical VaR is its own extreme on many days, and every very large loss has a PIT of next to 1.
        const comesBack = hasCopies || repeats > count / 20 || isProbabilityRole(role);
        const extremes = comesBack ? [] : [least, most].filter((extreme) => extreme !== previous);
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
      if (match === statistics[0] && Math.abs(value) > 3 * size) return 0;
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
