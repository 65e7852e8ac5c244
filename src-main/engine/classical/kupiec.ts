import { relativeEntropy } from '../numerics/distributions.ts';

/** Kupiec's (1995) likelihood ratio for the proportion of failures. */
export function kupiecStatistic(exceptions: number, days: number, level: number): number {
  const entropy = relativeEntropy(exceptions, days * (1 - level)) + relativeEntropy(days - exceptions, days * level);
  return Math.max(0, 2 * entropy);
}
