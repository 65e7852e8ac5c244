import { LARGEST_SHAPE, weibullDuration } from '../../../engine/classical/duration.ts';
import { exceptionSampler, type ExceptionDays } from '../../../engine/classical/exception-days.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure, MissingData, notes, whereDefined } from '../definition.ts';
import { exceptionsAt, fewExceptions } from '../needs.ts';

/** A lone spell that outlasts both ends is fitted perfectly, which says nothing of the model. */
function fit(exceptions: ExceptionDays, days: number): { statistic: number; shape: number; score: number } {
  const { statistic, shape } = weibullDuration(exceptions, days);
  return { statistic, shape, score: exceptions.length === 2 && shape === LARGEST_SHAPE ? NaN : statistic };
}

export const duration = defineMeasure({
  name: 'duration',
  title: 'Duration',
  explanation:
    'Christoffersen and Pelletier’s test of whether the wait for an exception depends on how long it has lasted. A Weibull shape below 1 means clusters and long calms, and above 1 a regular beat.',
  question: 'clustering',
  needs: exceptionsAt,
  statistic({ exceptionDays, days }) {
    if (exceptionDays.length < 2) return new MissingData('two exceptions');
    const { statistic, shape, score } = fit(exceptionDays, days);
    if (Number.isNaN(score)) return { value: statistic, score, note: 'no p-value: one spell is too little to fit' };
    const note = notes(`Weibull shape ${shape.toFixed(2)}, where below 1 is clustering`, fewExceptions(exceptionDays));
    return { value: statistic, pValue: chiSquareTail(statistic, 1), note, extra: { isRegular: shape > 1 } };
  },
  nullSamples({ days, level }) {
    const draw = exceptionSampler(days, level);
    return whereDefined((random) => fit(draw(random), days).score);
  },
  nullShape: ({ days, level }) => [days, level],
});
