// Why a model was rejected. Each test reacts to several faults, so a cause is named only where the others do not explain it.
import type { Decomposition } from './decompose.ts';
import { boundedFactor } from './factor.ts';
import { divided } from './sizes.ts';

export const CAUSES = ['change', 'slow', 'tail', 'low', 'high'] as const;

export type Cause = (typeof CAUSES)[number];

const SLOW_EVIDENCE = 4;
/** Fat tails look cautious at 95%, so the tests alone convict a model of caution only if its factor is this low too. */
const CAUTIOUS = 0.8;
/** The size of a change is itself an estimate, which the bounds do not allow for. */
const MARGIN_AFTER_CHANGE = 1.1;

/** Which of the verdict's tests failed. */
export interface Failures {
  /** Large losses follow volatile days. */
  reaction: boolean;
  /** A test of the tail's shape or depth. */
  shape: boolean;
}

export interface NamedCauses {
  causes: Cause[];
  /** The range of the factors with which the tests of level, shape and depth would pass. */
  passing: { from: number; to: number } | null;
}

/**
 * `passingOf` gives the factors that pass on corrected ratios, or null without PIT. Ratios up to `unresolved` cannot be
 * told from 1, as where a coarse PIT stands in for them.
 */
export function nameCauses(
  { change, reaction, ratiosNow }: Pick<Decomposition, 'change' | 'reaction' | 'ratiosNow'>,
  level: number,
  failures: Failures,
  passingOf: (corrected: Float64Array) => number[] | null,
  unresolved = 1,
): NamedCauses {
  const slow = failures.reaction && reaction.evidence > SLOW_EVIDENCE;
  const factors = passingOf(slow ? divided(ratiosNow, reaction.scales) : ratiosNow);
  const passing = factors?.length ? { from: factors[0], to: factors[factors.length - 1] } : null;
  const tail = failures.shape && factors?.length === 0;
  const factor = boundedFactor(ratiosNow, level);
  let [lowest, highest] = [(factor.low ?? -Infinity) / unresolved, factor.high ?? Infinity];
  if (passing && !slow) {
    lowest = Math.max(lowest, passing.from);
    if (factor.value <= CAUTIOUS) highest = Math.min(highest, passing.to);
  }
  const margin = change ? MARGIN_AFTER_CHANGE : 1;
  const low = lowest > margin;
  const named = { change: change !== null, slow, tail, low, high: !low && highest < 1 / margin };
  return { causes: CAUSES.filter((cause) => named[cause]), passing };
}
