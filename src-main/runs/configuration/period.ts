import { dayLabel, sliceSeries, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import type { Configuration } from './configuration.ts';

export interface Period {
  series: Series;
  /** Undated days keep the numbers that they have in the whole series. */
  labels: string[];
}

export function selectPeriod(whole: Series, { from, to, lastDays }: Configuration['period']): Period {
  const { dates } = whole;
  if ((from || to) && !dates) throw new UserError('The data have no dates, so a period can only be the last N days.');
  const end = to && dates ? dates.findLastIndex((date) => date <= to) + 1 : whole.days;
  const first = from && dates ? dates.findLastIndex((date) => date < from) + 1 : 0;
  const start = Math.max(first, lastDays ? end - lastDays : 0);
  if (start >= end) {
    throw new UserError(`No day lies in the chosen period: the data run from ${dates?.[0]} to ${dates?.at(-1)}.`);
  }
  const series = end - start === whole.days ? whole : sliceSeries(whole, start, end);
  return { series, labels: series.dates ?? Array.from({ length: series.days }, (_, i) => dayLabel(whole, start + i)) };
}
