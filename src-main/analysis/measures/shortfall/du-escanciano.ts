import {
  severity,
  severityZ,
  SHORTFALL_LAGS,
  shortfallAutocorrelation,
  violationSampler,
  violationsOf,
} from '../../../engine/classical/du-escanciano.ts';
import { chiSquareTail } from '../../../engine/numerics/distributions.ts';
import { percent } from '../../../words.ts';
import { defineMeasure, MissingData } from '../definition.ts';
import { gapsOf, pitTail } from '../needs.ts';

export const esUnconditional = defineMeasure({
  name: 'es_unconditional',
  title: 'Du-Escanciano, unconditional',
  explanation:
    'Du and Escanciano’s test of how far losses go beyond the level, on average. It is ZU on the window from that level to 1.',
  question: 'shortfall',
  needs: pitTail,
  statistic({ pit, days, level }) {
    const total = severity(violationsOf(pit, level));
    const score = severityZ(total, days, level) ** 2;
    const expected = Number(((1 - level) / 2).toPrecision(10));
    const note = `mean cumulative violation at ${percent(level)}; ${expected} expected`;
    return { value: total / days, score, pValue: chiSquareTail(score, 1), note };
  },
  nullSamples({ days, level, resolution }) {
    const draw = violationSampler(new Float64Array(days), level, resolution);
    return (random) => severityZ(severity(draw(random)), days, level) ** 2;
  },
  nullShape: ({ days, level, resolution }) => [days, level, resolution],
});

export const esConditional = defineMeasure({
  name: 'es_conditional',
  title: 'Du-Escanciano, conditional',
  explanation:
    'Du and Escanciano’s test of whether losses beyond the level are correlated over four lags. It is undefined without such a loss.',
  question: 'clustering',
  needs: pitTail,
  statistic({ pit, level }) {
    const value = shortfallAutocorrelation(pit, level)(violationsOf(pit, level));
    if (Number.isNaN(value)) return new MissingData(`a PIT above ${percent(level)}, and days in a row`);
    return { value, pValue: chiSquareTail(value, SHORTFALL_LAGS), note: `${SHORTFALL_LAGS} lags at ${percent(level)}` };
  },
  nullSamples({ pit, level, resolution }) {
    const [statistic, draw] = [shortfallAutocorrelation(pit, level), violationSampler(pit, level, resolution)];
    return (random) => statistic(draw(random));
  },
  nullShape: ({ pit, level, resolution }) => [gapsOf(pit), level, resolution],
});
