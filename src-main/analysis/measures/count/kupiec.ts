import { exactPValue } from '../../../engine/classical/binomial.ts';
import { kupiecStatistic } from '../../../engine/classical/kupiec.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure } from '../definition.ts';
import { exceptionsAt } from '../needs.ts';

export const kupiec = defineMeasure({
  name: 'kupiec',
  title: 'Kupiec',
  explanation: 'A likelihood-ratio test of the number of exceptions. Too few reject as well as too many.',
  question: 'count',
  needs: exceptionsAt,
  statistic({ exceptions, days, level }) {
    const ratio = (count: number): number => kupiecStatistic(count, days, level);
    const value = ratio(exceptions);
    return { value, pValue: chiSquareTail(value, 1), exactPValue: exactPValue(ratio, exceptions, days, level) };
  },
});
