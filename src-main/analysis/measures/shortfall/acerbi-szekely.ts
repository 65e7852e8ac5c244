import { ridge, z1, z2 } from '../../../engine/classical/acerbi-szekely.ts';
import { shortfallRatio } from '../../../engine/classical/shortfall-ratio.ts';
import { percent } from '../../../words.ts';
import { defineMeasure } from '../definition.ts';
import { onTail } from './on-tail.ts';

export const esZ1 = defineMeasure({
  name: 'es_z1',
  title: 'Acerbi-Szekely Z1',
  explanation:
    'One less the mean of loss over ES on the days with a loss above VaR. It is negative where those losses are too large, however many they are.',
  ...onTail({ test: z1, worse: 'lower', law: 'pareto' }),
});

export const esZ2 = defineMeasure({
  name: 'es_z2',
  title: 'Acerbi-Szekely Z2',
  explanation:
    'Compares the sum of loss over ES on the exceptions with what the level implies. It is negative where they are too large or too many.',
  ...onTail({ test: z2, worse: 'lower', law: 'pareto' }),
});

export const esRidge = defineMeasure({
  name: 'es_ridge',
  title: 'Acerbi-Szekely ridge',
  explanation:
    'The share of ES left over once the losses beyond VaR are paid for, which is negative where ES is too low. An error in VaR can only lower it, and moves it less than any other such test.',
  ...onTail({
    test: ridge,
    worse: 'lower',
    law: 'pareto',
    describe(_, { loss, forecasts }) {
      const ratio = shortfallRatio(loss, forecasts);
      if (Number.isNaN(ratio)) return {};
      const note = `the worst ${percent(1 - forecasts.level)} of days lost ${ratio.toFixed(2)} times ES on average`;
      return { note, extra: { ratio } };
    },
  }),
});
