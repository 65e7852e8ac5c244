// Which way a test of the level failed. The tests are two-sided, so the direction comes from the counts themselves.
import { countAtLevel, type LevelCount } from '../../engine/spectral/descriptive.ts';
import { roundLevel } from '../../engine/numerics/distributions.ts';
import { buildKernel } from '../../engine/spectral/kernel.ts';
import { isDepthTest } from '../../engine/spectral/named-tests.ts';
import { orient, type Tail } from '../../engine/spectral/layout.ts';
import {
  degreesOfFreedom,
  regressorCount,
  tailOf,
  type TestDefinition,
} from '../../engine/spectral/test-definition.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { withoutDays, type Sample } from './sample.ts';

export type LevelFault = 'understates' | 'overstates' | 'shape';

const USUAL_LEVELS = [0.9, 0.95, 0.975, 0.985, 0.99, 0.995];
/** A count is named when its one-sided binomial probability is this small. */
const NOTABLE = 0.05;
/** The distribution function crosses the diagonal when counts lie this many standard errors out on both sides. */
const CROSSING = 1;

export const EXTREMES: Record<Tail, string> = { losses: 'large losses', profits: 'large profits', both: 'large moves' };

export const LARGEST: Record<Tail, string> = {
  losses: 'largest losses',
  profits: 'largest profits',
  both: 'largest moves',
};

/** DEPTH and REACT each answer a question of their own, and say nothing of the level. */
export function seesLevel(test: TestDefinition): boolean {
  return test.method !== 'reaction' && !isDepthTest(test);
}

function levelsOf(test: TestDefinition): number[] {
  if (test.method === 'multinomial') return test.levels;
  const windows =
    test.method === 'z'
      ? test.kernels.flatMap((spec) => buildKernel(spec, test.window).pieces.map(({ window }) => window))
      : [test.window];
  return windows.flatMap(([start, end]) => {
    const inside = USUAL_LEVELS.filter((level) => level > start && level < end);
    return [start, end, ...(inside.length > 0 ? inside : [roundLevel((start + end) / 2)])];
  });
}

/** The level that a reported value at or above `level` really stands for. */
function trueLevel(level: number, resolution: Resolution): number {
  if (resolution.kind === 'continuous') return level;
  const steps = resolution.kind === 'decimals' ? 10 ** resolution.decimals : resolution.scenarios;
  const first = Math.ceil(level * steps - 1e-9);
  return roundLevel(resolution.kind === 'decimals' ? (first - 0.5) / steps : first / (steps + 1));
}

/** Counts above each level that the tests look at, against what a correct model gives on the PIT's grid. */
export function levelCounts(tests: TestDefinition[], { pit, layout }: Sample, resolution: Resolution): LevelCount[] {
  if (tests.length === 0) return [];
  // Folded and unfolded levels cannot be set side by side, so the first test decides.
  const tail = tailOf(tests[0], layout.tail);
  const alike = tests.filter((test) => tailOf(test, layout.tail) === tail);
  const values = withoutDays(pit, layout.untested).map((value) => orient(value, tail));
  const levels = [...new Set(alike.flatMap(levelsOf))].filter((level) => level > 0 && level < 1).sort((a, b) => a - b);
  const behind = (level: number): number =>
    tail === 'both' ? 2 * trueLevel((1 + level) / 2, resolution) - 1 : trueLevel(level, resolution);
  return levels.map((level) => countAtLevel(values, level, 1 - behind(level)));
}

function crosses(counts: LevelCount[]): boolean {
  return counts.some(({ z }) => z > CROSSING) && counts.some(({ z }) => z < -CROSSING);
}

const notable = (counts: LevelCount[], sign: number): LevelCount[] =>
  counts.filter(({ z, tailProbability }) => sign * z > 0 && tailProbability <= NOTABLE);
const furthest = (counts: LevelCount[], sign: number): LevelCount =>
  counts.reduce((a, b) => (sign * b.z > sign * a.z ? b : a));

/** How the distribution function departs from the diagonal. Only a test of several kernels can see it cross. */
export function levelFault(failed: TestDefinition[], counts: LevelCount[]): LevelFault | null {
  if (counts.length === 0) return null;
  const seesShape = failed.some((test) => degreesOfFreedom(test) - regressorCount(test) > 1);
  const [tooMany, tooFew] = [notable(counts, 1).length > 0, notable(counts, -1).length > 0];
  if ((tooMany && tooFew) || (seesShape && crosses(counts))) return 'shape';
  if (!tooMany && !tooFew && failed.every((test) => regressorCount(test) > 0)) return null;
  return furthest(counts, 1).z > -furthest(counts, -1).z ? 'understates' : 'overstates';
}
