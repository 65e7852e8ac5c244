import {
  cumulativeViolations,
  SHORTFALL_LAGS,
  shortfallAutocorrelation,
} from '../../../engine/classical/du-escanciano.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { CORRECT_MODEL, samplerOf } from '../../../engine/simulation/true-model.ts';
import { STREAM } from '../../../engine/simulation/random.ts';
import { percent } from '../../../words.ts';
import { defineMeasure, Lack } from '../definition.ts';
import { pitTail } from '../needs.ts';

function meanViolation(known: Float64Array, level: number): { mean: number; chiSquare: number } {
  const mean = cumulativeViolations(known, level).reduce((sum, value) => sum + value, 0) / known.length;
  const tail = 1 - level;
  return { mean, chiSquare: (known.length * (mean - tail / 2) ** 2) / (tail / 3 - tail ** 2 / 4) };
}

export const esUnconditional = defineMeasure({
  name: 'es_unconditional',
  title: 'Expected shortfall, unconditional',
  explanation:
    'Du and Escanciano’s test of how far losses go beyond the level, on average. It is ZU on the window from that level to 1.',
  question: 'shortfall',
  needs: pitTail,
  statistic({ known, level }) {
    const { mean, chiSquare } = meanViolation(known, level);
    const expected = Number(((1 - level) / 2).toPrecision(10));
    const note = `mean cumulative violation at ${percent(level)}; ${expected} expected`;
    return { value: mean, score: chiSquare, pValue: chiSquareTail(chiSquare, 1), note };
  },
  nullSamples({ known, level, resolution }, seed) {
    const [pit, sampler] = [new Float64Array(known.length), samplerOf(CORRECT_MODEL, resolution, known.length)];
    return (random, sample) => {
      random.restart(seed, STREAM.classical, sample);
      sampler(pit, random);
      return meanViolation(pit, level).chiSquare;
    };
  },
});

export const esConditional = defineMeasure({
  name: 'es_conditional',
  title: 'Expected shortfall, conditional',
  explanation:
    'Du and Escanciano’s test of whether losses beyond the level are correlated over four lags. It is undefined without such a loss.',
  question: 'clustering',
  needs: pitTail,
  statistic({ pit, level }) {
    const value = shortfallAutocorrelation(cumulativeViolations(pit, level), level);
    if (Number.isNaN(value)) return new Lack(`a PIT above ${percent(level)}, and days in a row`);
    return { value, pValue: chiSquareTail(value, SHORTFALL_LAGS), note: `${SHORTFALL_LAGS} lags at ${percent(level)}` };
  },
  nullSamples({ pit, level, resolution }) {
    const [sample, sampler] = [new Float64Array(pit.length), samplerOf(CORRECT_MODEL, resolution, pit.length)];
    const blanks = [...pit.keys()].filter((day) => Number.isNaN(pit[day]));
    return (random) => {
      sampler(sample, random);
      for (const day of blanks) sample[day] = NaN;
      return shortfallAutocorrelation(cumulativeViolations(sample, level, sample), level);
    };
  },
});
