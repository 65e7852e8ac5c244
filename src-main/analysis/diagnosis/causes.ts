// Gives a rejection its causes.
import { CAUSES, nameCauses, type Failures, type NamedCauses } from '../../engine/diagnosis/causes.ts';
import { passingFactors } from '../../engine/diagnosis/passing-factors.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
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

export function causesOf(evidence: Evidence | null, rejection: Rejection): NamedCauses {
  if (!evidence) return causesFromTests(rejection);
  const { values, pit, level } = evidence.ratios;
  return nameCauses(evidence.parts, level, rejection, (corrected) => {
    if (!pit) return null;
    const hasPit = (_: number, day: number): boolean => !Number.isNaN(pit[day]);
    const paired = { ratios: values.filter(hasPit), pit: pit.filter(hasPit), corrected: corrected.filter(hasPit) };
    return passingFactors({ ...paired, pit: offGrid(paired.pit, rejection.resolution) });
  });
}
