import betaln from '@stdlib/math-base-special-betaln';

const EXTRAPOLATIONS = 6;

/** A bounded kernel is scaled to end at 1. An unbounded one, with b ≤ 0, cannot be. */
const logScale = (a: number, b: number): number => (b > 0 ? betaln(a, b) : 0);

/** ∫ G(x) dx over [0, 1]. */
export function betaIntegral(a: number, b: number): number {
  return b > 0 ? b / (a + b) : Math.exp(betaln(a, 1 + b));
}

/**
 * The supplement's M(a1, b1, a2, b2) = ∫ (1 − x) g1(x) G2(x) dx, from its ₃F₂ series of positive terms.
 * The remainder after N terms is a series in N^−(1 + b1), too slow to sum out, so Richardson's method removes it.
 */
function halfProduct(a1: number, b1: number, a2: number, b2: number): number {
  const total = a1 + b1 + a2 + b2;
  const partialSums: number[] = [];
  let [sum, term, k] = [0, 1, 0];
  for (let terms = 64 * Math.max(1, Math.ceil(total)); partialSums.length <= EXTRAPOLATIONS; terms *= 2) {
    for (; k < terms; k++) {
      sum += term;
      term *= ((a1 + a2 + k) * (a2 + b2 + k)) / ((1 + a2 + k) * (1 + total + k));
    }
    partialSums.push(sum);
  }
  for (let order = 0; order < EXTRAPOLATIONS; order++) {
    const gain = 2 ** (1 + b1 + order) - 1;
    for (let i = 0; i < EXTRAPOLATIONS - order; i++) {
      partialSums[i] = partialSums[i + 1] + (partialSums[i + 1] - partialSums[i]) / gain;
    }
  }
  return (Math.exp(betaln(a1 + a2, 1 + b1 + b2) - logScale(a1, b1) - logScale(a2, b2)) / a2) * partialSums[0];
}

/** ∫ G1(x) G2(x) dx over [0, 1], for two beta kernels. Two uniform ones give 1/3. */
export function betaProductIntegral(a1: number, b1: number, a2: number, b2: number): number {
  return halfProduct(a1, b1, a2, b2) + halfProduct(a2, b2, a1, b1);
}
