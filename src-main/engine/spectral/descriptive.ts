// Summaries of a series in which NaN is a day left out.
import { binomialAtLeast, binomialAtMost, binomialQuantile } from '../numerics/distributions.ts';
import { transform, type Kernel } from './kernel.ts';
import { momentsOf } from './moments.ts';

/** The bins of the paper's table of sample statistics. */
export const PAPER_BIN_STARTS = [0, 0.005, 0.015, 0.05, 0.95, 0.985, 0.995];

export function present(values: Float64Array): Float64Array {
  return values.filter((value) => !Number.isNaN(value));
}

export function binCounts(values: Float64Array, starts: number[]): number[] {
  const counts = starts.map(() => 0);
  for (const value of values) {
    let bin = starts.length - 1;
    while (bin >= 0 && !(value >= starts[bin])) bin--;
    if (bin >= 0) counts[bin]++;
  }
  return counts;
}

/** The pointwise 95% range of a binomial count. */
export function countRange(days: number, probability: number): [number, number] {
  if (probability <= 0 || probability >= 1) return [days * probability, days * probability];
  return [binomialQuantile(0.025, days, probability), binomialQuantile(0.975, days, probability)];
}

export interface LevelCount {
  level: number;
  observed: number;
  expected: number;
  z: number;
  /** The exact binomial probability of a count as far out on this side. */
  tailProbability: number;
}

/** `chance` is that of a value at or above the level under a correct model. */
export function countAtLevel(values: Float64Array, level: number, chance: number): LevelCount {
  const [below, observed] = binCounts(values, [0, level]);
  const days = below + observed;
  const expected = days * chance;
  const tailProbability = (observed > expected ? binomialAtLeast : binomialAtMost)(observed, days, chance);
  return { level, observed, expected, z: (observed - expected) / Math.sqrt(expected * (1 - chance)), tailProbability };
}

/** At lags 1, 2, …, from the pairs of days that are both present. NaN for a constant series. */
export function autocorrelations(values: Float64Array, lags: number): number[] {
  const known = present(values);
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  const centred = values.map((value) => (Number.isNaN(value) ? 0 : value - mean));
  const product = (lag: number): number =>
    centred.reduce((sum, value, day) => sum + value * (centred[day - lag] ?? 0), 0);
  const total = product(0);
  return Array.from({ length: lags }, (_, i) => (total > 1e-20 ? product(i + 1) / total : NaN));
}

/** The sum over the `span` days up to each day, NaN before there are that many. Blanks add nothing. */
export function rollingSums(values: Float64Array, span: number): Float64Array {
  let [sum, infinite] = [0, 0];
  const move = (value: number, sign: number): void => {
    if (value === Infinity) infinite += sign;
    else if (!Number.isNaN(value)) sum += sign * value;
  };
  return values.map((value, day) => {
    move(value, 1);
    if (day >= span) move(values[day - span], -1);
    if (day < span - 1) return NaN;
    return infinite > 0 ? Infinity : sum;
  });
}

/** The monospectral Z of the `span` days up to each day. */
export function rollingZ(pit: Float64Array, kernel: Kernel, span: number): Float64Array {
  const { means, deviations } = momentsOf([kernel]);
  const centred = pit.map((value) => (Number.isNaN(value) ? NaN : transform(kernel, value) - means[0]));
  const counts = rollingSums(
    pit.map((value) => Number(!Number.isNaN(value))),
    span,
  );
  return rollingSums(centred, span).map((sum, day) => sum / (deviations[0] * Math.sqrt(counts[day])));
}
