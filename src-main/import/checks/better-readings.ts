// An assumption must not decide the result. Where another usual reading fits the numbers far better, that is a doubt.
import { binomialAtLeast, binomialAtMost, normalQuantile } from '../../engine/numerics/distributions.ts';
import type { Assumption } from '../../portfolio/assumptions.ts';
import { atLevel, PNL_HOLDS_LOSSES, scaling } from '../../portfolio/findings/doubts.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { USUAL_HORIZONS } from '../../portfolio/findings/usual-readings.ts';
import { countAtLeast } from '../../portfolio/ranks.ts';
import { mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import { count, counted, percent } from '../../words.ts';
import { objection, type Testimony } from './testimony.ts';

/** How many times likelier the exceptions must be under the other reading. Many a poor model is lopsided. */
const ODDS = { level: 50, sign: 1_000 };
/** A count fits a level unless it is this rare under it. */
const RARE = 0.002;
/** The other usual levels, each with the size of its VaR in standard deviations. Fat tails make an ordinary day look calm. */
const OTHER_LEVELS = [
  { level: 0.9, least: 0.9, most: 1.5 },
  { level: 0.95, least: 1.15, most: 2.15 },
  { level: 0.975, least: 1.5, most: 2.15 },
];
/** Hardly any 99% VaR is as small as this. */
const SIZE_OF_95 = 1.85;
/** A VaR this many times a normal one-day VaR is nearer to ten days' than to a cautious model's. */
const LONG_SIZE = { stated: 2.8, assumed: 2.6 };
const DAYS_TO_JUDGE_SIZE = 100;

interface Outcomes {
  level: number;
  days: number;
  exceptions: number;
  /** The days on which a profit passed VaR. */
  gains: number;
  /** VaR in standard deviations of P&L, estimated from its mean size. Null where there are only flags. */
  size: number | null;
}

function outcomesOf(series: Series): Outcomes | null {
  const [pnl, forecast, flags] = [testedPnl(series), mainVar(series), series.exceptionFlags?.[0]];
  if (!pnl || !forecast) {
    if (!flags) return null;
    const [days, exceptions] = [countAtLeast(flags.values, 0), countAtLeast(flags.values, 1)];
    return { level: flags.level, days, exceptions, gains: 0, size: null };
  }
  let [days, exceptions, gains, traded, sum] = [0, 0, 0, 0, 0];
  for (let day = 0; day < pnl.length; day++) {
    const loss = -pnl[day] / forecast.values[day];
    if (!(forecast.values[day] > 0) || Number.isNaN(loss)) continue;
    days++;
    if (loss > 1) exceptions++;
    if (loss < -1) gains++;
    if (loss !== 0) traded++;
    sum += Math.abs(loss);
  }
  return { level: forecast.level, days, exceptions, gains, size: traded / sum / Math.sqrt(Math.PI / 2) };
}

function fits(exceptions: number, days: number, level: number): boolean {
  return Math.min(binomialAtLeast(exceptions, days, 1 - level), binomialAtMost(exceptions, days, 1 - level)) > RARE;
}

/** Against the rate that fits this count best, so that different counts can be compared. */
function logLikelihood(exceptions: number, days: number, level: number): number {
  const term = (times: number, chance: number): number => (times === 0 ? 0 : times * Math.log((chance * days) / times));
  return term(exceptions, 1 - level) + term(days - exceptions, level);
}

function otherLevel({ level, days, exceptions, size }: Outcomes): Testimony {
  const likelihood = (other: number): number => logLikelihood(exceptions, days, other);
  const sized = OTHER_LEVELS.filter(({ least, most }) => size === null || (size > least && size < most)).map(
    (other) => other.level,
  );
  const others = sized.filter(
    (other) => likelihood(other) - likelihood(level) > Math.log(ODDS.level) && fits(exceptions, days, other),
  );
  // Few exceptions may leave the count undecided, while VaR's size is plainly that of a lower level.
  const isPlainlyLower = size !== null && days >= DAYS_TO_JUDGE_SIZE && size < SIZE_OF_95 && sized.includes(0.95);
  if (others.length === 0 && isPlainlyLower && likelihood(0.95) > likelihood(level)) others.push(0.95);
  // 95% is by far the commonest other level.
  const rank = (other: number): number => likelihood(other) + (other === 0.95 ? Math.log(10) : 0);
  const [best] = others.sort((a, b) => rank(b) - rank(a));
  if (!best) return {};
  const message = `The file gives no level, and ${percent(level)} is assumed. ${count(exceptions)} of ${counted(days, 'day')} are exceptions, which fits a VaR at ${percent(best)} far better.`;
  return objection('level-assumed', `VaR may not be at ${percent(level)}`, message, others.map(atLevel));
}

function otherHorizon({ level, days: rows, exceptions, size }: Outcomes, isLevelAssumed: boolean): Testimony {
  if (size === null || rows < DAYS_TO_JUDGE_SIZE || level > 0.99) return {};
  const proportion = size / normalQuantile(level);
  if (proportion < LONG_SIZE[isLevelAssumed ? 'assumed' : 'stated'] || exceptions > RARE * rows) return {};
  const miss = (days: number): number => Math.abs(Math.log(proportion / Math.sqrt(days))) - (days === 10 ? 0.15 : 0);
  const horizons = USUAL_HORIZONS.filter((days) => miss(days) < 0.2).sort((a, b) => miss(a) - miss(b));
  if (horizons.length === 0) return {};
  const message = `The file gives no horizon, and one day is assumed. VaR is about ${size.toFixed(0)} standard deviations of P&L, where ${normalQuantile(level).toFixed(1)} is usual. That fits a VaR over ${horizons[0]} days far better.`;
  return objection('var-too-large', 'VaR may not be a one-day VaR', message, horizons.map(scaling));
}

function otherSign({ level, days, exceptions, gains, size }: Outcomes): Testimony {
  if (size === null) return {};
  const odds = logLikelihood(gains, days, level) - logLikelihood(exceptions, days, level);
  const rate = exceptions / days / (1 - level);
  // A normal VaR on skewed P&L is passed up to about three times too often, and is rightly read.
  if (odds < Math.log(ODDS.sign) || (rate > 1 && rate < 4.5) || logLikelihood(gains, days, level) < -2) return {};
  const isLopsided = binomialAtMost(Math.min(gains, exceptions), gains + exceptions, 0.5) < RARE;
  if (gains === 0 || !isLopsided) return {};
  const message = `The file does not give the sign of P&L, and profit is taken as positive. Losses then pass VaR on ${counted(exceptions, 'day')} of ${count(days)} and profits on ${count(gains)}, which fits far better if the column holds losses.`;
  return objection('pnl-reversed', 'P&L may have the wrong sign', message, [PNL_HOLDS_LOSSES]);
}

/** PIT shows the level, horizon and sign of its VaR directly, so with it there is nothing to guess. */
export function betterReadings(series: Series, assumed: Assumption[]): Finding[] {
  const outcomes = series.pit ? null : outcomesOf(series);
  if (!outcomes || outcomes.days === 0) return [];
  const lacks = (name: Assumption): boolean => assumed.includes(name);
  const found = [
    lacks('horizon') && otherHorizon(outcomes, lacks('level')).doubts,
    lacks('level') && otherLevel(outcomes).doubts,
    lacks('sign') && otherSign(outcomes).doubts,
  ];
  return found.find(Boolean) || [];
}
