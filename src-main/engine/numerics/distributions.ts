// Tails come from stdlib: jstat is accurate only in the body of a distribution.
import betainc from '@stdlib/math-base-special-betainc';
import betaln from '@stdlib/math-base-special-betaln';
import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z / Math.SQRT2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

export function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  if (statistic <= 0) return 1;
  // Far beyond any degrees of freedom that a test can have, and where gammainc's own powers overflow.
  if (statistic > 1e5) return 0;
  return gammainc(statistic / 2, degreesOfFreedom / 2, true, true);
}

export function binomialMass(count: number, trials: number, probability: number): number {
  const logChoose = -Math.log(trials + 1) - betaln(trials - count + 1, count + 1);
  return Math.exp(logChoose + count * Math.log(probability) + (trials - count) * Math.log1p(-probability));
}

export function binomialAtLeast(count: number, trials: number, probability: number): number {
  if (count <= 0) return 1;
  return count > trials ? 0 : betainc(probability, count, trials - count + 1);
}

export function binomialAtMost(count: number, trials: number, probability: number): number {
  return binomialAtLeast(trials - count, trials, 1 - probability);
}

/** The smallest count whose cumulative probability reaches `cumulative`. */
export function binomialQuantile(cumulative: number, trials: number, probability: number): number {
  let [low, high] = [0, trials];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (binomialAtMost(middle, trials, probability) >= cumulative) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The point in [low, high] where an increasing function crosses zero. */
export function bisect(increasing: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}

/** x log(x / y), which is 0 at x = 0. */
export function relativeEntropy(x: number, y: number): number {
  return x === 0 ? 0 : x * Math.log(x / y);
}

/** Computed levels must equal typed ones: (0.99 + 0.995) / 2 is not 0.9925 in floating point. */
export function roundLevel(level: number): number {
  return Math.round(level * 1e12) / 1e12;
}
