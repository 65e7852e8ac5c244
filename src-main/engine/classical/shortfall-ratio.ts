import type { TailForecasts } from './tail-losses.ts';

/** A sample's expected shortfall. Where `count` is not whole, the last value has a part of a weight. */
export function meanOfWorst(worstFirst: ArrayLike<number>, count: number): number {
  let sum = 0;
  for (let rank = 0; rank < count; rank++) sum += worstFirst[rank] * Math.min(1, count - rank);
  return sum / count;
}

/**
 * The factor by which ES should have been larger: the sample's own expected shortfall of loss / ES. It does not read
 * VaR, whose errors would inflate it. NaN where the tail is less than one day.
 */
export function shortfallRatio(loss: Float64Array, { level, expectedShortfall }: TailForecasts): number {
  const tailDays = loss.length * (1 - level);
  const ratios = loss.map((value, day) => value / expectedShortfall[day]);
  return tailDays < 1 ? NaN : meanOfWorst(ratios.sort().reverse(), tailDays);
}
