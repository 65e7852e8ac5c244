import { counted, percent } from '../../words.ts';
import { median, sortedFinite } from '../ranks.ts';
import { mainVar, testedPnl, type Series } from '../series.ts';
import { doubted, remedy } from './doubts.ts';
import { daysWhere, finding, type Finding, type Remedy } from './finding.ts';

const USUAL_LEVELS = [0.9, 0.95, 0.975, 0.99, 0.995];
const USUAL_HORIZONS = [5, 10, 20];
const FEWEST_DAYS = 3;
/** One day's P&L in 100 is about as large as a one-day VaR, and about a third of a ten-day one. */
const OUT_OF_REACH = 0.4;
const DAYS_TO_JUDGE_REACH = 200;

const scaling = (horizon: number): Remedy =>
  remedy(`Scale it from ${horizon} days to one`, { horizon, longHorizon: 'scale' });

/**
 * A VaR that PIT shows to be at another level or horizon. A bad model cannot do this, since its PIT errs with its VaR.
 * Nor can spurious PIT values, which fall on ordinary days.
 */
export function varAtAnotherLevel(series: Series): Finding[] {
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
    return doubt(`Losses pass the VaR where PIT passes ${percent(best)}, not ${percent(level)}.`, [
      remedy(`Read VaR at ${percent(best)}`, { varLevel: best }),
    ]);
  }

  const sorted = sortedFinite(losses);
  const large = sorted[Math.floor(0.9 * sorted.length)];
  const tail = daysWhere(series, (day) => pit[day] >= level && losses[day] >= large);
  const far = tail.filter((day) => losses[day] < 0.6);
  if (far.length < FEWEST_DAYS - 1 || far.length < 0.6 * tail.length || unremarkable.length > 0) return [];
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
