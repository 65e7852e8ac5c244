import { counted, percent } from '../../words.ts';
import { median, sortedFinite } from '../ranks.ts';
import { mainVar, testedPnl, type Series } from '../series.ts';
import { atLevel, doubted, scaling, VAR_HOLDS_ES } from './doubts.ts';
import { daysWhere, finding, type Finding, type Remedy } from './finding.ts';
import { normalQuantile } from '../../engine/numerics/distributions.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { gridStep } from '../resolution.ts';
import { normalShortfall, USUAL_HORIZONS, USUAL_LEVELS } from './usual-readings.ts';

const FEWEST_DAYS = 3;
/** One day's P&L in 100 is about as large as a one-day VaR, and about a third of a ten-day one. */
const OUT_OF_REACH = 0.4;
const DAYS_TO_JUDGE_REACH = 200;

/**
 * A VaR that PIT shows to be at another level or horizon. A bad model cannot do this, since its PIT errs with its VaR.
 * Nor can spurious PIT values, which fall on ordinary days.
 */
export function varAtAnotherLevel(series: Series, resolution: Resolution): Finding[] {
  const [{ pit }, pnl, forecast] = [series, testedPnl(series), mainVar(series)];
  if (!pit || !pnl || !forecast) return [];
  const { level, values } = forecast;
  const losses = pnl.map((profit, day) => (values[day] > 0 && !Number.isNaN(pit[day]) ? -profit / values[day] : NaN));
  const disputedAt = (other: number): number[] =>
    daysWhere(series, (day) => !Number.isNaN(losses[day]) && pit[day] >= other !== losses[day] > 1);
  const doubt = (message: string, remedies: Remedy[]): Finding[] => [
    doubted(finding('var-level', 'warning', message), `VaR may not be the one-day ${percent(level)} VaR`, remedies),
  ];

  const exceptions = daysWhere(series, (day) => losses[day] > 1);
  const unremarkable = exceptions.filter((day) => pit[day] < 1 - 1.75 * (1 - level));
  const fitsBetter = (other: number): boolean =>
    other < level && disputedAt(other).length <= disputedAt(level).length / 4;
  const best = unremarkable.length >= FEWEST_DAYS && USUAL_LEVELS.find(fitsBetter);
  if (best) {
    return doubt(`Losses pass the VaR where PIT passes ${percent(best)}, not ${percent(level)}.`, [atLevel(best)]);
  }

  const multiple = normalMultiple(pit, losses);
  if (multiple !== null) {
    const is = (expected: number): boolean => Math.abs(multiple / expected - 1) < 0.015;
    const remedies = [
      ...(is(normalShortfall(level)) ? [VAR_HOLDS_ES] : []),
      ...USUAL_LEVELS.filter((other) => is(normalQuantile(other))).map(atLevel),
      ...USUAL_HORIZONS.filter((days) => is(normalQuantile(level) * Math.sqrt(days))).map(scaling),
    ];
    if (is(normalQuantile(level))) return [];
    const message = `PIT is that of a normal law in which VaR is ${multiple.toFixed(2)} standard deviations, where the ${percent(level)} VaR is ${normalQuantile(level).toFixed(2)}.`;
    if (remedies.length > 0)
      return doubt(`${message}${remedies[0] === VAR_HOLDS_ES ? ' That is its expected shortfall.' : ''}`, remedies);
  }

  const sorted = sortedFinite(losses);
  const large = sorted[Math.floor(0.9 * sorted.length)];
  const tail = daysWhere(series, (day) => pit[day] >= level && losses[day] >= large);
  const far = tail.filter((day) => losses[day] < 0.6);
  if (unremarkable.length > 0) return [];
  if (far.length < FEWEST_DAYS - 1 || far.length < 0.6 * tail.length) {
    const short = shortOfVar(pit, losses, tail, level, gridStep(resolution));
    const message = `On ${counted(short, 'day')} PIT passes ${percent(level)} while the loss is under the VaR, and never the other way round. The column may hold expected shortfall, a VaR at a higher level, or an add-on.`;
    return short > 0
      ? doubt(message, [
          VAR_HOLDS_ES,
          ...USUAL_LEVELS.filter((other) => other > level)
            .slice(0, 1)
            .map(atLevel),
        ])
      : [];
  }
  // The smallest loss that reaches the level is about the one-day VaR.
  const share = Math.min(...far.map((day) => losses[day]));
  const miss = (horizon: number): number => Math.abs(Math.log((share * Math.sqrt(horizon)) / 1.1));
  const horizons = USUAL_HORIZONS.filter((horizon) => miss(horizon) < 0.3).sort((a, b) => miss(a) - miss(b));
  const typical = median(Float64Array.from(far, (day) => losses[day]));
  return doubt(
    `On ${counted(far.length, 'day')} PIT passes ${percent(level)} with a loss of only about ${typical.toPrecision(2)} times the VaR. The VaR may be for a longer horizon, or stressed.`,
    horizons.map(scaling),
  );
}

/** VaR in standard deviations, where PIT is exactly that of a normal law about zero. It needs no exception to show. */
function normalMultiple(pit: Float64Array, losses: Float64Array): number | null {
  const multiples: number[] = [];
  for (let day = pit.length - 1; day >= 0 && multiples.length < 30; day--) {
    if (pit[day] > 0.7 && pit[day] < 0.995 && losses[day] > 0) multiples.push(normalQuantile(pit[day]) / losses[day]);
  }
  const [least, most] = [Math.min(...multiples), Math.max(...multiples)];
  return multiples.length >= 15 && most < 1.01 * least ? (least + most) / 2 : null;
}

/** The days on which PIT passes the level short of VaR, where that is the rule and no matter of rounding or convention. */
function shortOfVar(pit: Float64Array, losses: Float64Array, tail: number[], level: number, step: number): number {
  const short = tail.filter((day) => losses[day] < 0.98);
  const clear = short.filter((day) => pit[day] > level + Math.max(0.25 * (1 - level), 1.25 * step));
  const mildest = Math.min(...short.map((day) => losses[day]));
  // PIT from another model or another P&L disagrees both ways.
  const isOneWay = !losses.some((loss, day) => pit[day] < level && loss > Math.min(1, 1.1 * mildest));
  return isOneWay && clear.length > 0 && short.length + clear.length >= 4 ? short.length : 0;
}

/** Without PIT, only its size gives away a VaR for ten days, or a stressed one, under a plain header. */
export function varOutOfReach(series: Series): Finding[] {
  const [pnl, forecast] = [testedPnl(series), mainVar(series)];
  if (series.pit || !pnl || !forecast || forecast.level > 0.99) return [];
  const sizes = sortedFinite(pnl.map((value, day) => (value === 0 ? NaN : Math.abs(value / forecast.values[day]))));
  const reach = sizes[Math.floor(0.99 * sizes.length)];
  if (sizes.length < DAYS_TO_JUDGE_REACH || reach >= OUT_OF_REACH) return [];
  const message =
    `On 99 days in 100, profit or loss is under ${Math.ceil(100 * reach)}% of the VaR. ` +
    'The VaR may be for a longer horizon, or stressed, or the model is very cautious.';
  return [doubted(finding('var-too-large', 'warning', message), 'VaR may not be a one-day VaR', [scaling(10)])];
}
