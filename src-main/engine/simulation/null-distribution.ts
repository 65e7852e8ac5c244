export const TIE = 1e-9;
/** A statistic that is 0 but for rounding has no relative precision. */
export const NEAR_ZERO = 1e-12;

/** The least value that ties with a score: rounding can part two equal values of a discrete statistic. */
export function tieThreshold(score: number): number {
  return score === Infinity ? Number.MAX_VALUE : score - TIE * Math.abs(score) - NEAR_ZERO;
}

/** How many of the scores, in any order, reach `score`. Undefined ones reach nothing. */
export function countReachingAmong(scores: Float64Array, score: number): number {
  const threshold = tieThreshold(score);
  let count = 0;
  for (let i = 0; i < scores.length; i++) count += +(scores[i] >= threshold);
  return count;
}

/** In place. Without a minus sign, doubles are in the order of their bits, NaN last, and integers sort in half the time. */
export function sortScores(scores: Float64Array): void {
  let signed = false;
  for (let i = 0; i < scores.length; i++) if (scores[i] < 0 || Object.is(scores[i], -0)) signed = true;
  if (signed) scores.sort();
  else new BigUint64Array(scores.buffer, scores.byteOffset, scores.length).sort();
}

/** The score that a sample's tie threshold must exceed for at most `allowed` null scores to reach it. */
export function criticalScore(sorted: Float64Array, allowed: number): number {
  const largest = sorted.findLastIndex((score) => !Number.isNaN(score));
  return allowed < 0 ? Infinity : (sorted[largest - allowed] ?? -Infinity);
}

/** The most null samples that can reach a score whose p-value is at most `significance`. */
export function allowedReaching(samples: number, significance: number): number {
  return Math.floor(significance * (samples + 1) + 1e-9) - 1;
}

export interface SimulatedPValue {
  value: number;
  standardError: number;
  /** No simulated sample was as extreme, so the value is an upper bound. */
  atFloor: boolean;
  /** The null samples behind it. Absent from older stored runs, which used all that they asked for. */
  samples?: number;
}

export function simulatedPValue(reaching: number, samples: number): SimulatedPValue {
  const value = (1 + reaching) / (1 + samples);
  return { value, standardError: Math.sqrt((value * (1 - value)) / samples), atFloor: reaching === 0, samples };
}

/** Chance alone parts two estimates by more than this once in 25 million times. */
const AGREEING_STANDARD_ERRORS = 5.5;

/** Whether two simulations can be of one p-value. On the arcsine scale their errors do not depend on it. */
export function withinSimulationError(
  first: number,
  firstSamples: number,
  second: number,
  secondSamples: number,
): boolean {
  const distance = Math.abs(Math.asin(Math.sqrt(first)) - Math.asin(Math.sqrt(second)));
  return distance <= (AGREEING_STANDARD_ERRORS / 2) * Math.sqrt(1 / firstSamples + 1 / secondSamples);
}
