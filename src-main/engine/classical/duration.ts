// Christoffersen and Pelletier (2004): a Weibull law for the spells between exceptions, against the memoryless one.
import type { ExceptionDays } from './exception-days.ts';

/** Equal spells have no finite best shape. */
export const LARGEST_SHAPE = 10;

/** Σ Dᵇ over the spells D, and the mean and variance of log D with those weights. */
function weighted(logSpells: number[], shape: number): { total: number; mean: number; variance: number } {
  let total = 0;
  let first = 0;
  let second = 0;
  for (const log of logSpells) {
    const weight = Math.exp(shape * log);
    total += weight;
    first += weight * log;
    second += weight * log * log;
  }
  return { total, mean: first / total, variance: second / total - (first / total) ** 2 };
}

/** The spells at either end are censored. A shape below 1 is clustering. NaN with fewer than two exceptions. */
export function weibullDuration(exceptions: ExceptionDays, days: number): { statistic: number; shape: number } {
  const complete = exceptions.length - 1;
  if (complete < 1) return { statistic: NaN, shape: NaN };
  const logSpells: number[] = [];
  let meanLog = 0;
  for (let i = 0; i < complete; i++) {
    logSpells.push(Math.log(exceptions[i + 1] - exceptions[i]));
    meanLog += logSpells[i] / complete;
  }
  if (exceptions[0] > 0) logSpells.push(Math.log(exceptions[0] + 1));
  if (exceptions[complete] < days - 1) logSpells.push(Math.log(days - 1 - exceptions[complete]));

  // The log-likelihood, with the scale at its best, is concave in the shape. Newton's method climbs it from 1.
  const profile = (shape: number, total: number): number => Math.log(shape / total) + (shape - 1) * meanLog;
  let shape = 1;
  let sums = weighted(logSpells, shape);
  const memoryless = profile(shape, sums.total);
  for (let step = 0; step < 100; step++) {
    const move = (1 / shape + meanLog - sums.mean) / (1 / shape ** 2 + sums.variance);
    const next = Math.min(LARGEST_SHAPE, Math.max(shape / 2, shape + move));
    if (Math.abs(next - shape) < 1e-8 * shape) break;
    shape = next;
    sums = weighted(logSpells, shape);
  }
  return { statistic: Math.max(0, 2 * complete * (profile(shape, sums.total) - memoryless)), shape };
}
