import { binomialZ, exactPValue } from '../../../engine/classical/binomial.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure } from '../definition.ts';
import { exceptionsAt } from '../needs.ts';

export const binomial = defineMeasure({
  name: 'binomial_z',
  title: 'Binomial Z',
  explanation:
    'The number of exceptions less the expected number, in standard errors. A positive value means too many.',
  question: 'count',
  needs: exceptionsAt,
  statistic({ exceptions, days, level }) {
    const square = (count: number): number => binomialZ(count, days, level) ** 2;
    return {
      value: binomialZ(exceptions, days, level),
      pValue: chiSquareTail(square(exceptions), 1),
      exactPValue: exactPValue(square, exceptions, days, level),
    };
  },
});
