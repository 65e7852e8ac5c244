// Desks under the usual risk models, and the ways in which their files get misread.
import { normalCdf, normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import { Random } from '../../src-main/engine/simulation/random.ts';
import { countBelow } from '../../src-main/portfolio/ranks.ts';
import { mapColumns, sliceSeries, type Series } from '../../src-main/portfolio/series.ts';
import { dayOfIsoDate, isoDate, isWeekend, weekdays } from '../../src-main/portfolio/trading-days.ts';

const WARM_UP = 250;
const Z = normalQuantile(0.99);

export const MARKETS = {
  calm: { reaction: 0, memory: 0, freedom: 0, jumps: 0 },
  clustered: { reaction: 0.09, memory: 0.89, freedom: 0, jumps: 0 },
  'fat-tailed': { reaction: 0.09, memory: 0.89, freedom: 4, jumps: 0 },
  jumpy: { reaction: 0.15, memory: 0.7, freedom: 3, jumps: 0.002 },
};

function returnsOf({ reaction, memory, freedom, jumps }, days: number, random: Random) {
  const normals = new Float64Array(freedom + 1);
  let variance = 1;
  return Float64Array.from({ length: days }, () => {
    random.fillNormal(normals);
    const spread = freedom ? Math.sqrt(normals.subarray(1).reduce((sum, z) => sum + z * z, 0) / (freedom - 2)) : 1;
    const value = (Math.sqrt(variance) * normals[0]) / spread - (random.uniform() < jumps ? 15 : 0);
    variance = 1 - reaction - memory + reaction * value ** 2 + memory * variance;
    return value;
  });
}

function volatilities(losses: Float64Array, floor: number, reaction: number, memory: number) {
  let variance = 1;
  return losses.map((loss) => {
    const today = Math.sqrt(variance);
    variance = floor + reaction * loss ** 2 + memory * variance;
    return today;
  });
}

const normal = (losses, scales) => (day) => [Z * scales[day], normalCdf(losses[day] / scales[day])];

/** Asked for each day in turn. */
function historical(losses: Float64Array, scales = losses.map(() => 1), interpolates = false) {
  const scaled = losses.map((loss, day) => loss / scales[day]);
  const window = [...scaled.slice(0, WARM_UP).sort()];
  return (day) => {
    const quantile = interpolates ? (window[246] + window[247]) / 2 : window[247];
    const rank = countBelow(window, scaled[day]);
    window.splice(rank, 0, scaled[day]);
    window.splice(countBelow(window, scaled[day - WARM_UP]), 1);
    return [scales[day] * quantile, rank / WARM_UP];
  };
}

function rolling(losses: Float64Array, days: number) {
  return losses.map((_, day) => Math.hypot(...losses.subarray(Math.max(0, day - days), day)) / Math.sqrt(days));
}

const ewma = (losses) => volatilities(losses, 0, 0.06, 0.94);

/** Each gives a day's VaR and PIT from the losses before it. */
export const MODELS = {
  constant: (losses) =>
    normal(
      losses,
      losses.map(() => 1),
    ),
  historical: (losses) => historical(losses),
  interpolated: (losses) => historical(losses, undefined, true),
  EWMA: (losses) => normal(losses, ewma(losses)),
  GARCH: (losses) => normal(losses, volatilities(losses, 0.02, 0.09, 0.89)),
  filtered: (losses) => historical(losses, ewma(losses)),
  'short window': (losses) => normal(losses, rolling(losses, 20)),
  'half the risk': (losses) =>
    normal(
      losses,
      ewma(losses).map((scale) => scale / 2),
    ),
  'twice the risk': (losses) =>
    normal(
      losses,
      losses.map(() => 2),
    ),
  'set monthly': (losses) =>
    normal(
      losses,
      ewma(losses).map((_, day, all) => all[day - (day % 21)]),
    ),
};

const HOLIDAYS = [
  [],
  ['01-01', '01-16', '02-20', '04-07', '05-29', '06-19', '07-04', '09-04', '11-23', '12-25'],
  ['01-01', '04-07', '04-10', '05-01', '05-08', '05-29', '08-28', '12-24', '12-25', '12-26', '12-31'],
  // With closures of a week, as in China.
  '01-01 01-23 01-24 01-25 01-26 01-27 01-28 01-29 04-05 05-01 05-02 05-03 06-22 06-23 09-29 10-01 10-02 10-03 10-04 10-05 10-06 10-07'.split(
    ' ',
  ),
];
const CALENDARS = HOLIDAYS.map((closed) =>
  weekdays(3000, '2014-01-02').filter((date) => !closed.includes(date.slice(5))),
);

/** The seed also picks the calendar, whether there is PIT, and whether the position changes by 3% a day. */
export function cleanDesk(model: string, market: string, days: number, seed: number): Series {
  const random = new Random(seed, 77);
  const losses = returnsOf(MARKETS[market], WARM_UP + days, random);
  const forecast = MODELS[model](losses);
  const [pnl, values, pit, trades] = [0, 1, 2, 3].map(() => new Float64Array(days));
  random.fillNormal(trades);
  let exposure = 0;
  for (let day = 0; day < days; day++) {
    exposure = seed & 2 ? 0.98 * exposure + 0.03 * trades[day] : 0;
    const [limit, probability] = forecast(WARM_UP + day);
    pnl[day] = Math.round(-1e5 * Math.exp(exposure) * losses[WARM_UP + day]);
    values[day] = Math.round(1e5 * Math.exp(exposure) * limit);
    pit[day] = probability;
  }
  const start = Math.floor(250 * random.uniform());
  return {
    days,
    dates: CALENDARS[(seed >> 2) % CALENDARS.length].slice(start, start + days),
    pit: seed & 1 ? pit : null,
    pnl,
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [{ level: 0.99, values }],
  };
}

export function withVar(series: Series, change: (value: number, day: number, all: Float64Array) => number): Series {
  return { ...series, valueAtRisk: [{ level: 0.99, values: series.valueAtRisk[0].values.map(change) }] };
}

export function withoutRows(series: Series, isLost: (day: number) => boolean): Series {
  const dates = series.dates.filter((_, day) => !isLost(day));
  return { ...mapColumns(series, (values) => values.filter((_, day) => !isLost(day))), days: dates.length, dates };
}

export function datedByOrigin(series: Series) {
  return sliceSeries(
    withVar(series, (_, day, all) => all[day + 1]),
    0,
    series.days - 1,
  );
}

export function overlapping(series: Series, horizon: number) {
  const pnl = series.pnl.map((_, day, all) => all.subarray(day, day + horizon).reduce((sum, value) => sum + value));
  const scaled = withVar({ ...series, pit: null, pnl }, (value) => Math.round(value * Math.sqrt(horizon)));
  return sliceSeries(scaled, 0, series.days - horizon + 1);
}

/** A row for each Saturday and Sunday, with Friday's VaR. */
export function withWeekends(series: Series, weekendPnl: (friday: number) => number): Series {
  const rows = series.dates.flatMap((date, day) => {
    const next = dayOfIsoDate(date) + 1;
    const extra = isWeekend(next) ? [next, next + 1].map((number) => ({ date: isoDate(number), day, idle: true })) : [];
    return [{ date, day, idle: false }, ...extra];
  });
  const spread = mapColumns(series, (values) => Float64Array.from(rows, ({ day }) => values[day]));
  const pnl = spread.pnl.map((value, row) => (rows[row].idle ? weekendPnl(value) : value));
  return { ...spread, days: rows.length, dates: rows.map(({ date }) => date), pit: null, pnl };
}

export function withFlags(series: Series): Series {
  const values = series.pnl.map((pnl, day) => Number(-pnl > series.valueAtRisk[0].values[day]));
  return { ...series, exceptionFlags: [{ level: 0.99, values }] };
}

export const asLosses = (series: Series): Series => ({ ...series, pit: null, pnl: series.pnl.map((pnl) => -pnl) });

/** Each misreading, with the kind of doubt that must name it. */
export const FAULTS: Record<string, [kind: string, spoil: (series: Series) => Series]> = {
  'VaR dated by origin': ['var-dated-by-origin', datedByOrigin],
  'VaR 20 times its size on 3 days': [
    'var-spikes',
    (series) => withVar(series, (value, day) => ([9, 10, 40].includes(day) ? 20 * value : value)),
  ],
  'VaR in percent': ['units', (series) => withVar(series, (value) => 100 * value)],
  'P&L in thousands': ['units', (series) => ({ ...series, pnl: series.pnl.map((pnl) => pnl / 1000) })],
  'Weekend rows': ['weekend-rows', (series) => withWeekends(series, () => 0)],
  'Overlapping ten-day P&L': ['overlap', (series) => overlapping(series, 10)],
  'Ten-day VaR, unlabelled and without PIT': [
    'var-too-large',
    (series) => withVar({ ...series, pit: null }, (value) => Math.round(value * Math.sqrt(10))),
  ],
  'Losses as P&L, with a flag': ['flag-disagrees', (series) => asLosses(withFlags(series))],
  'Three weeks absent': [
    'missing-weekdays',
    (series) => withoutRows(series, (day) => day >= series.days - 40 && day < series.days - 25),
  ],
};

/** As a bank would send them. */
export function csvOf(desks: Record<string, Series>) {
  const rows = Object.entries(desks).flatMap(([name, { dates, pnl, valueAtRisk }]) =>
    dates.map((date, day) => [name, date, pnl[day], valueAtRisk[0].values[day]].join().replaceAll('NaN', '')),
  );
  return ['desk,date,pnl,var_99', ...rows, ''].join('\n');
}

/** The position of the desk that `cleanDesk` makes of the same seed: a constant model's VaR follows nothing else. */
export function positionOf(market: string, days: number, seed: number): Float64Array {
  return cleanDesk('constant', market, days, seed).valueAtRisk[0].values.map((value) => 43 * value);
}
