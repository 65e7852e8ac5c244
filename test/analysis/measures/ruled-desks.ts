// Desks whose exceptions are planted on known days, so that every count can be worked out by hand.
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { regulatoryMeasures } from '../../../src-main/analysis/measures/regulatory.ts';
import { weekdays } from '../../../src-main/portfolio/trading-days.ts';
import { seriesOf } from '../../helpers.ts';

/** `count` places, three apart. */
export const every = (count: number, first = 10) => Array.from({ length: count }, (_, i) => first + 3 * i);

/** VaR is 200 at 99% and 100 at 97.5%. A loss of 300 exceeds both, and one of 150 only the second. */
export function pnlWith(days: number, large: number[] = [], small: number[] = []) {
  const quiet = (day: number) => ((day * 37) % 251) / 3 - 40;
  return Array.from({ length: days }, (_, day) => {
    if (large.includes(day)) return -300 - day / 1000;
    return small.includes(day) ? -150 - day / 1000 : quiet(day);
  });
}

/** It has all that the rules need, and a risk-theoretical P&L equal to its hypothetical one. */
export function ruledDesk({
  days = 250,
  first = '2023-01-02',
  hypothetical = [],
  actual = hypothetical,
  small = [],
  smallActual = small,
  blank = [],
} = {}) {
  const hypotheticalPnl = pnlWith(days, hypothetical, small);
  const forecast = (level, amount) => ({
    level,
    values: Float64Array.from({ length: days }, (_, day) => (blank.includes(day) ? NaN : amount)),
  });
  return {
    ...seriesOf({
      hypotheticalPnl,
      actualPnl: pnlWith(days, actual, smallActual),
      riskTheoreticalPnl: hypotheticalPnl,
    }),
    dates: weekdays(days, first),
    valueAtRisk: [forecast(0.975, 100), forecast(0.99, 200)],
  };
}

export function ruled(series, rules = 'basel', { period, ...rest } = {}) {
  const configuration = parseConfiguration({ rules, period, simulations: 0 });
  return regulatoryMeasures({ series, decisions: [], configuration, ...rest }, false);
}

export const declaring = (...some) => ({
  declarations: some.map(([kind, key = '', value = 'yes']) => ({ kind, key, value, reference: 'Letter 7' })),
});

export function ruledCsv(desks: Record<string, ReturnType<typeof ruledDesk>>) {
  const lines = Object.entries(desks).flatMap(([name, desk]) =>
    desk.dates.map((date, day) => {
      const columns = [desk.hypotheticalPnl, desk.actualPnl, desk.riskTheoreticalPnl];
      const cells = [...columns, ...desk.valueAtRisk.map(({ values }) => values)].map((values) => values?.[day] ?? NaN);
      return [name, date, ...cells.map((value) => (Number.isNaN(value) ? '' : value.toFixed(3)))].join();
    }),
  );
  return ['desk,date,hypothetical_pnl,actual_pnl,risk_theoretical_pnl,var_975,var_99', ...lines, ''].join('\n');
}
