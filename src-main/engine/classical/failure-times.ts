// Likelihood ratios of the waits for exceptions. The spell after the last one is unused, and each needs an exception.
import type { ExceptionDays } from './exception-days.ts';
import { kupiecStatistic } from './kupiec.ts';

export type FailureTimeTest = (
  exceptions: ExceptionDays,
  days: number,
  level: number,
) => { statistic: number; degreesOfFreedom: number };

/** Kupiec (1995). */
export const timeUntilFirstFailure: FailureTimeTest = ([first], _, level) => ({
  statistic: kupiecStatistic(1, first + 1, level),
  degreesOfFreedom: 1,
});

/** Haas (2001): the same for every wait, added up. */
export const timesBetweenFailures: FailureTimeTest = (exceptions, _, level) => {
  let statistic = 0;
  let previous = -1;
  for (const day of exceptions) {
    statistic += kupiecStatistic(1, day - previous, level);
    previous = day;
  }
  return { statistic, degreesOfFreedom: exceptions.length };
};

/** Haas's mixed test, which adds the proportion of failures. */
export const timesAndProportion: FailureTimeTest = (exceptions, days, level) => ({
  statistic: timesBetweenFailures(exceptions, days, level).statistic + kupiecStatistic(exceptions.length, days, level),
  degreesOfFreedom: exceptions.length + 1,
});
