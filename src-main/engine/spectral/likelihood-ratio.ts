// The likelihood-ratio tests, as −2 log of equation (10).
import { normalQuantile, relativeEntropy } from '../numerics/distributions.ts';
import { dot, sum } from '../numerics/vectors.ts';
import { berkowitzStatistic } from './berkowitz.ts';
import { binCounts } from './descriptive.ts';
import type { Window } from './kernel-families.ts';

/** LR1 and LR3: the counts between the levels are multinomial, equation (12), which gives 2 Σ O log(O / E). */
export function multinomialRatio(pit: Float64Array, levels: number[]): number {
  if (pit.length === 0) return NaN;
  const starts = [0, ...levels];
  const terms = binCounts(pit, starts).map((observed, bin) =>
    relativeEntropy(observed, pit.length * ((levels[bin] ?? 1) - starts[bin])),
  );
  return Math.max(0, 2 * terms.reduce((total, term) => total + term));
}

/** LRB: the probitnormal model of equation (13), censored to the window. NaN where it has no maximum. */
export function berkowitzRatio(pit: Float64Array, [start, end]: Window): number {
  const [below, inside, above] = binCounts(pit, [0, start, end]);
  if (end === 1 && above > 0) return Infinity;
  const probits = pit.filter((p) => p >= start && p < end).map((p) => -normalQuantile(1 - p));
  return berkowitzStatistic({
    lowerEdge: normalQuantile(start),
    upperEdge: normalQuantile(end),
    below,
    inside,
    above,
    sum: sum(probits),
    sumOfSquares: dot(probits, probits),
  });
}
