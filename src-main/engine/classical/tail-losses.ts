// What the tests of expected shortfall read, and the tail that stands in for the one that the bank forecast.
import type { Random } from '../simulation/random.ts';
import { exceptionSampler, type ExceptionDays } from './exception-days.ts';

/** VaR and ES at one level, on days without a blank. ES is positive, and above VaR. */
export interface TailForecasts {
  level: number;
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
}

/** The losses above VaR. */
export interface TailLosses {
  days: ExceptionDays;
  losses: number[];
}

export function tailLosses(loss: Float64Array, { valueAtRisk }: TailForecasts): TailLosses {
  const days = [...loss.keys()].filter((day) => loss[day] > valueAtRisk[day]);
  return { days, losses: days.map((day) => loss[day]) };
}

/** Excesses over VaR with mean 1, from a uniform value. */
export const EXCESS_LAWS = {
  /** Generalised Pareto with shape ¼, as in the tail of a Student t with four degrees of freedom. */
  pareto: (uniform: number): number => 3 * (1 / Math.sqrt(Math.sqrt(uniform)) - 1),
  exponential: (uniform: number): number => -Math.log(uniform),
};

export type ExcessLaw = keyof typeof EXCESS_LAWS;

/** Draws losses for which both forecasts are right: each excess over VaR has the mean ES − VaR. */
export function tailSampler(forecasts: TailForecasts, law: ExcessLaw): (random: Random) => TailLosses {
  const { level, valueAtRisk, expectedShortfall } = forecasts;
  const [drawDays, excess] = [exceptionSampler(valueAtRisk.length, level), EXCESS_LAWS[law]];
  return (random) => {
    const days = drawDays(random);
    const losses: number[] = [];
    for (const day of days) {
      losses.push(valueAtRisk[day] + (expectedShortfall[day] - valueAtRisk[day]) * excess(random.uniform()));
    }
    return { days, losses };
  };
}

/** Prepares a statistic for any losses against these forecasts. It is NaN where it is undefined. */
export type TailTest = (forecasts: TailForecasts) => (tail: TailLosses) => number;
