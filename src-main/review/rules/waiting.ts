// How long an exception has waited for its explanation.
import { dayOfIsoDate } from '../../portfolio/trading-days.ts';

export interface Waiting {
  /** Calendar days since the exception. */
  days: number;
  isOverdue: boolean;
}

/** The same day of the next month, or that month's last day if it has none such. */
function monthAfter(date: string): string {
  const [year, month, day] = date.split('-').map(Number);
  const last = Date.UTC(year, month + 1, 0);
  return new Date(Math.min(Date.UTC(year, month, day), last)).toISOString().slice(0, 10);
}

/** A month is allowed unless days are given. Null for a day without a date. */
export function waitingSince(day: string, today: string, allowedDays?: number): Waiting | null {
  if (!/^\d{4}-\d\d-\d\d$/.test(day)) return null;
  const days = Math.max(0, dayOfIsoDate(today) - dayOfIsoDate(day));
  return { days, isOverdue: allowedDays === undefined ? today > monthAfter(day) : days > allowedDays };
}
