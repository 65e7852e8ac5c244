import type { Series } from '../../portfolio/series.ts';
import { columnsOf, partOf } from './columns.ts';

const PNL_FIELDS = ['pnl', 'actualPnl', 'hypotheticalPnl'];

/**
 * Another model's P&L on the days that this one has, or null if there are none. A model gains no days or columns that
 * way, and risk-theoretical P&L is each model's own.
 */
export function sharedPnl(own: Series, other: Series): Series | null {
  const { dates } = own;
  if (!dates || !other.dates || own.horizon !== other.horizon) return null;
  const otherDay = new Map(other.dates.map((date, day) => [date, day]));
  const theirs = columnsOf(other);
  const columns = [...columnsOf(own)].flatMap(([label, column]) => {
    const source = theirs.get(label)?.values;
    if (!source || !PNL_FIELDS.includes(column.field)) return [];
    const values = column.values.map((value, day) => {
      const fresh = source[otherDay.get(dates[day]) ?? -1] ?? NaN;
      return Number.isNaN(fresh) ? value : fresh;
    });
    return [{ ...column, values }];
  });
  const days = [...dates.keys()].filter((day) => otherDay.has(dates[day]));
  return days.length > 0 && columns.length > 0 ? partOf(own, days, columns) : null;
}
