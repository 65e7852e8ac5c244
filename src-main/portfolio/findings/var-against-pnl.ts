import { counted, percent } from '../../words.ts';
import { sortedFinite } from '../ranks.ts';
import { mainVar, type Series } from '../series.ts';
import { daysWhere, finding, onDays, plainColumns, varColumns, type Finding } from './finding.ts';

/** Units are judged a quarter at a time, so that a change part-way is found too. */
const STRETCH = 60;
const FEWEST_DAYS = 10;
/** A typical day's P&L is about 0.3 of a 99% VaR. These bounds leave room for a very bad model, but not for a factor of 100. */
const PLAUSIBLE_RATIO = { low: 0.01, high: 5 };

export function differentUnits(series: Series): Finding[] {
  const limit = mainVar(series)?.values;
  if (!limit) return [];
  const pnlColumns = plainColumns(series).filter(({ values }) => values !== series.pit);
  return pnlColumns.flatMap(({ name, values }) => {
    const ratios = values.map((pnl, day) => (pnl === 0 || limit[day] === 0 ? NaN : Math.abs(pnl / limit[day])));
    const days: number[] = [];
    let example = NaN;
    for (let start = 0; start < series.days; start += STRETCH) {
      const sorted = sortedFinite(ratios.subarray(start, start + STRETCH));
      const median = sorted[sorted.length >> 1];
      if (sorted.length < FEWEST_DAYS || (median > PLAUSIBLE_RATIO.low && median < PLAUSIBLE_RATIO.high)) continue;
      example = median;
      for (let day = start; day < Math.min(series.days, start + STRETCH); day++) days.push(day);
    }
    const message =
      `Over ${counted(days.length, 'day')} the typical ${name} is about ${Number(example.toPrecision(2))} times the VaR, ` +
      'where about 0.3 is usual. They may be in different units.';
    return onDays(series, days, finding('units', 'warning', message));
  });
}

export function implausibleVar(series: Series): Finding[] {
  const signs = varColumns(series).flatMap(({ name, values }) => {
    const days = daysWhere(series, (day) => values[day] <= 0);
    const message = `The ${name} is zero or a gain on ${counted(days.length, 'day')}, where any loss is an exception. Check its sign.`;
    return onDays(series, days, finding('var-sign', 'warning', message));
  });
  const crossings = series.valueAtRisk.slice(1).flatMap((higher, index) => {
    const lower = series.valueAtRisk[index];
    const days = daysWhere(series, (day) => higher.values[day] < lower.values[day]);
    const message = `The VaR at ${percent(higher.level)} is below the VaR at ${percent(lower.level)} on ${counted(days.length, 'day')}. The columns may be swapped.`;
    return onDays(series, days, finding('var-levels-cross', 'warning', message));
  });
  return [...signs, ...crossings];
}

export function oneSidedPnl(series: Series): Finding[] {
  return plainColumns(series)
    .filter(({ values }) => values !== series.pit && series.days >= STRETCH)
    .filter(({ values }) => !values.some((pnl) => pnl < 0) || !values.some((pnl) => pnl > 0))
    .map(({ name }) =>
      finding(
        'one-sided-pnl',
        'warning',
        `The ${name} never changes sign. It may be cumulative, or have lost its signs.`,
      ),
    );
}
