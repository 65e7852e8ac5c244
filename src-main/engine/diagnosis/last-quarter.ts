import { sizesOf, swingOf, type Swing } from './sizes.ts';

export const QUARTER_DAYS = 63;
export const FEWEST_DAYS_BEFORE = 250;
const MOST_DAYS_BEFORE = 500;
/** The normal's 99% quantile. */
export const WATCH_Z = 2.326;

/** The last quarter's sizes against those before it. Null where there are too few of those. */
export function lastQuarterSwing(ratios: Float64Array): Swing | null {
  if (ratios.length < QUARTER_DAYS + FEWEST_DAYS_BEFORE) return null;
  const sizes = sizesOf(ratios.subarray(-QUARTER_DAYS - MOST_DAYS_BEFORE));
  return swingOf(sizes.subarray(-QUARTER_DAYS), sizes.subarray(0, -QUARTER_DAYS));
}
