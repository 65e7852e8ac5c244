import { binomialMass } from '../numerics/distributions.ts';
import { tieThreshold } from '../simulation/null-distribution.ts';

export function binomialZ(exceptions: number, days: number, level: number): number {
  return (exceptions - days * (1 - level)) / Math.sqrt(days * level * (1 - level));
}

/** The binomial probability of all counts whose statistic is at least the observed one's. */
export function exactPValue(
  statistic: (count: number) => number,
  observed: number,
  days: number,
  level: number,
): number {
  const bound = tieThreshold(statistic(observed));
  let sum = 0;
  for (let count = 0; count <= days; count++)
    if (statistic(count) >= bound) sum += binomialMass(count, days, 1 - level);
  return Math.min(1, sum);
}
