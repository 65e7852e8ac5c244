export const SHORTFALL_LAGS = 4;

/** Du and Escanciano's cumulative violations, which are the ZU transform on [level, 1]. Blank days stay NaN. */
export function cumulativeViolations(
  pit: Float64Array,
  level: number,
  into: Float64Array = new Float64Array(pit.length),
): Float64Array {
  for (let day = 0; day < pit.length; day++) into[day] = pit[day] < level ? 0 : (pit[day] - level) / (1 - level);
  return into;
}

/** The mean of the products `lag` days apart, and their number. */
function laggedMean(violations: Float64Array, centre: number, lag: number): [mean: number, pairs: number] {
  let total = 0;
  let pairs = 0;
  for (let day = lag; day < violations.length; day++) {
    const product = (violations[day] - centre) * (violations[day - lag] - centre);
    if (Number.isNaN(product)) continue;
    total += product;
    pairs++;
  }
  return [total / pairs, pairs];
}

/** Their Box-Pierce statistic, about the null mean. NaN without a violation, or without pairs at some lag. */
export function shortfallAutocorrelation(violations: Float64Array, level: number): number {
  if (!violations.some((value) => value > 0)) return NaN;
  const centre = (1 - level) / 2;
  const [variance, days] = laggedMean(violations, centre, 0);
  let sum = 0;
  for (let lag = 1; lag <= SHORTFALL_LAGS; lag++) sum += (laggedMean(violations, centre, lag)[0] / variance) ** 2;
  return days * sum;
}
