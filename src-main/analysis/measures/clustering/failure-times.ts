import { exceptionSampler, type ExceptionDays } from '../../../engine/classical/exception-days.ts';
import {
  timesAndProportion,
  timesBetweenFailures,
  timeUntilFirstFailure,
  type FailureTimeTest,
} from '../../../engine/classical/failure-times.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { counted } from '../../../words.ts';
import { defineMeasure, MissingData, whereDefined, type Definition } from '../definition.ts';
import { exceptionsAt, type Exceptions } from '../needs.ts';

/** The degrees of freedom vary with the exceptions, so samples are ranked by their nominal p-values. */
function onWaits(
  test: FailureTimeTest,
  noteOn: (found: Exceptions) => string,
): Omit<Definition<Exceptions>, 'name' | 'title' | 'explanation'> {
  const apply = (exceptions: ExceptionDays, { days, level }: Exceptions): { value: number; pValue: number } => {
    const { statistic, degreesOfFreedom } = test(exceptions, days, level);
    return { value: statistic, pValue: chiSquareTail(statistic, degreesOfFreedom) };
  };
  return {
    question: 'clustering',
    needs: exceptionsAt,
    statistic(found) {
      if (found.exceptions === 0) return new MissingData('an exception');
      const { value, pValue } = apply(found.exceptionDays, found);
      return { value, pValue, score: -pValue, note: noteOn(found) };
    },
    nullSamples(found) {
      const draw = exceptionSampler(found.days, found.level);
      return whereDefined((random) => {
        const exceptions = draw(random);
        return exceptions.length > 0 ? -apply(exceptions, found).pValue : NaN;
      });
    },
    nullShape: ({ days, level }) => [days, level],
  };
}

export const tuff = defineMeasure({
  name: 'tuff',
  title: 'Time until first failure',
  explanation:
    'Kupiec’s test of whether the first exception came too soon or too late. It rests on that one wait, and so has little power.',
  ...onWaits(timeUntilFirstFailure, ({ exceptionDays }) => `the first exception is on day ${exceptionDays[0] + 1}`),
});

export const tbfi = defineMeasure({
  name: 'tbfi',
  title: 'Times between failures',
  explanation:
    'Haas’s test of every wait for an exception against the wait that the level implies. Short waits fail it, whether from clusters or from too many exceptions.',
  ...onWaits(timesBetweenFailures, ({ exceptions }) => counted(exceptions, 'wait')),
});

export const tbf = defineMeasure({
  name: 'tbf',
  title: 'Times between failures, mixed',
  explanation:
    'Haas’s sum of the times-between-failures and Kupiec statistics. It tests the number and the timing of exceptions together.',
  ...onWaits(timesAndProportion, ({ exceptions }) => `${counted(exceptions, 'wait')} and their number`),
});
