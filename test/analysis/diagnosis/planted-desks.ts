// Simulated desks, each with one known fault, for the tests and the study of the diagnosis.
import jStat from 'jstat';
import { normalCdf, normalQuantile } from '../../../src-main/engine/numerics/distributions.ts';
import { fillLosses, HISTORY_DAYS } from '../../../src-main/engine/simulation/loss-path.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';
import { CORRECT_MODEL } from '../../../src-main/engine/simulation/true-model.ts';
import { mapColumns, type Series } from '../../../src-main/portfolio/series.ts';
import { weekdays } from '../../../src-main/portfolio/trading-days.ts';
import { seriesOf } from '../../helpers.ts';

const GARCH = { alpha: 0.09, beta: 0.89 };
const tScale = (freedom: number) => Math.sqrt((freedom - 2) / freedom);

/** Of variance 1. Null is the normal. */
function distribution(freedom: number | null) {
  if (freedom === null) return { cdf: normalCdf, var99: normalQuantile(0.99) };
  const scale = tScale(freedom);
  return { cdf: (x) => jStat.studentt.cdf(x / scale, freedom), var99: jStat.studentt.inv(0.99, freedom) * scale };
}

function draw(days: number, random: Random, parts) {
  const losses = new Float64Array(HISTORY_DAYS + days);
  fillLosses(losses, { ...CORRECT_MODEL, ...parts }, random);
  return losses;
}

/** A model of the right shape, normal or t6, whose VaR is short by the given factor on each day. */
const short = (factorOn: (day: number, days: number) => number) => (days: number, random: Random, seed: number) => {
  const degreesOfFreedom = seed % 2 ? 6 : null;
  const { cdf, var99 } = distribution(degreesOfFreedom);
  const losses = draw(days, random, { degreesOfFreedom }).slice(HISTORY_DAYS);
  return {
    losses,
    var99: losses.map((_, day) => var99 / factorOn(day, days)),
    pit: losses.map((loss, day) => cdf(loss * factorOn(day, days))),
  };
};

function fatTails(days: number, random: Random) {
  const losses = draw(days, random, { degreesOfFreedom: 4 }).slice(HISTORY_DAYS);
  const { var99 } = distribution(4);
  return {
    losses,
    var99: losses.map(() => var99),
    pit: losses.map((loss) => normalCdf((loss * normalQuantile(0.99)) / var99)),
  };
}

const historical = (parts) => (days: number, random: Random) => {
  const all = draw(days, random, parts);
  const losses = all.slice(HISTORY_DAYS);
  const windows = Array.from(losses, (_, day) => all.slice(day, day + HISTORY_DAYS).sort());
  return {
    losses,
    var99: losses.map((_, day) => (windows[day][247] + windows[day][248]) / 2),
    pit: losses.map((loss, day) => (windows[day].findLastIndex((past) => past <= loss) + 1) / HISTORY_DAYS),
  };
};

/** By name, the true causes and the model. `change` may be named with the level that it left behind. */
export const PLANTED = {
  correct: [[], short(() => 1)],
  'historical simulation of independent losses': [[], historical({ degreesOfFreedom: 6 })],
  'short by 1.25': [['low'], short(() => 1.25)],
  'short by 1.5': [['low'], short(() => 1.5)],
  '1.4 times too high': [['high'], short(() => 1 / 1.4)],
  'short by 1.5 from day 500': [['change', 'low'], short((day) => (day >= 500 ? 1.5 : 1))],
  'short by 1.5 until day 350': [['change'], short((day) => (day < 350 ? 1.5 : 1))],
  't4 tails, right at 99%': [['tail'], fatTails],
  'historical simulation of GARCH losses': [['slow'], historical({ garch: GARCH })],
  'short by 1.5 in the last quarter': [['change', 'low'], short((day, days) => (day >= days - 63 ? 1.5 : 1))],
} as const;

/** The position wanders by 5% a day. With `gaps`, one row in 50 is absent and one cell in 100 blank. */
export function plantedDesk(
  fault: keyof typeof PLANTED,
  seed: number,
  { days = 750, moving = true, gaps = false } = {},
): Series {
  const random = new Random(seed, 41);
  const { losses, var99, pit } = PLANTED[fault][1](days, random, seed);
  const moves = new Float64Array(days);
  random.fillNormal(moves);
  let size = 0;
  const position = moves.map((move) => 1e6 * Math.exp(moving ? (size = 0.99 * size + 0.05 * move) : 0));
  const series = {
    ...seriesOf({
      pit,
      pnl: losses.map((loss, day) => -loss * position[day]),
      var99: var99.map((value, day) => value * position[day]),
    }),
    dates: weekdays(days),
  };
  if (!gaps) return series;
  const isKept = series.dates.map(() => random.uniform() >= 0.02);
  const dates = series.dates.filter((_, day) => isKept[day]);
  const thinned = mapColumns(series, (values) =>
    values.filter((_, day) => isKept[day]).map((value) => (random.uniform() < 0.01 ? NaN : value)),
  );
  return { ...thinned, dates, days: dates.length };
}

export const withoutPit = (series: Series): Series => ({ ...series, pit: null });
export const onlyPit = (series: Series): Series => ({ ...series, pnl: null, valueAtRisk: [] });

/** VaR keeps its value until a day on which it is recomputed. */
export function recomputedOn(series: Series, isDue: (day: number, dates: string[]) => boolean): Series {
  const values = series.valueAtRisk[0].values.slice();
  for (let day = 1; day < values.length; day++) if (!isDue(day, series.dates)) values[day] = values[day - 1];
  return { ...series, valueAtRisk: [{ level: 0.99, values }] };
}

export const monthly = (day: number, dates: string[]) => dates[day].slice(0, 7) !== dates[day - 1].slice(0, 7);
export const weekly = (day: number, dates: string[]) =>
  new Date(dates[day]).getUTCDay() < new Date(dates[day - 1]).getUTCDay();

/** Adds actual P&L, with intraday trading of 2% of VaR and a daily income given as a share of VaR. */
export function withActualPnl(series: Series, income: number, seed = 1): Series {
  const noise = new Float64Array(series.days);
  new Random(seed, 42).fillNormal(noise);
  const actualPnl = series.pnl.map(
    (pnl, day) => pnl + (0.02 * noise[day] + income) * series.valueAtRisk[0].values[day],
  );
  return { ...series, pnl: null, hypotheticalPnl: series.pnl, actualPnl };
}
