// Du and Escanciano (2017). A day's cumulative violation is (P − α)₊ / (1 − α), which is the ZU transform on [α, 1].
import type { Random } from '../simulation/random.ts';
import { gridOf, onGrid, type Resolution } from '../simulation/true-model.ts';
import { exceptionSampler, type ExceptionDays } from './exception-days.ts';

export const SHORTFALL_LAGS = 4;

/** The cumulative violations above 0, and their days. */
export interface Violations {
  days: ExceptionDays;
  values: number[];
}

export function violationsOf(pit: Float64Array, level: number): Violations {
  const days = [...pit.keys()].filter((day) => pit[day] > level);
  return { days, values: days.map((day) => (pit[day] - level) / (1 - level)) };
}

export function severity({ values }: Violations): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function gridStep(resolution: Resolution): number {
  if (resolution.kind === 'decimals') return 10 ** -resolution.decimals;
  return resolution.kind === 'scenarios' ? 1 / resolution.scenarios : 0;
}

/** Draws a correct model's violations on the days that `pit` has. */
export function violationSampler(
  pit: Float64Array,
  level: number,
  resolution: Resolution,
): (random: Random) => Violations {
  // A grid can lift a value from just below the level to above it.
  const lowest = Math.max(Number.MIN_VALUE, level - gridStep(resolution));
  const [drawDays, grid] = [exceptionSampler(pit.length, lowest), gridOf(resolution)];
  return (random) => {
    const violations: Violations = { days: [], values: [] };
    for (const day of drawDays(random)) {
      const exact = lowest + (1 - lowest) * random.uniform();
      const drawn = grid ? onGrid(exact, grid) : exact;
      if (drawn <= level || Number.isNaN(pit[day])) continue;
      violations.days.push(day);
      violations.values.push((drawn - level) / (1 - level));
    }
    return violations;
  };
}

/** The unconditional test: Z of the mean violation. */
export function severityZ(total: number, days: number, level: number): number {
  const p = 1 - level;
  return (total - (days * p) / 2) / Math.sqrt(days * (p / 3 - p ** 2 / 4));
}

/**
 * The conditional test, for any violations on the days that `pit` has: their Box-Pierce statistic about the null mean.
 * NaN without a violation, or without pairs of days at some lag.
 */
export function shortfallAutocorrelation(pit: Float64Array, level: number): (violations: Violations) => number {
  const centre = (1 - level) / 2;
  const known = new Uint8Array(pit.length + 2 * SHORTFALL_LAGS);
  pit.forEach((value, day) => (known[day + SHORTFALL_LAGS] = Number.isNaN(value) ? 0 : 1));
  const pairs = Array.from({ length: SHORTFALL_LAGS + 1 }, (_, lag) =>
    known.reduce((sum, isKnown, day) => sum + (day >= lag ? isKnown * known[day - lag] : 0), 0),
  );
  const products = new Float64Array(SHORTFALL_LAGS + 1);
  return ({ days, values }) => {
    if (days.length === 0) return NaN;
    // Σ (Hₛ − c)(Hₜ − c) = Σ Hₛ Hₜ − c Σ (Hₛ + Hₜ) + c² × pairs, and only violations add to the two sums.
    products.fill(0);
    for (let i = 0; i < days.length; i++) {
      const at = days[i] + SHORTFALL_LAGS;
      for (let lag = 0; lag <= SHORTFALL_LAGS; lag++) {
        products[lag] -= centre * values[i] * (known[at - lag] + known[at + lag]);
      }
      for (let j = i; j < days.length && days[j] - days[i] <= SHORTFALL_LAGS; j++) {
        products[days[j] - days[i]] += values[i] * values[j];
      }
    }
    const variance = products[0] / pairs[0] + centre ** 2;
    let sum = 0;
    for (let lag = 1; lag <= SHORTFALL_LAGS; lag++) sum += ((products[lag] / pairs[lag] + centre ** 2) / variance) ** 2;
    return pairs[0] * sum;
  };
}
