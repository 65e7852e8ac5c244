// Each day's scale as a change and a slow reaction explain it, and the factors on VaR that follow.
import { bestStep, type Step } from './change.ts';
import { boundedFactor, scaledFactor, type BoundedFactor } from './factor.ts';
import { divided, fitReaction, mean, sizesOf, type Reaction } from './sizes.ts';

/** What the evidence for a step must exceed, besides the evidence for memory that is left after it. */
const CHANGED = 14;

export interface Decomposition {
  /** For the best step, whether or not it counts as a change. Null where there are too few days to look for one. */
  changeEvidence: number | null;
  change: Step | null;
  /** With any change taken out. */
  reaction: Reaction;
  /** The ratios, with the days before a change brought to today's size. */
  ratiosNow: Float64Array;
}

export function decompose(ratios: Float64Array): Decomposition {
  const sizes = sizesOf(ratios);
  const reaction = fitReaction(sizes);
  const step = bestStep(sizes, reaction.cost);
  if (!step || step.evidence <= CHANGED + step.reaction.evidence) {
    return { changeEvidence: step?.evidence ?? null, change: null, reaction, ratiosNow: ratios };
  }
  const ratiosNow = ratios.map((ratio, day) => (day < step.day ? (ratio * step.after) / step.before : ratio));
  return { changeEvidence: step.evidence, change: step, reaction: step.reaction, ratiosNow };
}

export interface NeededFactors {
  now: BoundedFactor;
  /** On the fifth of days with the highest memory, and on the fifth with the lowest. */
  stormy: BoundedFactor;
  calm: BoundedFactor;
}

export function neededFactors({ ratiosNow, reaction: { scales } }: Decomposition, level: number): NeededFactors {
  const steady = boundedFactor(divided(ratiosNow, scales), level);
  // A scale rises with memory, so the two are in the same order.
  const [ordered, fifth] = [scales.toSorted(), Math.floor(scales.length / 5)];
  return {
    now: boundedFactor(ratiosNow, level),
    stormy: scaledFactor(steady, mean(ordered.subarray(-fifth))),
    calm: scaledFactor(steady, mean(ordered.subarray(0, fifth))),
  };
}
