// A model learns of a day's P&L only afterwards. So what a VaR's moves follow shows how it is dated, and which sign is a loss.
import { chiSquareTail } from '../../engine/numerics/distributions.ts';
import { counted } from '../../words.ts';
import { correlate, standardErrors, type Correlation } from '../correlation.ts';
import { countAtLeast, ranksOf, sortedFinite } from '../ranks.ts';
import { mainVar, testedPnl, type Series } from '../series.ts';
import { doubted, PNL_HOLDS_LOSSES, VAR_BY_ORIGIN } from './doubts.ts';
import { dayBefore, finding, type Finding } from './finding.ts';

/** The chance, for each kind of evidence, that a VaR which takes no notice of P&L shows it. */
const FALSE_ALARM_RATE = 5e-4;
const FEWEST_STANDARD_ERRORS = 3.5;
/** A model that follows its positions too little gives a weak correlation, which enough days make significant. */
const WEAKEST_CORRELATION = 0.2;
/** The same guard for rises: the P&L that they follow is typically among the worst 5%. */
const WEAKEST_SURPRISE = -Math.log(0.05);
/** About as often as a 99% historical-simulation VaR rises. */
const RISES_A_DAY = 0.012;
/** A loss this near to VaR can raise a quantile that is interpolated. */
const NEAR_VAR = 0.85;
const LARGEST_STEP = 1.5;
const PIT_DAYS = { fewest: 20, most: 250 };

interface Timing {
  /** Loss over VaR on the same row. Under a sound model, that VaR's move says nothing about it. */
  losses: Float64Array;
  /** The logarithm of VaR over the day before's. */
  moves: Float64Array;
}

function timingOf(series: Series): Timing | null {
  const [pnl, limit] = [testedPnl(series), mainVar(series)?.values.map((value) => (value > 0 ? value : NaN))];
  if (!pnl || !limit) return null;
  const moves = limit.map((value, day) => Math.log(value / limit[day - 1]));
  return { losses: pnl.map((profit, day) => -profit / limit[day]), moves };
}

/** The days of the largest rises. */
function risesOf(moves: Float64Array): number[] {
  const sorted = sortedFinite(moves);
  const least = sorted[Math.max(0, sorted.length - Math.max(3, Math.ceil(RISES_A_DAY * sorted.length)))];
  return [...moves.keys()].filter((day) => moves[day] > 0 && moves[day] >= least);
}

/** Fisher's sum of −log p, where p is the share of days with a value as high as each of these. */
function surprise(values: Float64Array, days: number[]): number {
  const total = countAtLeast(values, -Infinity);
  return days.reduce(
    (sum, day) => (values[day] > 0 ? sum - Math.log(countAtLeast(values, values[day]) / total) : sum),
    0,
  );
}

function isBeyondChance(total: number, days: number): boolean {
  return days > 0 && total > WEAKEST_SURPRISE * days && chiSquareTail(2 * total, 2 * days) < FALSE_ALARM_RATE;
}

/** EWMA, GARCH and filtered models move every day with the size of the last P&L. */
function followsSize({ losses, moves }: Timing): string {
  const [moveRanks, sizeRanks] = [ranksOf(moves), ranksOf(losses.map(Math.abs))];
  const [same, before] = [correlate(moveRanks, sizeRanks), correlate(moveRanks, sizeRanks, -1)];
  const isClear =
    same.correlation > WEAKEST_CORRELATION + Math.max(0, before.correlation) &&
    standardErrors(same) > FEWEST_STANDARD_ERRORS;
  return isClear
    ? `VaR moves with the size of the same day’s P&L (rank correlation ${same.correlation.toFixed(2)}), not the day before’s (${before.correlation.toFixed(2)}).`
    : '';
}

