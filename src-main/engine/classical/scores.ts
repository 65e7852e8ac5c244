// Daily scores whose mean is lowest for the true forecast, so that they rank models of one P&L.
import type { TailForecasts } from './tail-losses.ts';

/** The quantile score of VaR, in the unit of the losses. */
export function tickLosses(loss: Float64Array, valueAtRisk: Float64Array, level: number): Float64Array {
  return loss.map((value, day) => (value - valueAtRisk[day]) * (Number(value > valueAtRisk[day]) - (1 - level)));
}

/** Fissler and Ziegel's joint score of VaR and ES, in the form whose differences have no unit. */
export function fz0Losses(loss: Float64Array, { level, valueAtRisk, expectedShortfall }: TailForecasts): Float64Array {
  return loss.map((value, day) => {
    const realised = valueAtRisk[day] + Math.max(0, value - valueAtRisk[day]) / (1 - level);
    return realised / expectedShortfall[day] + Math.log(expectedShortfall[day]) - 1;
  });
}

export function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
