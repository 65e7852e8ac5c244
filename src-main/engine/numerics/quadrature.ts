const STEP = 1 / 128;
const REACH = 5.5;

/**
 * Tanh-sinh quadrature over [from, to] within [0, 1], which tolerates singularities at both ends.
 * The integrand also gets 1 − u, exact where u itself has rounded to 1.
 */
export function integrate(integrand: (u: number, complement: number) => number, from: number, to: number): number {
  const width = to - from;
  // A kernel that jumps at `to` must be read just below it.
  const belowEnd = to * (1 - Number.EPSILON);
  let sum = 0;
  for (let t = -REACH; t <= REACH; t += STEP) {
    const angle = Math.PI * Math.sinh(t);
    const fromStart = 1 / (1 + Math.exp(-angle));
    const fromEnd = 1 / (1 + Math.exp(angle));
    const u = Math.max(from, Math.min(from + width * fromStart, belowEnd));
    sum += Math.PI * Math.cosh(t) * fromStart * fromEnd * integrand(u, 1 - to + width * fromEnd);
  }
  return sum * STEP * width;
}
