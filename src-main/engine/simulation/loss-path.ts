// The faults that need a history of losses: GARCH volatility, jumps, a late break, and forecasts made from past days.
import { normalCdf } from '../numerics/distributions.ts';
import type { Random } from './random.ts';

/** What shapes a path of losses, and how the bank forecasts them. */
export interface PathModel {
  /** Of a Student t scaled to variance 1. Null for normal losses. */
  degreesOfFreedom: number | null;
  /** True volatility over forecast volatility. */
  volatility: number;
  garch?: { alpha: number; beta: number };
  /** Adds a loss of `size` standard deviations. */
  jumps?: { size: number; oneDayIn: number };
  /** Multiplies volatility in the sample's last days. */
  lateBreak?: { volatility: number; days: number };
  /** A standard normal by default. */
  forecast?: Forecast;
}

/** Fills in one sample's PIT values. */
export type Sampler = (pit: Float64Array, random: Random) => void;

/** The days that historical simulation ranks a loss among. Every path begins with as many that are not tested. */
export const HISTORY_DAYS = 250;
const EWMA_DECAY = 0.94;

/** Student t values of variance 1, by Bailey's polar method. */
function fillScaledT(values: Float64Array, degreesOfFreedom: number, random: Random): void {
  for (let i = 0; i < values.length;) {
    const x = 2 * random.uniform() - 1;
    const radius = x * x + (2 * random.uniform() - 1) ** 2;
    if (radius >= 1) continue;
    values[i++] = x * Math.sqrt(((degreesOfFreedom - 2) * (radius ** (-2 / degreesOfFreedom) - 1)) / radius);
  }
}

/** σₜ² = 1 − α − β + α Lₜ₋₁² + β σₜ₋₁², whose long-run value is 1. */
function scaleByGarch(losses: Float64Array, { alpha, beta }: { alpha: number; beta: number }): void {
  let variance = 1;
  for (let day = 0; day < losses.length; day++) {
    losses[day] *= Math.sqrt(variance);
    variance = 1 - alpha - beta + alpha * losses[day] ** 2 + beta * variance;
  }
}

export function fillLosses(losses: Float64Array, model: PathModel, random: Random): void {
  const { degreesOfFreedom, garch, jumps, lateBreak } = model;
  if (degreesOfFreedom === null) random.fillNormal(losses);
  else fillScaledT(losses, degreesOfFreedom, random);
  if (garch) scaleByGarch(losses, garch);
  if (jumps) {
    for (let day = 0; day < losses.length; day++) if (random.uniform() * jumps.oneDayIn < 1) losses[day] += jumps.size;
  }
  if (lateBreak) {
    const first = Math.max(HISTORY_DAYS, losses.length - lateBreak.days);
    for (let day = first; day < losses.length; day++) losses[day] *= lateBreak.volatility;
  }
}

function countUpTo(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each fills in the PIT of the days after the history. The bank's forecast is too narrow by the factor `volatility`. */
const FORECASTS = {
  normal(pit: Float64Array, losses: Float64Array, volatility: number): void {
    for (let day = 0; day < pit.length; day++) pit[day] = belowOne(normalCdf(volatility * losses[HISTORY_DAYS + day]));
  },
  ewma(pit: Float64Array, losses: Float64Array, volatility: number): void {
    let variance = 1;
    for (let day = 0; day < losses.length; day++) {
      if (day >= HISTORY_DAYS) {
        pit[day - HISTORY_DAYS] = belowOne(normalCdf((volatility * losses[day]) / Math.sqrt(variance)));
      }
      variance = EWMA_DECAY * variance + (1 - EWMA_DECAY) * losses[day] ** 2;
    }
  },
  historical(pit: Float64Array, losses: Float64Array, volatility: number): void {
    const past = losses.slice(0, HISTORY_DAYS).sort();
    for (let day = 0; day < pit.length; day++) {
      const loss = losses[HISTORY_DAYS + day];
      pit[day] = countUpTo(past, volatility * loss) / HISTORY_DAYS;
      // The newest loss takes the place of the oldest, and moves along until the past is in order again.
      let place = countUpTo(past, losses[day]) - 1;
      for (; place > 0 && past[place - 1] > loss; place--) past[place] = past[place - 1];
      for (; place < HISTORY_DAYS - 1 && past[place + 1] < loss; place++) past[place] = past[place + 1];
      past[place] = loss;
    }
  },
};

export type Forecast = keyof typeof FORECASTS;

/** A normal forecast never says that a loss is impossible. Beyond 8.3 σ only rounding would. */
export function belowOne(pit: number): number {
  return Math.min(pit, 1 - Number.EPSILON / 2);
}

export function pathSampler(model: PathModel, days: number): Sampler {
  const losses = new Float64Array(HISTORY_DAYS + days);
  const forecast = FORECASTS[model.forecast ?? 'normal'];
  return (pit, random) => {
    fillLosses(losses, model, random);
    forecast(pit, losses, model.volatility);
  };
}
