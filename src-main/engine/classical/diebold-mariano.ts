import { mean } from './scores.ts';

/**
 * Diebold and Mariano's (1995) Z, which is positive if the first model's losses are higher. The variance is Newey and
 * West's, with Bartlett weights on ⌊4 (n / 100)^(2/9)⌋ lags. NaN where the difference never varies.
 */
export function dieboldMariano(first: Float64Array, second: Float64Array): number {
  const differences = first.map((loss, day) => loss - second[day]);
  const [days, average] = [differences.length, mean(differences)];
  const lags = Math.floor(4 * (days / 100) ** (2 / 9));
  let variance = 0;
  for (let lag = 0; lag <= lags; lag++) {
    let products = 0;
    for (let day = lag; day < days; day++)
      products += (differences[day] - average) * (differences[day - lag] - average);
    variance += ((lag === 0 ? 1 : 2 * (1 - lag / (lags + 1))) * products) / days;
  }
  const deviation = Math.sqrt(variance);
  return deviation > 1e-9 * Math.abs(average) ? (average * Math.sqrt(days)) / deviation : NaN;
}
