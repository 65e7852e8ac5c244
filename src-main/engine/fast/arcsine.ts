const STEPS = 256;

/** Angles θ from 0 to π/2, evenly spaced in sin θ − cos θ. */
const ANGLES = Float64Array.from({ length: STEPS + 1 }, (_, node) =>
  node === 0 ? 0 : Math.PI / 4 + Math.asin(((2 * node) / STEPS - 1) / Math.SQRT2),
);
const SINES = ANGLES.map(Math.sin);
const COSINES = ANGLES.map(Math.cos);

/**
 * (2 / π) asin √x for each x in [0, 1], without the cost of `Math.asin`; returns the sum. The angle from the nearest
 * node is below 0.004, where three terms of the arcsine's series are exact to rounding.
 */
export function fillArcsine(fractions: Float64Array, values: Float64Array, count: number): number {
  const angles = ANGLES, sines = SINES, cosines = COSINES, half = STEPS / 2; // prettier-ignore
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const sine = Math.sqrt(fractions[i]);
    const cosine = Math.sqrt(1 - fractions[i]);
    const node = ((sine - cosine + 1) * half + 0.5) | 0;
    const rest = sine * cosines[node] - cosine * sines[node];
    const square = rest * rest;
    sum += values[i] = (2 / Math.PI) * (angles[node] + rest * (1 + square * (1 / 6 + square * (3 / 40))));
  }
  return sum;
}
