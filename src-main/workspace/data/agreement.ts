// What two series say on the days that both report on, which shows whether they are one desk's, or one model's.
import type { Series } from '../../portfolio/series.ts';
import { columnsOf, type Column } from './columns.ts';

/** `apart`: they have no day in common. */
export type Agreement = 'apart' | 'agree' | 'differ';

export const isForecast = ({ field }: Column): boolean => field === 'valueAtRisk' || field === 'pit';

/** They agree where one of the columns is the same on most days. So a correction agrees with what it corrects. */
export function agreementOf(
  known: Series[],
  series: Series,
  counts: (column: Column) => boolean = () => true,
): Agreement {
  const shares = known.flatMap((other) => sharesAlike(other, series, counts));
  if (shares.length === 0) return 'apart';
  return shares.some((share) => share > 0.5) ? 'agree' : 'differ';
}

function sharesAlike(known: Series, series: Series, counts: (column: Column) => boolean): number[] {
  if (!known.dates !== !series.dates) return [];
  const places = new Map(known.dates?.map((date, day) => [date, day]));
  const theirs = columnsOf(known, series);
  return [...columnsOf(series)].flatMap(([label, column]) => {
    const values = theirs.get(label)?.values;
    // Any two desks' flags are nearly all zero.
    if (!values || column.field === 'exceptionFlags' || !counts(column)) return [];
    const gaps = column.values
      .map((value, day) => value - values[series.dates ? (places.get(series.dates[day]) ?? -1) : day])
      .filter((gap) => !Number.isNaN(gap));
    return gaps.length > 0 ? [gaps.filter((gap) => gap === 0).length / gaps.length] : [];
  });
}

/** Without dates, any two rows may be one day's. */
export function shareADay(a: Series, b: Series): boolean {
  const days = new Set(a.dates);
  return !a.dates || !b.dates || b.dates.some((day) => days.has(day));
}
