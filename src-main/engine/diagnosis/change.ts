// One step in the size of P&L against VaR. It is fitted together with memory, since either can pass for the other.
import { sum } from '../numerics/vectors.ts';
import { bestWeight, evidenceOf, fitReaction, memoryOf, SMALLEST_SCALE, type Reaction } from './sizes.ts';

/** A step lies at least so many days from either end. */
const EDGE = 60;
/** A fixed number keeps the search linear in the days. */
const MOST_CANDIDATES = 128;
/** The 95% point of the likelihood ratio for the date of a change (Siegmund, 1988). */
const NEAR = 7.35;

export interface Step {
  evidence: number;
  /** The index of the first day since the step: the best, and the range that fits nearly as well. */
  day: number;
  earliest: number;
  latest: number;
  /** The distance between the days that were tried. */
  spacing: number;
  /** The mean size on each side. */
  before: number;
  after: number;
  /** Of the sizes with the step taken out. */
  reaction: Reaction;
}

type Sides = Pick<Step, 'day' | 'before' | 'after'>;

function sidesOf(sizes: Float64Array, day: number): Sides {
  const meanOf = (side: Float64Array): number => Math.max(SMALLEST_SCALE, sum(side) / side.length);
  return { day, before: meanOf(sizes.subarray(0, day)), after: meanOf(sizes.subarray(day)) };
}

function withoutStep(sizes: Float64Array, { day, before, after }: Sides, level: Float64Array): Float64Array {
  for (let i = 0; i < day; i++) level[i] = sizes[i] / before;
  for (let i = day; i < sizes.length; i++) level[i] = sizes[i] / after;
  return level;
}

/** `costWithout` is that of memory alone. Null where there are too few days. */
export function bestStep(sizes: Float64Array, costWithout: number): Step | null {
  const days = sizes.length;
  if (days < 2 * EDGE) return null;
  const spacing = Math.ceil((days - 2 * EDGE + 1) / MOST_CANDIDATES);
  const [level, memory] = [new Float64Array(days), new Float64Array(days)];
  const tried: (Sides & { cost: number })[] = [];
  for (let day = EDGE; day <= days - EDGE; day += spacing) {
    const sides = sidesOf(sizes, day);
    const { cost } = bestWeight(withoutStep(sizes, sides, level), memoryOf(level, memory));
    tried.push({ ...sides, cost: cost + day * Math.log(sides.before) + (days - day) * Math.log(sides.after) });
  }
  const { cost, ...best } = tried.reduce((least, next) => (next.cost < least.cost ? next : least));
  const reaction = fitReaction(withoutStep(sizes, best, level));
  const near = tried.filter((other) => evidenceOf(other.cost - cost, reaction.leftOver) <= NEAR);
  return {
    ...best,
    evidence: evidenceOf(costWithout - cost, reaction.leftOver),
    earliest: near[0].day,
    latest: near[near.length - 1].day,
    spacing,
    reaction,
  };
}
