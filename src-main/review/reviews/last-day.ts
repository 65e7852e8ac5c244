import { dayOfIsoDate, isoDate } from '../../portfolio/trading-days.ts';

/** A quarter's last trading day can lie this far before its last day. */
const CLOSED_DAYS = 4;

function endOfQuarter(date: string): string {
  const [year, month] = date.split('-').map(Number);
  return new Date(Date.UTC(year, 3 * Math.ceil(month / 3), 0)).toISOString().slice(0, 10);
}

/** For a new review: where the new data end, or else the end of the quarter after the review before. */
export function suggestLastDay(dataTo: string | null, lastDayBefore: string | null): string | null {
  if (dataTo && dataTo > (lastDayBefore ?? '')) {
    return dayOfIsoDate(endOfQuarter(dataTo)) - dayOfIsoDate(dataTo) <= CLOSED_DAYS ? endOfQuarter(dataTo) : dataTo;
  }
  return lastDayBefore && endOfQuarter(isoDate(dayOfIsoDate(lastDayBefore) + CLOSED_DAYS + 1));
}
