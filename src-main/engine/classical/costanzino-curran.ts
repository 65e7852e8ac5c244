// Costanzino and Curran (2018). The severity is the sum of the cumulative violations, so under a correct model it adds
// a binomial number of uniform values.
import { binomialMass } from '../numerics/distributions.ts';
import type { Zone } from '../regulatory/traffic-light.ts';

/** The exact tail costs the square of the days expected in the tail. Beyond this many, the normal one is close. */
export const MOST_EXACT_TAIL_DAYS = 1250;

/** P(severity ≥ x). */
export function exactSeverityTail(x: number, days: number, level: number): number {
  if (x <= 0) return 1;
  // Entry j is the chance that `count` uniform values add up to x − j or more; the last, for x − j < 0, stays 1.
  const reach = new Float64Array(Math.floor(x) + 2).fill(1, -1);
  let total = 0;
  for (let count = 1; count <= days; count++) {
    for (let j = Math.max(0, Math.floor(x) - count); j <= x; j++) {
      reach[j] = ((x - j) * reach[j] + (count - x + j) * reach[j + 1]) / count;
    }
    const weight = binomialMass(count, days, 1 - level);
    total += weight * reach[0];
    if (count > days * (1 - level) && weight <= 1e-18 * total) break;
  }
  return Math.min(1, total);
}

export function severityZone(pValue: number): Zone {
  if (pValue <= 0.0001) return 'red';
  return pValue <= 0.05 ? 'amber' : 'green';
}
