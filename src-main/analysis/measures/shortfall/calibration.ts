import { calibration } from '../../../engine/classical/nolde-ziegel.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { defineMeasure } from '../definition.ts';
import { onTail } from './on-tail.ts';

export const esCalibration = defineMeasure({
  name: 'es_calibration',
  title: 'Calibration of VaR and ES',
  explanation:
    'Nolde and Ziegel’s test of whether VaR and ES are both right on average. Forecasts that are too high fail it as well as ones that are too low.',
  ...onTail({
    test: calibration,
    worse: 'higher',
    law: 'pareto',
    describe: (value) => ({ pValue: chiSquareTail(value, 2) }),
  }),
});
