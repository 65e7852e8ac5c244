import { periodOf, type RunInputs } from '../analysis/inputs.ts';
import { PLAIN_COLUMNS } from '../portfolio/series.ts';
import { UserError } from '../user-error.ts';

function isFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return value === null || typeof value !== 'object' || Object.values(value).every(isFinite);
}

/** The day whose P&L is the largest multiple of its VaR, in words. */
function wildestDay(inputs: RunInputs): string {
  const { series, labels } = periodOf(inputs);
  let [largest, words] = [0, ''];
  for (const pnl of PLAIN_COLUMNS.flatMap((key) => (key === 'pit' ? [] : (series[key] ?? [])))) {
    for (const { values } of series.valueAtRisk) {
      values.forEach((valueAtRisk, day) => {
        const multiple = valueAtRisk > 0 ? Math.abs(pnl[day] / valueAtRisk) : 0;
        if (multiple > largest)
          [largest, words] = [multiple, `On ${labels[day]} P&L is ${pnl[day]} and VaR is ${valueAtRisk}.`];
      });
    }
  }
  return words;
}

/** JSON would turn a figure that has overflowed into a blank, so such a result is refused. */
export function requireFinite<Result>(result: Result, inputs: RunInputs): Result {
  if (isFinite(result)) return result;
  const sentences = [
    'Its figures are too large to compute.',
    wildestDay(inputs),
    'Correct the data and import them again.',
  ];
  throw new UserError(sentences.filter(Boolean).join(' '));
}
