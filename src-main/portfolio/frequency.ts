import type { Series } from './series.ts';
import { dayOfIsoDate } from './trading-days.ts';

/** The calendar days from one row to the next, with room for holidays. */
const STEPS = { weekly: [5, 9], fortnightly: [12, 16], monthly: [26, 35], quarterly: [86, 96] };
/** The other steps may be rows that are lost. */
const REGULAR_SHARE = 0.7;
const FEWEST_STEPS = 3;

export type Frequency = 'daily' | keyof typeof STEPS;

/** How often a series has a row. Rows without dates, or without a longer rhythm, are daily. */
export function frequencyOf({ dates }: Pick<Series, 'dates'>): Frequency {
  return dates ? frequencyOfDays(dates.length, (row) => dayOfIsoDate(dates[row])) : 'daily';
}

/** `dayAt` counts from 1970. */
export function frequencyOfDays(rows: number, dayAt: (row: number) => number): Frequency {
  if (rows <= FEWEST_STEPS || dayAt(rows - 1) - dayAt(0) < 3 * rows) return 'daily';
  const steps = Array.from({ length: rows - 1 }, (_, row) => dayAt(row + 1) - dayAt(row));
  const regular = Object.entries(STEPS).find(
    ([, [least, most]]) => steps.filter((step) => step >= least && step <= most).length >= REGULAR_SHARE * steps.length,
  );
  return (regular?.[0] ?? 'daily') as Frequency;
}

/** More calendar days than this between two rows mean that some are lost. No run of market holidays is longer than 12. */
export function longestStep(frequency: Frequency): number {
  return frequency === 'daily' ? 12 : STEPS[frequency][1] + 8;
}
