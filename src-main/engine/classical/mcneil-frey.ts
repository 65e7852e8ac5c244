import type { TailTest } from './tail-losses.ts';

/** McNeil and Frey (2000): the t statistic of loss / ES − 1 on the exceptions. It is positive if ES is too low. */
export const exceedanceResiduals: TailTest =
  ({ expectedShortfall }) =>
  ({ days, losses }) => {
    const count = days.length;
    let mean = 0;
    let squares = 0;
    for (let i = 0; i < count; i++) mean += losses[i] / expectedShortfall[days[i]] / count;
    for (let i = 0; i < count; i++) squares += (losses[i] / expectedShortfall[days[i]] - mean) ** 2;
    const deviation = Math.sqrt(squares / (count - 1));
    return deviation > 1e-12 * Math.abs(mean) ? ((mean - 1) * Math.sqrt(count)) / deviation : NaN;
  };
