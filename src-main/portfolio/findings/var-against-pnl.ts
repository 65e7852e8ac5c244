import { counted, percent } from '../../words.ts';
import { countAtLeast } from '../ranks.ts';
import { varAt, type Series } from '../series.ts';
import { doubted } from './doubts.ts';
import { daysWhere, finding, onDays, pnlColumns, varColumns, type Finding } from './finding.ts';

/** Over this many days, real P&L has both signs. */
const ENOUGH_DAYS = 60;

export function implausibleVar(series: Series): Finding[] {
  return varColumns(series).flatMap(({ name, values }) => {
    const days = daysWhere(series, (day) => values[day] <= 0);
    const message = `The ${name} is zero or a gain on ${counted(days.length, 'day')}, where any loss is an exception. Check its sign.`;
    const found = onDays(series, days, finding('var-sign', 'warning', message));
    const gains = days.filter((day) => values[day] < 0).length;
    return gains > series.days / 2 ? [doubted(found[0], 'VaR has the wrong sign', [])] : found;
  });
}

/** A VaR below one at a lower level, or an ES below the VaR at its own. */
export function crossedForecasts(series: Series): Finding[] {
  const columns = varColumns(series);
  const pairs = [
    ...columns.slice(1).map((higher, index) => ({ kind: 'var-levels-cross', higher, lower: columns[index] })),
    ...(series.expectedShortfall ?? []).flatMap(({ level, values }) => {
      const lower = columns.find((column) => column.values === varAt(series, level));
      return lower ? [{ kind: 'es-below-var', higher: { name: `ES at ${percent(level)}`, values }, lower }] : [];
    }),
  ];
  return pairs.flatMap(({ kind, higher, lower }) => {
    const days = daysWhere(series, (day) => higher.values[day] < lower.values[day]);
    const message = `The ${higher.name} is below the ${lower.name} on ${counted(days.length, 'day')}. The columns may be swapped.`;
    const found = onDays(series, days, finding(kind, 'warning', message));
    return days.length > series.days / 2 ? [doubted(found[0], 'Two forecasts may be swapped', [])] : found;
  });
}

export function oneSidedPnl(series: Series): Finding[] {
  return pnlColumns(series)
    .filter(({ values }) => countAtLeast(values, -Infinity) >= ENOUGH_DAYS)
    .filter(({ values }) => !values.some((pnl) => pnl < 0) || !values.some((pnl) => pnl > 0))
    .map(({ name }) => {
      const message = `The ${name} never changes sign. It may be cumulative, or have lost its signs.`;
      return doubted(finding('one-sided-pnl', 'warning', message), 'P&L has only one sign', []);
    });
}
