import { exceedanceResiduals } from '../../../engine/classical/mcneil-frey.ts';
import { normalCdf } from '../../../engine/numerics/distributions.ts';
import { defineMeasure } from '../definition.ts';
import { onTail } from './on-tail.ts';

export const esResidual = defineMeasure({
  name: 'es_residual',
  title: 'Exceedance residuals',
  explanation:
    'McNeil and Frey’s test of whether the losses above VaR are, on average, as large as ES says. It is positive where ES is too low.',
  ...onTail({
    test: exceedanceResiduals,
    worse: 'higher',
    // A lighter tail makes this statistic larger: with the Pareto one, 7% of correct normal models would be rejected.
    law: 'exponential',
    need: 'two exceptions of unequal size',
    // Two losses of nearly one size would give any t at all.
    fewest: 3,
    describe: (value) => ({ pValue: normalCdf(-value) }),
  }),
});
