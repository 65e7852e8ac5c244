import { DQ_LAGS, dynamicQuantile } from '../../../engine/classical/dynamic-quantile.ts';
import { exceptionSampler } from '../../../engine/classical/exception-days.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { counted } from '../../../words.ts';
import { defineMeasure, MissingData, notes, whereDefined } from '../definition.ts';
import { exceptionsAt, type Exceptions } from '../needs.ts';

/** Three days for each of the six regressors, after the lags. */
const FEWEST_DAYS = DQ_LAGS + 18;

const regression = ({ amounts, days, level }: Exceptions): ReturnType<typeof dynamicQuantile> =>
  dynamicQuantile(amounts?.valueAtRisk ?? new Float64Array(days), level);

export const dq = defineMeasure({
  name: 'dq',
  title: 'Dynamic quantile',
  explanation:
    'Engle and Manganelli’s test of whether the last four days’ exceptions, or the day’s own VaR, predict an exception. The wrong number of exceptions fails it too.',
  question: 'clustering',
  needs: exceptionsAt,
  statistic(found) {
    const { days, exceptions, exceptionDays, amounts } = found;
    if (days < FEWEST_DAYS) return new MissingData(`${FEWEST_DAYS} days`);
    if (exceptions === 0) return new MissingData('an exception');
    const { statistic, degreesOfFreedom } = regression(found)(exceptionDays);
    const note = notes(
      `${counted(degreesOfFreedom, 'degree')} of freedom`,
      amounts
        ? amounts.valueAtRisk.every((value) => value === amounts.valueAtRisk[0]) &&
            'VaR is constant, so it is no regressor'
        : 'without VaR as a regressor',
    );
    return { value: statistic, pValue: chiSquareTail(statistic, degreesOfFreedom), note };
  },
  nullSamples(found) {
    const [test, draw] = [regression(found), exceptionSampler(found.days, found.level)];
    return whereDefined((random) => {
      const exceptions = draw(random);
      return exceptions.length > 0 ? test(exceptions).statistic : NaN;
    });
  },
});
