import { normalDensity, normalQuantile } from './distributions.ts';

const NODES_PER_UNIT = 65536;
const [FIRST_NODE, LAST_NODE] = [256, 4096];

const quantiles = Float64Array.from({ length: LAST_NODE + 1 }, (_, node) => -normalQuantile(node / NODES_PER_UNIT));
const slopes = quantiles.map((z) => 1 / normalDensity(z));

/**
 * Φ⁻¹(1 − complement). Across the usual windows it is a Taylor series from the nearest node: as exact as the
 * library's function, which would take a fifth of a simulation's time.
 */
export function upperQuantile(complement: number): number {
  const node = (complement * NODES_PER_UNIT + 0.5) | 0;
  if (node < FIRST_NODE || node > LAST_NODE) return -normalQuantile(complement);
  const z = quantiles[node];
  const s = z * z;
  const t = (node / NODES_PER_UNIT - complement) * slopes[node];
  const fifth = (7 + s * (46 + 24 * s)) * (1 / 120);
  return z + t * (1 + t * (z * 0.5 + t * ((1 + 2 * s) * (1 / 6) + t * (z * (7 + 6 * s) * (1 / 24) + t * fifth))));
}
