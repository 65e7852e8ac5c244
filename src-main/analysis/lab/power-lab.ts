import * as z from 'zod';
import { bisect } from '../../engine/numerics/distributions.ts';
import { completeLayout } from '../../engine/spectral/layout.ts';
import { STREAM } from '../../engine/simulation/random.ts';
import type { Experiment, Thresholds } from '../../engine/simulation/simulator.ts';
import {
  alternativeOf,
  asymptoticPValue,
  degreesOfFreedom,
  lengthObjection,
  usesValueAtRisk,
  type TestDefinition,
} from '../../engine/spectral/test-definition.ts';
import { CORRECT_MODEL, type TrueModel } from '../../engine/simulation/true-model.ts';
import { UserError } from '../../user-error.ts';
import { configurationSchema, samplesSchema, type Configuration } from '../configuration/configuration.ts';
import { requireWithinLimits, RUN_LIMITS } from '../configuration/limits.ts';
import { share, type Control } from '../../control.ts';
import type { Pool } from '../../compute/pool.ts';
import { rejectionRates, simulatedThresholds, simulateNull } from '../../compute/simulation.ts';
import { requirePlan, type TestName } from '../configuration/test-plan.ts';
import { trueModelSchema } from './faults.ts';

export const studySchema = z.strictObject({
  /** Gives the tests, the family, the significance, the seed, the resolution and the number of null samples. */
  configuration: configurationSchema.prefault({}),
  model: trueModelSchema,
  days: z.array(z.int().min(10).max(RUN_LIMITS.simulatedDays)).min(1).max(12),
  samples: samplesSchema.min(1),
  pValues: z.enum(['asymptotic', 'simulated']),
  /** Also simulates a correct model. */
  withSize: z.boolean().default(false),
});

export type Study = z.output<typeof studySchema>;

export interface StudyRow extends TestName {
  /** Percent rejected, by sample length. Null where the test cannot run. */
  power: (number | null)[];
  size: (number | null)[];
}

export interface StudyResult {
  days: number[];
  samples: number;
  significance: number;
  /** In percent: the most that any rate's standard error can be. */
  standardError: number;
  /** The verdict comes first, where p-values are simulated. */
  rows: StudyRow[];
}

export function asymptoticThresholds(tests: TestDefinition[], significance: number): Thresholds {
  const known = new Map<string, number>();
  const thresholdOf = (test: TestDefinition): number => {
    const law = `${alternativeOf(test)} ${degreesOfFreedom(test)}`;
    const threshold = known.get(law) ?? bisect((score) => significance - asymptoticPValue(test, score), 0, 1e4);
    known.set(law, threshold);
    return threshold;
  };
  return { tests: Float64Array.from(tests, thresholdOf), verdict: new Float64Array(tests.length).fill(Infinity) };
}

function configurationOf({ configuration, pValues }: Study): Configuration {
  if (pValues === 'asymptotic') return { ...configuration, simulations: 0 };
  if (configuration.simulations === 0) throw new UserError('Simulated p-values need more than 0 null simulations.');
  return configuration;
}

export async function runStudy(pool: Pool, study: Study, control: Control = {}): Promise<StudyResult> {
  const configuration = configurationOf(study);
  const { seed, significance, simulations, tail } = configuration;
  for (const days of study.days) requireWithinLimits(Math.max(study.samples, simulations), days);
  const plan = requirePlan(configuration);
  const resolution =
    configuration.resolution.kind === 'detect' ? ({ kind: 'continuous' } as const) : configuration.resolution;
  const verdict = { key: 'VERDICT', test: 'VERDICT', window: '', cvt: '' };
  const names = simulations > 0 ? [verdict, ...plan.tests] : plan.tests;
  const rows = names.map(({ key, test, window, cvt }): StudyRow => ({ key, test, window, cvt, power: [], size: [] }));

  const work = (simulations + study.samples * (study.withSize ? 2 : 1)) * study.days.reduce((sum, days) => sum + days);
  let done = 0;
  const next = (values: number): Control => share(control, done / work, (done += values) / work);

  for (const days of study.days) {
    const runnable = plan.tests.flatMap(({ key, definition }) =>
      definition && !usesValueAtRisk(definition) && !lengthObjection(definition, days) ? [{ key, definition }] : [],
    );
    const keys = [...runnable.map(({ key }) => key), 'VERDICT'];
    const tests = runnable.map(({ definition }) => definition);
    const family = plan.family.map((key) => keys.indexOf(key)).filter((test) => test >= 0);
    const under = (model: TrueModel, stream: number): Experiment => ({
      tests,
      resolution,
      seed,
      model,
      stream,
      layout: completeLayout(days, tail),
    });
    const distribution =
      simulations > 0 &&
      (await simulateNull(pool, under(CORRECT_MODEL, STREAM.null), simulations, family, next(simulations * days)));
    const thresholds = distribution
      ? simulatedThresholds(distribution, family, significance)
      : asymptoticThresholds(tests, significance);
    const measure = async (model: TrueModel, column: 'power' | 'size'): Promise<void> => {
      const rates = await rejectionRates(
        pool,
        under(model, STREAM.trueModel),
        study.samples,
        thresholds,
        next(study.samples * days),
      );
      for (const row of rows) row[column].push(keys.includes(row.key) ? 100 * rates[keys.indexOf(row.key)] : null);
    };
    await measure(study.model, 'power');
    if (study.withSize) await measure(CORRECT_MODEL, 'size');
  }
  return { days: study.days, samples: study.samples, significance, standardError: 50 / Math.sqrt(study.samples), rows };
}
