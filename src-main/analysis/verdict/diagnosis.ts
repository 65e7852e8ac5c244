// Turns a rejection into words. The tests are two-sided, so the direction comes from the counts themselves.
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
import { capitalised, count, counted, listed, percent } from '../../words.ts';

export type LevelFault = 'understates' | 'overstates' | 'shape';

export type Timing = 'clustering' | 'dependence';

export interface Diagnosis {
  level: LevelFault | null;
  /** DEPTH failed. */
  depth: boolean;
  timing: Timing | null;
  direction: string;
  sentences: string[];
}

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

function countText({ level, observed, expected }: LevelCount): string {
  return `${counted(observed, 'day')} beyond ${percent(level)} where ${expected < 100 ? expected.toFixed(1) : count(expected)} are expected`;
}

function levelSentence(fault: LevelFault, counts: LevelCount[]): string {
  const [most, fewest] = [furthest(counts, 1), furthest(counts, -1)];
  if (fault === 'shape') {
    const tail = most.level > fewest.level ? 'thin' : 'heavy';
    return `The model’s tail is too ${tail}: there were ${countText(most)}, but ${countText(fewest)}.`;
  }
  const sign = fault === 'understates' ? 1 : -1;
  const worst = sign > 0 ? most : fewest;
  const levels = notable(counts, sign).map(({ level }) => percent(level));
  const where = listed(levels.length > 0 ? levels : [percent(worst.level)]);
  // Fat tails also give too few moderate losses, so caution there must not be read as caution further out.
  const uncovered = sign < 0 && most.z > 0 && most.level > worst.level;
  const caveat = uncovered ? ` That does not hold further out, with ${countText(most)}: the tail may be too thin.` : '';
  return `Risk is ${sign > 0 ? 'understated' : 'overstated'} at ${where}: there were ${countText(worst)}.${caveat}`;
}

/** How seldom the model expects a day as extreme as the sample's worst. */
function rarityText(pit: number): string {
  if (pit === 1) return 'the worst lay beyond all that the model can resolve';
  const days = Number((1 / (1 - pit)).toPrecision(2));
  return `the model gives the worst a chance of ${days > 1e9 ? 'less than 1 in a billion' : `1 in ${count(days)}`}`;
}

function depthSentence(test: TestDefinition, sample: Sample, resolution: Resolution): string {
  const { pit, layout } = sample;
  const tail = tailOf(test, layout.tail);
  const worst = withoutDays(pit, layout.untested).reduce((most, p) => Math.max(most, orient(p, tail) || 0), 0);
  const [beyond] = levelCounts([test], sample, resolution);
  return `The ${LARGEST[tail]} are too large: there ${beyond.observed === 1 ? 'was' : 'were'} ${countText(beyond)}, and ${rarityText(worst)}.`;
}

function timingSentence(timing: Timing, tail: Tail): string {
  const extremes = capitalised(EXTREMES[tail]);
  return timing === 'clustering'
    ? `${extremes} follow volatile days: the model reacts too slowly when markets turn.`
    : `${extremes} depend on the days before them, which a correct model rules out.`;
}

/** `failed` has the worst first. */
export function diagnose(
  failed: TestDefinition[],
  timing: Timing | null,
  sample: Sample,
  resolution: Resolution,
): Diagnosis {
  const { tail } = sample.layout;
  const ofLevel = failed.filter(seesLevel);
  const counts = levelCounts(ofLevel, sample, resolution);
  // Clustering makes counts swing more than a binomial does, so beside it only an unconditional test convicts the level.
  const onlyTiming = timing && ofLevel.every((test) => regressorCount(test) > 0);
  const level = onlyTiming ? null : levelFault(ofLevel, counts);
  const depth = failed.find(isDepthTest);
  const sentences = [
    level && levelSentence(level, counts),
    depth && depthSentence(depth, sample, resolution),
    timing && timingSentence(timing, tail),
  ].filter((sentence) => typeof sentence === 'string');
  const words = [
    level && { understates: 'understates risk', overstates: 'overstates risk', shape: 'wrong tail shape' }[level],
    depth && `${LARGEST[tail]} too large`,
    timing && { clustering: 'clustering', dependence: 'serial dependence' }[timing],
  ];
  return {
    level,
    depth: depth !== undefined,
    timing,
    direction: capitalised(words.filter(Boolean).join(', ') || 'no single fault'),
    sentences:
      sentences.length > 0
        ? sentences
        : ['No single fault stands out: level, shape and timing each contribute a little.'],
  };
}
