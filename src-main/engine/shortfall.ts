import { buildKernel, transform } from './kernel.ts';

export const SHORTFALL_LAGS = 4;

/** Du and Escanciano's cumulative violations: the ZU transform on [level, 1]. Blank days stay NaN. */
export function cumulativeViolations(pit: Float64Array, level: number): Float64Array {
  const kernel = buildKernel({ kind: 'beta', a: 1, b: 1 }, [level, 1]);
  return pit.map((value) => (Number.isNaN(value) ? NaN : transform(kernel, value)));
}

/** Their Box-Pierce statistic, about the null mean. NaN without a violation, or without pairs at some lag. */
export function shortfallAutocorrelation(violations: Float64Array, level: number): number {
  const mean = (1 - level) / 2;
  let [days, variance, sum] = [0, 0, 0];
  for (let lag = 0; lag <= SHORTFALL_LAGS; lag++) {
    let total = 0;
    let pairs = 0;
    for (let day = lag; day < violations.length; day++) {
      const product = (violations[day] - mean) * (violations[day - lag] - mean);
      if (Number.isNaN(product)) continue;
      total += product;
      pairs++;
    }
    if (lag === 0) [days, variance] = [pairs, total / pairs];
    else sum += (total / pairs / variance) ** 2;
  }
  return violations.some((value) => value > 0) ? days * sum : NaN;
}
