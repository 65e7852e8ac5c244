// Acerbi and Szekely (2014, 2019). Each statistic is 0 on average under a correct model, and negative if ES is too low.
import type { TailForecasts, TailLosses, TailTest } from './tail-losses.ts';

function lossesOverShortfall({ days, losses }: TailLosses, { expectedShortfall }: TailForecasts): number {
  let sum = 0;
  for (let i = 0; i < days.length; i++) sum += losses[i] / expectedShortfall[days[i]];
  return sum;
}

/** The size of the exceptions, whatever their number. */
export const z1: TailTest = (forecasts) => (tail) => 1 - lossesOverShortfall(tail, forecasts) / tail.days.length;

/** Their size and number together. */
export const z2: TailTest = (forecasts) => {
  const expected = forecasts.valueAtRisk.length * (1 - forecasts.level);
  return (tail) => 1 - lossesOverShortfall(tail, forecasts) / expected;
};

/** The mean of (ES − VaR − (loss − VaR)₊ / p) / ES, which an error in VaR moves least. */
export const ridge: TailTest = ({ level, valueAtRisk, expectedShortfall }) => {
  const room = valueAtRisk.reduce((sum, value, day) => sum + 1 - value / expectedShortfall[day], 0);
  return ({ days, losses }) => {
    let excess = 0;
    for (let i = 0; i < days.length; i++) excess += (losses[i] - valueAtRisk[days[i]]) / expectedShortfall[days[i]];
    return (room - excess / (1 - level)) / valueAtRisk.length;
  };
};
