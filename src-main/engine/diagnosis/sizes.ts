// A day's size is how large its P&L was beside its VaR. Sizes tell of a model on every day, and exceptions on one in 100.
import { sum } from '../numerics/vectors.ts';
import { quantile } from './factor.ts';

/** In medians, so that one wild day does not pass for a change. */
const CAP = 6;
const DECAY = 0.94;
const WEIGHT_STEPS = 10;
/** A stretch without any P&L must not give a scale of 0. */
export const SMALLEST_SCALE = 1e-9;
/** The product of so many scales stays within a double, and saves all their logarithms but one. */
const SCALES_IN_PRODUCT = 32;

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

export function variance(values: Float64Array): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return total / values.length;
}

export function divided(values: Float64Array, by: Float64Array): Float64Array {
  const quotients = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) quotients[i] = values[i] / by[i];
  return quotients;
}

/** |ratio|, capped and scaled to a mean of 1 by the first `known` days. All are 1 where those days had no P&L. */
export function sizesOf(ratios: Float64Array, known = ratios.length): Float64Array {
  const sizes = new Float64Array(ratios.length);
  for (let day = 0; day < sizes.length; day++) sizes[day] = Math.abs(ratios[day]);
  const first = sizes.subarray(0, known);
  const median = quantile(first, 0.5) || quantile(first.filter(Boolean), 0.5);
  if (!(median > 0)) return sizes.fill(1);
  for (let day = 0; day < sizes.length; day++) sizes[day] = Math.min(sizes[day], CAP * median);
  const usual = mean(first);
  for (let day = 0; day < sizes.length; day++) sizes[day] /= usual;
  return sizes;
}

/** For each day, an exponentially weighted average of the sizes before it. It starts at 1. */
export function memoryOf(sizes: Float64Array, memory = new Float64Array(sizes.length)): Float64Array {
  let average = 1;
  for (let day = 0; day < sizes.length; day++) {
    memory[day] = average < SMALLEST_SCALE ? SMALLEST_SCALE : average;
    average = DECAY * average + (1 - DECAY) * sizes[day];
  }
  return memory;
}

export function scalesOf(memory: Float64Array, weight: number): Float64Array {
  const scales = new Float64Array(memory.length);
  for (let day = 0; day < scales.length; day++) scales[day] = 1 + weight * (memory[day] - 1);
  return scales;
}

/** Σ log scale + size / scale, which is the negative log-likelihood of Laplace P&L. */
function laplaceCost(sizes: Float64Array, memory: Float64Array, weight: number): number {
  let cost = 0;
  for (let start = 0; start < sizes.length; start += SCALES_IN_PRODUCT) {
    const end = Math.min(sizes.length, start + SCALES_IN_PRODUCT);
    let product = 1;
    for (let day = start; day < end; day++) {
      const scale = 1 + weight * (memory[day] - 1);
      product *= scale;
      cost += sizes[day] / scale;
    }
    cost += Math.log(product);
  }
  return cost;
}

/** The weight on memory, among 0, 0.1, … 1, that best foretells the sizes. */
export function bestWeight(sizes: Float64Array, memory: Float64Array): { weight: number; cost: number } {
  let best = { weight: 0, cost: sum(sizes) };
  for (let step = 1; step <= WEIGHT_STEPS; step++) {
    const cost = laplaceCost(sizes, memory, step / WEIGHT_STEPS);
    if (cost < best.cost) best = { weight: step / WEIGHT_STEPS, cost };
  }
  return best;
}

export interface Reaction {
  /** 0 for a model that keeps up with the market. */
  weight: number;
  cost: number;
  memory: Float64Array;
  scales: Float64Array;
  /** The variance of the sizes over their scales. */
  leftOver: number;
  /** Against a weight of 0. */
  evidence: number;
}

/** Twice a fall in cost over the variance that is left, which is on the scale of χ². */
export function evidenceOf(fall: number, leftOver: number): number {
  return leftOver > SMALLEST_SCALE ? (2 * fall) / leftOver : 0;
}

export function fitReaction(sizes: Float64Array): Reaction {
  const memory = memoryOf(sizes);
  const { weight, cost } = bestWeight(sizes, memory);
  const scales = scalesOf(memory, weight);
  const leftOver = variance(divided(sizes, scales));
  return { weight, cost, memory, scales, leftOver, evidence: evidenceOf(sum(sizes) - cost, leftOver) };
}

export interface Swing {
  /** The mean size of some days over that of others. */
  swing: number;
  /** Compares their square roots, which are nearly normal. */
  z: number;
}

/** Null where the earlier sizes do not vary. */
export function swingOf(sizes: Float64Array, earlier: Float64Array): Swing | null {
  const [roots, earlierRoots] = [sizes.map(Math.sqrt), earlier.map(Math.sqrt)];
  const error = Math.sqrt(variance(earlierRoots) * (1 / sizes.length + 1 / earlier.length));
  if (!(error > SMALLEST_SCALE && Number.isFinite(error))) return null;
  return { swing: mean(sizes) / mean(earlier), z: (mean(roots) - mean(earlierRoots)) / error };
}
