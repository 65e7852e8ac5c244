import { normalDensity, normalQuantile } from '../../engine/numerics/distributions.ts';

export const USUAL_LEVELS = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];
export const USUAL_HORIZONS = [5, 10, 20];

/** Expected shortfall under a normal law, in standard deviations. */
export function normalShortfall(level: number): number {
  return normalDensity(normalQuantile(level)) / (1 - level);
}
