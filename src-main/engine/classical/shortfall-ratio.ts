import type { TailForecasts } from './tail-losses.ts';

/**
 * The factor by which ES should have been larger: the sample's own expected shortfall of loss / ES. It does not read
 * VaR, whose errors would inflate it. NaN where the tail is less than one day.
 */
export function shortfallRatio(loss: Float64Array, { level, expectedShortfall }: TailForecasts): number {
  const tailDays = loss.length * (1 - level);
  if (tailDays < 1) return NaN;
  const worstFirst = loss
    .map((value, day) => value / expectedShortfall[day])
    .sort()
    .reverse();
  const worst = worstFirst.subarray(0, Math.ceil(tailDays));
  return worst.reduce((sum, ratio, rank) => sum + ratio * Math.min(1, tailDays - rank), 0) / tailDays;
}
