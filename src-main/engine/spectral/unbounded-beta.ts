// The kernels of Gordy and McNeil's 2024 follow-up. Libraries define the incomplete beta function only for b above 0.

const PRECISION = 1e-17;

/** By the series in x, whose terms are all positive. */
function fromZero(x: number, a: number, b: number): number {
  let [total, coefficient] = [1 / a, 1];
  for (let n = 1; coefficient > PRECISION * total; n++) {
    coefficient *= (x * (n - b)) / n;
    total += coefficient / (a + n);
  }
  return x ** a * total;
}

/** ∫ s^(b − 1) (1 − s)^(a − 1) ds from `low` to `high`, by the series in s. It is stable while a × high ≤ 1. */
function nearOne(low: number, high: number, a: number, b: number): number {
  const logRatio = Math.log(high / low);
  let total = b > -1e-100 ? logRatio : (high ** b * Math.expm1(-b * logRatio)) / -b;
  if (low === 0) return total;
  let [coefficient, highPower, lowPower] = [1, high ** b, low ** b];
  for (let n = 1; Math.abs(coefficient * highPower) > PRECISION; n++) {
    coefficient *= (n - a) / n;
    highPower *= high;
    lowPower *= low;
    total += (coefficient * (highPower - lowPower)) / (b + n);
  }
  return total;
}

/** B(x; a, b) = ∫ t^(a − 1) (1 − t)^(b − 1) dt from 0 to x, for −1 < b ≤ 0, as a function of x and 1 − x. */
export function incompleteBeta(a: number, b: number): (x: number, complement: number) => number {
  const split = Math.min(0.5, 1 / a);
  const atSplit = fromZero(1 - split, a, b);
  return (x, complement) => (complement >= split ? fromZero(x, a, b) : atSplit + nearOne(complement, split, a, b));
}
