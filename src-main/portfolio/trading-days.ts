// Dates as ISO text, and as whole days counted from 1 January 1970.

export const MILLISECONDS_A_DAY = 86_400_000;

export function isoDate(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** The desks of a book share their dates, and parsing one costs more than looking it up. */
const PARSED_DATES = new Map<string, number>();

export function dayOfIsoDate(date: string): number {
  let day = PARSED_DATES.get(date);
  if (day === undefined) {
    day = Date.parse(date) / MILLISECONDS_A_DAY;
    if (Number.isInteger(day)) PARSED_DATES.set(date, day);
  }
  return day;
}

/** 0 is Sunday. */
export function weekdayOf(day: number): number {
  // Day 0 was a Thursday.
  return (((day + 4) % 7) + 7) % 7;
}

export function isWeekend(day: number): boolean {
  return weekdayOf(day) % 6 === 0;
}

/** Consecutive dates from Monday to Friday. */
export function weekdays(count: number, first = '2023-01-02'): string[] {
  const dates: string[] = [];
  for (let day = dayOfIsoDate(first); dates.length < count; day++) if (!isWeekend(day)) dates.push(isoDate(day));
  return dates;
}

/** A desk's or a model's successor begins within this many calendar days, which span the turn of a year. */
export const LONGEST_HANDOVER = 7;
