// Forecasts from a series' own earlier losses. Day t's forecast reads days before t only.
import { meanOfWorst } from './shortfall-ratio.ts';

export const HISTORY_DAYS = 250;
export const EWMA_DECAY = 0.94;

/** NaN on the first 250 days. */
export interface Forecasts {
  /** By level, in the order asked for. */
  valueAtRisk: Float64Array[];
  expectedShortfall: Float64Array[];
  pit: Float64Array;
}

/** The k-th worst of n is exceeded with chance k / (n + 1), so the quantile lies at that rank, between two scenarios. */
function quantile(worstFirst: number[], level: number): number {
  const rank = Math.min(worstFirst.length - 1, Math.max(1, (worstFirst.length + 1) * (1 - level)));
  const whole = Math.floor(rank);
  return worstFirst[whole - 1] + (rank - whole) * (worstFirst[whole] - worstFirst[whole - 1]);
}

function countAbove(worstFirst: number[], value: number): number {
  const index = worstFirst.findIndex((scenario) => scenario <= value);
  return index < 0 ? worstFirst.length : index;
}

/** Each of the last 250 losses, divided by its own day's `scale` and multiplied by today's, is a scenario. */
function simulate(loss: Float64Array, scale: Float64Array, levels: number[]): Forecasts {
  const blank = (): Float64Array => new Float64Array(loss.length).fill(NaN);
  const forecasts = { valueAtRisk: levels.map(blank), expectedShortfall: levels.map(blank), pit: blank() };
  const scaled = loss.map((value, day) => (scale[day] > 0 ? value / scale[day] : 0));
  const worstFirst = [...scaled.subarray(0, HISTORY_DAYS)].sort((a, b) => b - a);
  for (let day = HISTORY_DAYS; day < loss.length; day++) {
    levels.forEach((level, column) => {
      forecasts.valueAtRisk[column][day] = scale[day] * quantile(worstFirst, level);
      forecasts.expectedShortfall[column][day] = scale[day] * meanOfWorst(worstFirst, HISTORY_DAYS * (1 - level));
    });
    forecasts.pit[day] = worstFirst.filter((scenario) => scenario < scaled[day]).length / HISTORY_DAYS;
    worstFirst.splice(countAbove(worstFirst, scaled[day - HISTORY_DAYS]), 1);
    worstFirst.splice(countAbove(worstFirst, scaled[day]), 0, scaled[day]);
  }
  return forecasts;
}

export function historicalSimulation(loss: Float64Array, levels: number[]): Forecasts {
  return simulate(loss, new Float64Array(loss.length).fill(1), levels);
}

/** Hull and White (1998). The variance starts from that of the first 250 days, which have no forecast of their own. */
export function filteredHistoricalSimulation(loss: Float64Array, levels: number[]): Forecasts {
  let variance = loss.subarray(0, HISTORY_DAYS).reduce((sum, value) => sum + value ** 2 / HISTORY_DAYS, 0);
  const volatility = loss.map((value) => {
    const before = Math.sqrt(variance);
    variance = EWMA_DECAY * variance + (1 - EWMA_DECAY) * value ** 2;
    return before;
  });
  return simulate(loss, volatility, levels);
}
