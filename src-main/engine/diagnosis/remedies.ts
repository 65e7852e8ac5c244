// Two remedies, tried as the bank could have used them: each day's factor on VaR comes from earlier days alone.
import { quantile } from './factor.ts';
import { bestWeight, divided, memoryOf, scalesOf, sizesOf } from './sizes.ts';

export const WARM_UP_DAYS = 250;
const REFIT_DAYS = 20;
/** Every refit reads all earlier days, so without a limit the cost would grow with their square. */
const MOST_TRIAL_DAYS = 2500;

export type Remedy = 'overlay' | 'rescaling';

/** Each remedy's factors on VaR, for the days from `first` on. */
export type RemedyFactors = Record<Remedy, Float64Array> & { first: number };

/** Null where no day is left after the warm-up. */
export function remedyFactors(allRatios: Float64Array, level: number): RemedyFactors | null {
  const ratios = allRatios.subarray(-MOST_TRIAL_DAYS);
  const days = ratios.length - WARM_UP_DAYS;
  if (days <= 0) return null;
  const [overlay, rescaling] = [new Float64Array(days), new Float64Array(days)];
  for (let known = WARM_UP_DAYS; known < ratios.length; known += REFIT_DAYS) {
    const past = ratios.subarray(0, known);
    const sizes = sizesOf(ratios.subarray(0, known + REFIT_DAYS), known);
    const memory = memoryOf(sizes);
    const scales = scalesOf(memory, bestWeight(sizes.subarray(0, known), memory).weight);
    const [plain, left] = [quantile(past, level), quantile(divided(past, scales), level)];
    for (let day = known; day < sizes.length; day++) {
      overlay[day - WARM_UP_DAYS] = plain;
      rescaling[day - WARM_UP_DAYS] = left * scales[day];
    }
  }
  return { first: allRatios.length - days, overlay, rescaling };
}

export interface Performance {
  exceptions: number;
  meanVar: number;
  tickLoss: number;
}

/** Of VaR times the given factors, or without them of VaR as it was. */
export function performanceOf(
  losses: Float64Array,
  valueAtRisk: Float64Array,
  level: number,
  factors?: Float64Array,
): Performance {
  let [exceptions, total, tickLoss] = [0, 0, 0];
  for (let day = 0; day < losses.length; day++) {
    const forecast = valueAtRisk[day] * (factors ? factors[day] : 1);
    const exceeded = Number(losses[day] > forecast);
    exceptions += exceeded;
    total += forecast;
    tickLoss += (exceeded - (1 - level)) * (losses[day] - forecast);
  }
  return { exceptions, meanVar: total / losses.length, tickLoss };
}
