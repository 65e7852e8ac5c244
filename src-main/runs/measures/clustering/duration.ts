import { weibullDuration } from '../../../engine/classical/duration.ts';
import { exceptionSampler } from '../../../engine/classical/exception-days.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure, Lack, notes, whereDefined } from '../definition.ts';
import { exceptionsAt, fewExceptions } from '../needs.ts';

export const duration = defineMeasure({
  name: 'duration',
  title: 'Duration',
  explanation:
    'Christoffersen and Pelletier’s test of whether the wait for an exception depends on how long it has lasted. A Weibull shape below 1 means clusters and long calms, and above 1 a regular beat.',
  question: 'clustering',
  needs: exceptionsAt,
  statistic({ exceptionDays, days }) {
    if (exceptionDays.length < 2) return new Lack('two exceptions');
    const { statistic, shape } = weibullDuration(exceptionDays, days);
    const note = notes(`Weibull shape ${shape.toFixed(2)}, where below 1 is clustering`, fewExceptions(exceptionDays));
    return { value: statistic, pValue: chiSquareTail(statistic, 1), note };
  },
  nullSamples({ days, level }) {
    const draw = exceptionSampler(days, level);
    return whereDefined((random) => weibullDuration(draw(random), days).statistic);
  },
  nullShape: ({ days, level }) => [days, level],
});
