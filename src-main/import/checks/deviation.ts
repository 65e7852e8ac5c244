import { normalQuantile } from '../../engine/numerics/distributions.ts';
import { atLevel, scaling, VAR_HOLDS_ES, VAR_BY_ORIGIN } from '../../portfolio/findings/doubts.ts';
import { normalShortfall, USUAL_HORIZONS, USUAL_LEVELS } from '../../portfolio/findings/usual-readings.ts';
import { sortedFinite } from '../../portfolio/ranks.ts';
import { percent } from '../../words.ts';
import { usualSize, type Witness } from '../series/draft.ts';
import { quoted } from '../wording.ts';
import { later, objection, type Tested, type Testimony } from './testimony.ts';

/** A deviation may be in percent, for a year, or both. */
const SCALES = [1, 0.01, 1 / Math.sqrt(252), 0.01 / Math.sqrt(252)];
/** The median size of a normal variable, in standard deviations. */
const MEDIAN_SIZE = 0.6745;
/** Between the quartiles of VaR over the deviation, where one is made from the other. */
const WIDEST_SPREAD = 0.02;
const FEWEST_DAYS = 20;

/** VaR in daily standard deviations, where that is the same on every day. */
function multipleOf(
  deviations: Float64Array,
  means: Float64Array | undefined,
  { pnl, forecast }: Tested,
): number | null {
  const size = usualSize(pnl.map((profit, day) => profit / deviations[day])) / MEDIAN_SIZE;
  const scale = SCALES.find((factor) => Math.abs(Math.log(size / factor)) < Math.log(1.9));
  if (!scale || usualSize(deviations.map((value, day) => value / deviations[day - 1] - 1)) < 1e-4) return null;
  for (const drift of means ? [means, null] : [null]) {
    const multiples = sortedFinite(
      forecast.values.map((value, day) => (value + (drift?.[day] ?? 0)) / deviations[day] / scale),
    );
    const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => multiples[Math.floor(share * multiples.length)]);
    if (multiples.length >= FEWEST_DAYS && high - low < WIDEST_SPREAD * middle) return middle;
  }
  return null;
}

/** A VaR that is a fixed multiple of a standard deviation gives away its level, horizon and measure. */
export function deviationTestimony({ kind, column, values }: Witness, tested: Tested, others: Witness[]): Testimony {
  const own = kind === 'variance' ? values.map(Math.sqrt) : values;
  const means = others.find((other) => other.kind === 'mean')?.values;
  const sizes = others.filter((other) => other.kind === 'position' || other.kind === 'value');
  const multipleAt = (shift: number): number | undefined =>
    [own, ...sizes.map((size) => own.map((value, day) => value * Math.abs(size.values[day])))]
      .map((deviations) => multipleOf(later(deviations, shift), means, tested))
      .find((found) => found !== null);
  const [multiple, ofNextDay] = [multipleAt(0) ?? multipleAt(-1), multipleAt(1)];
  const name = `${kind === 'variance' ? 'the root of ' : ''}${quoted(column.key)}`;
  if (multiple === undefined) {
    const message = `Each VaR is a fixed multiple of ${name} on the next row, and not on its own.`;
    return ofNextDay ? objection('var-dated-by-origin', 'VaR may be dated a day early', message, [VAR_BY_ORIGIN]) : {};
  }

  const { level } = tested.forecast;
  const is = (expected: number, tolerance = 0.012): boolean => Math.abs(multiple / expected - 1) < tolerance;
  if (is(normalQuantile(level))) return { confirms: 'level' };
  // Student's t has quantiles near these too, so a match must be close, or else far from any such quantile.
  const other =
    USUAL_LEVELS.find((usual) => is(normalQuantile(usual), usual > level ? 0.002 : 0.012)) ??
    (level >= 0.99 && is(1.57, 0.12) ? 0.95 : undefined);
  const horizon = USUAL_HORIZONS.find((days) => is(1.06 * normalQuantile(level) * Math.sqrt(days), 0.09));
  const remedy = other
    ? atLevel(other)
    : horizon
      ? scaling(horizon)
      : is(normalShortfall(level), 0.002)
        ? VAR_HOLDS_ES
        : null;
  if (!remedy) return {};
  const message = `VaR is always ${multiple.toFixed(2)} times ${name}, where a normal law has its one-day ${percent(level)} VaR at ${normalQuantile(level).toFixed(2)}.`;
  return objection(
    horizon ? 'var-too-large' : 'var-level',
    `VaR may not be the one-day ${percent(level)} VaR`,
    message,
    [remedy],
  );
}
