// The worst losses as multiples of VaR. They are a fact beside the verdict, since a VaR makes no claim about them.
import { mainVar, testedPnl } from '../../portfolio/series.ts';
import { count, percent } from '../../words.ts';
import type { Period } from '../inputs.ts';
import type { Loss, Losses, RunResult } from '../result.ts';

/** Over every day of the period that has P&L and a positive VaR: neither the screen nor an exclusion hides one. */
export function worstLosses({ series, labels }: Period, threshold: number): Losses | undefined {
  const [pnl, forecast] = [testedPnl(series), mainVar(series)];
  if (!pnl || !forecast) return undefined;
  const losses = labels
    .flatMap((day, index): Loss[] => {
      const [loss, valueAtRisk] = [-pnl[index], forecast.values[index]];
      if (!(loss > 0 && valueAtRisk > 0)) return [];
      return [{ day, loss, valueAtRisk, multiple: loss / valueAtRisk, level: forecast.level }];
    })
    .sort((a, b) => b.multiple - a.multiple);
  // In floating point 0.3 / 0.1 falls just short of 3.
  const severe = losses.filter(({ multiple }) => multiple >= threshold * (1 - 1e-12));
  return { threshold, worst: losses[0] ?? null, severe };
}

/** "92", "3.4" or "0.97". */
export function multipleText(multiple: number): string {
  return multiple >= 10 ? count(multiple) : multiple.toFixed(multiple >= 3 ? 1 : 2);
}

/** Empty for a run that was stored without its losses, or that has no P&L and VaR. */
export function worstLossText({ losses }: Pick<RunResult, 'losses'>): string {
  if (!losses) return '';
  const { worst, severe, threshold } = losses;
  if (!worst) return 'No day had a loss to set against its VaR.';
  const valueAtRisk = worst.level === 0.99 ? 'VaR' : `${percent(worst.level)} VaR`;
  const size = `${multipleText(worst.multiple)} times that day’s ${valueAtRisk}, on ${worst.day}`;
  if (severe.length === 0) return `The worst loss was ${size}.`;
  if (severe.length === 1) return `Severe loss: the worst was ${size}.`;
  return `${count(severe.length)} severe losses of ${threshold} times VaR or more: the worst was ${size}.`;
}
