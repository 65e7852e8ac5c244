import type { Resolution } from '../engine/simulation/true-model.ts';

const MOST_DECIMALS = 4;
const MOST_SCENARIOS = 5_000;
export const FEWEST_SCENARIOS = 20;
/** With fewer distinct values, round numbers say little about a grid. */
const FEWEST_VALUES = 8;
/** Wide enough for single-precision storage. */
const NOISE = 6e-8;

/** The coarsest grid that holds every PIT value. Values k/100 are two decimals; values k/250 are 250 scenarios. */
export function detectResolution(pit: ArrayLike<number>): Resolution {
  const inside = Float64Array.from(pit).filter((value) => value > 0 && value < 1);
  if (new Set(inside.subarray(0, 1_000)).size < FEWEST_VALUES) return { kind: 'continuous' };

  const decimals = writtenDecimals(inside);
  const scenarios = scenarioCount(inside, decimals);
  if (scenarios !== null) return { kind: 'scenarios', scenarios };
  return decimals !== null && decimals <= MOST_DECIMALS ? { kind: 'decimals', decimals } : { kind: 'continuous' };
}

export function gridStep(resolution: Resolution): number {
  if (resolution.kind === 'continuous') return 0;
  return resolution.kind === 'decimals' ? 10 ** -resolution.decimals : 1 / resolution.scenarios;
}

function fitsGrid(values: Float64Array, steps: number, tolerance: number): boolean {
  // Thousands of grids are tried and nearly all fail at once, so a callback would cost more than the test.
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i] - Math.round(values[i] * steps) / steps) > tolerance) return false;
  }
  return true;
}

function writtenDecimals(values: Float64Array): number | null {
  for (let decimals = 1; decimals <= 6; decimals++) if (fitsGrid(values, 10 ** decimals, NOISE)) return decimals;
  return null;
}

/** A rank such as k/251 is itself rounded when written, so it is matched to within that rounding. */
function scenarioCount(values: Float64Array, decimals: number | null): number | null {
  const writtenSteps = decimals === null ? Infinity : 10 ** decimals;
  const tolerance = 0.5 / writtenSteps + NOISE;
  const most = Math.min(MOST_SCENARIOS, writtenSteps / 2);
  for (let scenarios = FEWEST_SCENARIOS; scenarios <= most; scenarios++) {
    if (!fitsGrid(values, scenarios, tolerance)) continue;
    const chanceFit = (2 * tolerance * scenarios) ** new Set(values).size;
    if (chanceFit * most < 1e-3) return scenarios;
  }
  return null;
}
