import { sortedFinite } from '../ranks.ts';

/** Days on each side that say what size a VaR usually has. */
const NEIGHBOURS = 10;
/** A real VaR can leap after a shock, but it does not come back from this far within days. */
const SPIKE = 8;

/** The days on which a VaR is a placeholder: far above its size both before and after. */
export function spikeDays(values: Float64Array): number[] {
  const median = (from: number, to: number): number => {
    const sorted = sortedFinite(values.subarray(Math.max(0, from), to));
    return sorted[sorted.length >> 1] ?? 0;
  };
  return [...values.keys()].filter(
    (day) => values[day] > SPIKE * Math.max(median(day - NEIGHBOURS, day), median(day + 1, day + 1 + NEIGHBOURS)),
  );
}
