// Gives a rejection its causes.
import { CAUSES, nameCauses, type Failures, type NamedCauses } from '../../engine/diagnosis/causes.ts';
import { passingFactors } from '../../engine/diagnosis/passing-factors.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { normalQuantile } from '../../engine/numerics/distributions.ts';
import type { Ratios } from './ratios.ts';
import type { Evidence } from './figures.ts';

export interface Rejection extends Failures {
  /** What the counts of large losses say of the level, where a test of it failed. */
  counts: 'understates' | 'overstates' | 'shape' | null;
  resolution: Resolution;
}

/** Exception flags, or a handful of days, have no sizes. The failed tests then speak for themselves. */
function causesFromTests({ reaction, counts }: Rejection): NamedCauses {
  const [low, high] = [counts === 'understates', counts === 'overstates'];
  const named = { change: false, slow: reaction, tail: false, low, high };
  return { causes: CAUSES.filter((cause) => named[cause]), passing: null };
}

/** A rank among scenarios stands for the middle of its cell. One beyond them all stays at the end. */
function offGrid(pit: Float64Array, resolution: Resolution): Float64Array {
  if (resolution.kind !== 'scenarios') return pit;
  const { scenarios } = resolution;
  return pit.map((value) => (value > 0 && value < 1 ? (value * scenarios + 0.5) / (scenarios + 1) : value));
}

/** The first rank at or above the level also holds losses short of VaR, so it must not count as beyond it. */
function unresolvedRatio({ amounts, level }: Ratios, resolution: Resolution): number {
  if (amounts || resolution.kind !== 'scenarios') return 1;
  const firstRank = Math.ceil(level * resolution.scenarios - 1e-9) / resolution.scenarios;
  return firstRank < 1 ? (1 + 1e-4) * (normalQuantile(firstRank) / normalQuantile(level)) : 1;
}

export function causesOf(evidence: Evidence | null, rejection: Rejection): NamedCauses {
  if (!evidence) return causesFromTests(rejection);
  const [{ ratios, parts }, { resolution }] = [evidence, rejection];
  const { values, pit, level } = ratios;
  const passingOf = (corrected: Float64Array): number[] | null => {
    if (!pit) return null;
    const hasPit = (_: number, day: number): boolean => !Number.isNaN(pit[day]);
    const kept = offGrid(pit.filter(hasPit), resolution);
    return passingFactors({ ratios: values.filter(hasPit), pit: kept, corrected: corrected.filter(hasPit) });
  };
  return nameCauses(parts, level, rejection, passingOf, unresolvedRatio(ratios, resolution));
}
