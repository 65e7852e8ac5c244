import { projection } from './projection.ts';
import type { TailTest } from './tail-losses.ts';

/**
 * Nolde and Ziegel (2017): the Wald test, with uncentred second moments, that p − hit and VaR − ES + (loss − VaR)₊ / p
 * both have mean 0. Without an exception it would equal the number of days whatever the forecasts, so it is undefined.
 */
export const calibration: TailTest = ({ level, valueAtRisk, expectedShortfall }) => {
  const [p, count] = [1 - level, valueAtRisk.length];
  const calm = valueAtRisk.map((value, day) => value - expectedShortfall[day]);
  const calmSum = calm.reduce((sum, value) => sum + value, 0);
  const calmSquares = calm.reduce((sum, value) => sum + value * value, 0);
  const [moments, sums] = [new Float64Array(4), new Float64Array(2)];
  return ({ days, losses }) => {
    if (days.length === 0) return NaN;
    // The sums as if every day were calm, and then each exception's difference from that.
    sums[0] = count * p - days.length;
    sums[1] = calmSum;
    moments[0] = count * p * p + days.length * (1 - 2 * p);
    moments[2] = p * calmSum;
    moments[3] = calmSquares;
    for (let i = 0; i < days.length; i++) {
      const before = calm[days[i]];
      const after = before + (losses[i] - valueAtRisk[days[i]]) / p;
      sums[1] += after - before;
      moments[2] += (p - 1) * after - p * before;
      moments[3] += after * after - before * before;
    }
    const { squaredLength, rank } = projection(moments, sums);
    return rank === 2 ? squaredLength : NaN;
  };
};