/** Historical simulation rises only when a large loss enters its window. */
function followsLosses({ losses, moves }: Timing): string {
  const rises = risesOf(moves);
  const same = surprise(losses, rises);
  const before = surprise(dayBefore(losses).map(Math.abs), rises);
  return isBeyondChance(same, rises.length) && same > 1.5 * before
    ? 'The largest rises in VaR come on the very day of a large loss, not the day after.'
    : '';
}

/** One or two rises are too few for the test above, but they suffice where each fits and one hides an exception. */
function hidesException({ losses, moves }: Timing): string {
  const overEarlier = losses.map((loss, day) => loss * Math.exp(moves[day]));
  const rises = [...moves.keys()].filter((day) => moves[day] > 0);
  const isHidden = (day: number): boolean => overEarlier[day] > 1 && losses[day] <= 1 && losses[day - 1] < NEAR_VAR;
  // A larger position raises VaR and loss alike, so a rise must be small, and must end near the loss.
  const fits = (day: number): boolean => losses[day] > NEAR_VAR && moves[day] < Math.log(LARGEST_STEP);
  if (!rises.every(fits)) return '';
  if (rises.some(isHidden)) return 'VaR rises only on the very day of a large loss, and then covers it.';
  return rises.filter((day) => losses[day - 1] < NEAR_VAR).length >= 2
    ? 'VaR rises only on the very day of a large loss, not the day after.'
    : '';
}

/** PIT is a rising function of the loss over the VaR that was really in force. */
function pitFollowsRowBefore({ losses, moves }: Timing, pit: Float64Array | null): string {
  if (!pit) return '';
  const days = [...pit.keys()]
    .filter((day) => !Number.isNaN(losses[day] + moves[day] + pit[day]))
    .slice(-PIT_DAYS.most);
  if (days.length < PIT_DAYS.fewest) return '';
  const ranksOn = (valueOn: (day: number) => number): Float64Array => ranksOf(new Float64Array(days.map(valueOn)));
  const pitRanks = ranksOn((day) => pit[day]);
  const own = correlate(
    pitRanks,
    ranksOn((day) => losses[day]),
  );
  const before = correlate(
    pitRanks,
    ranksOn((day) => losses[day] * Math.exp(moves[day])),
  );
  // In a short series, two ranks that swap by chance must not quadruple the misfit.
  const misfit = ({ correlation }: Correlation): number => 1 - correlation + 50 / days.length ** 3;
  return before.correlation > 0.99 && misfit(before) < misfit(own) / 4
    ? 'PIT agrees with the VaR of the row before much better than with that of its own row.'
    : '';
}

export function varDatedByOrigin(series: Series): Finding[] {
  const timing = timingOf(series);
  const evidence =
    timing &&
    (followsSize(timing) || followsLosses(timing) || hidesException(timing) || pitFollowsRowBefore(timing, series.pit));
  if (!evidence) return [];
  const message = `${evidence} A VaR dated by the day on which it was made has already seen that day’s loss, which hides exceptions.`;
  return [doubted(finding('var-dated-by-origin', 'warning', message), 'VaR may be dated a day early', [VAR_BY_ORIGIN])];
}

/** A VaR that moves in rare steps is historical simulation, which rises after losses and never after profits. */
export function varFollowsProfits(series: Series): Finding[] {
  const timing = timingOf(series);
  if (!timing || countAtLeast(timing.moves.map(Math.abs), Number.MIN_VALUE) > series.days / 5) return [];
  const { losses, moves } = timing;
  const rises = risesOf(moves);
  const profits = dayBefore(losses).map((loss) => -loss);
  const answersALoss = losses.some((loss, day) => loss > 1 && moves[day + 1] > 0);
  if (answersALoss || rises.length < 3 || !isBeyondChance(surprise(profits, rises), rises.length)) return [];
  const message = `The ${counted(rises.length, 'largest rise')} in VaR followed large profits, and no loss above VaR was followed by a rise. If the column holds losses, the wrong tail is being tested.`;
  return [doubted(finding('pnl-reversed', 'warning', message), 'P&L may have the wrong sign', [PNL_HOLDS_LOSSES])];
}
