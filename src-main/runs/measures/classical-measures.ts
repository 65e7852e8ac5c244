import { LRUCache } from 'lru-cache';
import {
  binomialZ,
  exactPValue,
  ExceptionCalendar,
  independenceStatistic,
  kupiecStatistic,
} from '../../engine/classical/coverage.ts';
import { present } from '../../engine/spectral/descriptive.ts';
import { chiSquareTail } from '../../engine/numerics/distributions.ts';
import { completeLayout } from '../../engine/spectral/layout.ts';
import { NAMED_TESTS } from '../../engine/spectral/named-tests.ts';
import { countReaching, simulatedPValue } from '../../engine/simulation/null-distribution.ts';
import { observe } from '../../engine/spectral/observe.ts';
import { Random, STREAM } from '../../engine/simulation/random.ts';
import { cumulativeViolations, SHORTFALL_LAGS, shortfallAutocorrelation } from '../../engine/classical/shortfall.ts';
import { Simulator } from '../../engine/simulation/simulator.ts';
import type { TestDefinition } from '../../engine/spectral/test-definition.ts';
import { CORRECT_MODEL, samplerOf, type Resolution } from '../../engine/simulation/true-model.ts';
import { tally } from './exceptions.ts';
import { lacking, measure, notes, type Measure } from './measure.ts';
import { percent } from '../../words.ts';

export const CLASSICAL_SAMPLES = 9999;

export interface ClassicalSettings {
  /** Null leaves the simulated p-values out. */
  seed: number | null;
  resolution: Resolution;
}

const nulls = new LRUCache<string, Float64Array>({ max: 100 });

/** `identity` must fix all that the draws depend on, so that desks of one shape share them. */
function simulate(
  observed: number,
  seed: number | null,
  identity: unknown[],
  prepare: (seed: number) => (random: Random, sample: number) => number,
): Measure['finiteSample'] {
  if (seed === null) return null;
  const key = JSON.stringify([seed, identity]);
  let sorted = nulls.get(key);
  if (!sorted) {
    const [draw, random] = [prepare(seed), new Random(seed, STREAM.classical)];
    sorted = Float64Array.from({ length: CLASSICAL_SAMPLES }, (_, sample) => draw(random, sample)).sort();
    nulls.set(key, sorted);
  }
  const { value, atFloor } = simulatedPValue(countReaching(sorted, observed), CLASSICAL_SAMPLES);
  return { value, atFloor, method: 'simulated' };
}

function shapeOf(values: Float64Array): [number, number[]] {
  return [values.length, [...values.keys()].filter((day) => Number.isNaN(values[day]))];
}

export const COVERAGE_MEASURES = ['kupiec', 'binomial_z', 'independence', 'conditional_coverage'];

export function coverageMeasures(hits: Float64Array, level: number, { seed }: ClassicalSettings): Measure[] {
  const { days, exceptions } = tally(hits);
  const kupiec = (count: number): number => kupiecStatistic(count, days, level);
  const zSquared = (count: number): number => binomialZ(count, days, level) ** 2;
  const counting = (statistic: (count: number) => number): Partial<Measure> => ({
    pValue: chiSquareTail(statistic(exceptions), 1),
    finiteSample: { value: exactPValue(statistic, exceptions, days, level), atFloor: false, method: 'exact' },
  });
  const measures = [
    measure('kupiec', kupiec(exceptions), '', counting(kupiec)),
    measure('binomial_z', binomialZ(exceptions, days, level), '', counting(zSquared)),
  ];
  const calendar = new ExceptionCalendar(hits);
  if (calendar.pairs === 0) return [...measures, ...lacking(COVERAGE_MEASURES.slice(2), 'two neighbouring days')];

  const transitions = calendar.transitions(Int32Array.from(hits.keys()).filter((day) => hits[day] === 1));
  const independence = independenceStatistic(transitions);
  const coverage = independence + kupiec(exceptions);
  const shape = shapeOf(hits);
  const drawn = (from: ExceptionCalendar, count: number, random: Random): number =>
    independenceStatistic(from.transitions(from.draw(count, random)));
  // Holding the count fixed keeps this test valid whether or not the level is right.
  const independenceP = simulate(independence, seed, ['independence', shape, exceptions], () => {
    const fresh = new ExceptionCalendar(hits);
    return (random) => drawn(fresh, exceptions, random);
  });
  const coverageP = simulate(coverage, seed, ['coverage', shape, level], () => {
    const fresh = new ExceptionCalendar(hits);
    return (random) => {
      const count = fresh.drawCount(level, random);
      return drawn(fresh, count, random) + kupiec(count);
    };
  });
  const { stay, enter, leave, repeat } = transitions;
  const note = notes(
    `transitions ${stay}, ${enter}, ${leave}, ${repeat}`,
    (exceptions === 0 || exceptions === days) && 'every day is alike, so their order says nothing',
  );
  return [
    ...measures,
    measure('independence', independence, note, {
      pValue: chiSquareTail(independence, 1),
      finiteSample: independenceP,
    }),
    measure('conditional_coverage', coverage, '', { pValue: chiSquareTail(coverage, 2), finiteSample: coverageP }),
  ];
}

export function shortfallMeasures(pit: Float64Array | null, level: number, settings: ClassicalSettings): Measure[] {
  const known = pit && present(pit);
  if (!known?.length || !pit) return lacking(['es_unconditional', 'es_conditional'], 'PIT values');
  const { seed, resolution } = settings;
  const tests = [NAMED_TESTS.ZU([level, 1], level) as TestDefinition];
  const layout = completeLayout(known.length);
  const [unconditional] = observe(tests, layout, known);
  const violations = cumulativeViolations(pit, level);
  const mean = present(violations).reduce((sum, value) => sum + value, 0) / known.length;
  const expected = Number(((1 - level) / 2).toPrecision(10));
  const first = measure(
    'es_unconditional',
    mean,
    `mean cumulative violation at ${percent(level)}; ${expected} expected`,
    {
      pValue: unconditional.pValue,
      finiteSample: simulate(unconditional.score, seed, ['mean', known.length, level, resolution], (seed) => {
        const simulator = new Simulator({
          tests,
          layout,
          model: CORRECT_MODEL,
          resolution,
          seed,
          stream: STREAM.classical,
        });
        return (_, sample) => simulator.scoresOf(sample)[0];
      }),
    },
  );

  const statistic = shortfallAutocorrelation(violations, level);
  if (Number.isNaN(statistic)) {
    return [first, ...lacking(['es_conditional'], `a PIT above ${percent(level)}, and days in a row`)];
  }
  const shape = shapeOf(pit);
  const second = measure('es_conditional', statistic, `${SHORTFALL_LAGS} lags at ${percent(level)}`, {
    pValue: chiSquareTail(statistic, SHORTFALL_LAGS),
    finiteSample: simulate(statistic, seed, ['autocorrelation', shape, level, resolution], () => {
      const [sample, sampler] = [new Float64Array(pit.length), samplerOf(CORRECT_MODEL, resolution, pit.length)];
      return (random) => {
        sampler(sample, random);
        for (const day of shape[1]) sample[day] = NaN;
        return shortfallAutocorrelation(cumulativeViolations(sample, level, sample), level);
      };
    }),
  });
  return [first, second];
}
