// REACT: do large losses follow volatile days? It is our addition to the paper, whose four lags miss a slow reaction.
import { centred, dot, sum } from '../numerics/vectors.ts';
import { applyCvt } from './conditional.ts';
import { present } from './descriptive.ts';
import type { Layout } from './layout.ts';
import type { Cvt, ReactionTest } from './test-definition.ts';

/** E[h(U)] for uniform U. */
export function cvtMean(cvt: Cvt): number {
  if (cvt.kind === 'power') return 1 / (1 + cvt.power);
  return (cvt.kind === 'exceedance' ? 1 : 2) * (1 - cvt.level);
}

/** How much more volatile than usual each day was. A day without a value gives 0. */
function surprises({ cvt }: ReactionTest, layout: Layout, pit: Float64Array): Float64Array {
  if (cvt.kind === 'move') {
    const { moves = new Float64Array(layout.days) } = layout;
    const known = present(moves);
    const mean = sum(known) / known.length;
    return moves.map((move) => (Number.isNaN(move) ? 0 : move - mean));
  }
  const mean = cvtMean(cvt);
  const values = applyCvt(cvt, pit, layout.tail).map((value) => value - mean);
  for (const day of layout.unknown) values[day] = 0;
  return values;
}

/** For every day: x₁ = 0 and xₜ = λ xₜ₋₁ + (1 − λ) (h(Pₜ₋₁) − E h), where λ is the decay. */
export function memoryOf(test: ReactionTest, layout: Layout, pit: Float64Array): Float64Array {
  const past = surprises(test, layout, pit);
  const x = new Float64Array(layout.days);
  for (let day = 1; day < x.length; day++) x[day] = test.decay * x[day - 1] + (1 - test.decay) * past[day - 1];
  return x;
}

/** Z = Σ (x − x̄) W / (σ √Σ (x − x̄)²), over the tested days. NaN where x does not vary. */
export function reactionZ(x: Float64Array, w: Float64Array, deviation: number): number {
  const swings = centred(x);
  const spread = dot(swings, swings);
  // x lies within ±1, so less than this is rounding.
  return spread > 1e-20 ? dot(swings, w) / (deviation * Math.sqrt(spread)) : NaN;
}
