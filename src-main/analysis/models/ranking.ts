import { dieboldMariano } from '../../engine/classical/diebold-mariano.ts';
import { mean } from '../../engine/classical/scores.ts';
import { normalCdf } from '../../engine/numerics/distributions.ts';
import { holm } from '../../engine/simulation/multiplicity.ts';
import { finite } from '../result.ts';

/** One model's place by one score. */
export interface Rank {
  loss: number;
  /** Models that tie are all best. */
  isBest: boolean;
  /** Against the best, so never negative. Null for the best itself, and where the two never differ by chance. */
  z: number | null;
  pValue: number | null;
}

/** Fewer days than this give no usable variance. */
const FEWEST_DAYS = 20;

/**
 * From each model's daily losses, or null where it has none. The best is known only after looking, so the p-values
 * are adjusted for every pair that could have been shown.
 */
export function rank(losses: (Float64Array | null)[]): (Rank | null)[] {
  const scored = losses.flatMap((daily, model) => (daily?.length ? [{ model, daily, loss: mean(daily) }] : []));
  scored.sort((a, b) => a.loss - b.loss);
  const pairs = scored.flatMap((better, place) =>
    scored
      .slice(place + 1)
      .map(({ daily }) => (daily.length < FEWEST_DAYS ? null : finite(dieboldMariano(daily, better.daily)))),
  );
  const adjusted = holm(pairs.map((z) => (z === null ? null : 2 * normalCdf(-Math.abs(z)))));
  return losses.map((_, model) => {
    const place = scored.findIndex((entry) => entry.model === model);
    if (place < 0) return null;
    // The best model's pairs come first.
    return {
      loss: scored[place].loss,
      isBest: scored[place].loss - scored[0].loss <= 1e-12 * Math.abs(scored[0].loss),
      z: pairs[place - 1] ?? null,
      pValue: adjusted[place - 1] ?? null,
    };
  });
}
