import { afterAll, expect, test } from 'vitest';
import { completeLayout } from '../../../src-main/engine/spectral/layout.ts';
import { STREAM } from '../../../src-main/engine/simulation/random.ts';
import { CORRECT_MODEL, PAPER_ARMA } from '../../../src-main/engine/simulation/true-model.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { isKnownException, PAPER_TABLES, reproduceTables } from '../../../src-main/analysis/lab/paper-tables.ts';
import { FAULTS } from '../../../src-main/analysis/lab/faults.ts';
import { Pool } from '../../../src-main/compute/pool.ts';
import { runStudy, studySchema } from '../../../src-main/analysis/lab/power-lab.ts';
import { rejectionRates, simulatedThresholds, simulateNull } from '../../../src-main/compute/simulation.ts';
import { planTests } from '../../../src-main/analysis/configuration/test-plan.ts';

const pool = new Pool(2);
afterAll(() => pool.close());

const SAMPLES = 16384;
const standardError = (rate: number, ...samples: number[]) =>
  Math.sqrt(rate * (1 - rate) * samples.reduce((sum, count) => sum + 1 / count, 0));

test('on a seeded subset of the samples, the paper’s 552 rates and its follow-up’s 28 are reproduced', async () => {
  const rates = await reproduceTables(pool, { tables: Object.keys(PAPER_TABLES), samples: 8192, seed: 2 });
  expect(rates).toHaveLength(580);
  expect(rates.filter((rate) => !rate.agrees && !isKnownException(rate))).toEqual([]);
});

const gaps = { untested: [3, 40, 41, 42, 100, 101, 200, 249], unknown: [40, 41, 42, 200] };

test.each([
  [250, 'complete', {}, { kind: 'continuous' }],
  [750, 'complete', {}, { kind: 'continuous' }],
  [250, 'with gaps', gaps, { kind: 'continuous' }],
  [750, 'with gaps', gaps, { kind: 'continuous' }],
  [250, 'rounded', {}, { kind: 'decimals', decimals: 2 }],
  [750, 'rounded', {}, { kind: 'decimals', decimals: 2 }],
  [750, 'with gaps, among scenarios', gaps, { kind: 'scenarios', scenarios: 250 }],
])(
  'at %i days, %s, no simulated p-value rejects more than 5% of correct models',
  async (days, _, missing, resolution) => {
    const plan = planTests(parseConfiguration({ battery: 'full' }));
    const family = plan.family.map((key) => plan.tests.findIndex((one) => one.key === key));
    const tests = plan.tests.map(({ definition }) => definition);
    const experiment = {
      tests,
      layout: { ...completeLayout(days), ...missing },
      model: CORRECT_MODEL,
      resolution,
      seed: 11,
    };
    const distribution = await simulateNull(pool, { ...experiment, stream: STREAM.null }, SAMPLES, family, {});
    const thresholds = simulatedThresholds(distribution, family, 0.05);
    const rates = await rejectionRates(pool, { ...experiment, stream: STREAM.trueModel }, SAMPLES, thresholds, {});
    const margin = 4 * standardError(0.05, SAMPLES, SAMPLES);
    expect(Math.max(...rates)).toBeLessThan(0.05 + margin);
    expect(rates.at(-1)).toBeGreaterThan(0.05 - margin);
  },
);

const study = (model, settings, rest = {}) =>
  studySchema.parse({
    model: { ...CORRECT_MODEL, ...model },
    configuration: settings,
    days: [750],
    samples: 8192,
    pValues: 'simulated',
    ...rest,
  });

test.each([
  ['t5', { degreesOfFreedom: 5 }, 45.6, 35.2],
  ['t3', { degreesOfFreedom: 3 }, 84.6, 66.6],
  ['ARMA', { arma: PAPER_ARMA }, 42.0, 38.5],
  ['ARMA and t5', { degreesOfFreedom: 5, arma: PAPER_ARMA }, 65.0, 60.1],
  ['volatility × 1.1', { volatility: 1.1 }, 61.9, 53.9],
  ['volatility × 0.9', { volatility: 0.9 }, 40.2, 21.5],
])(
  'the power of the bounded and the whole family against %s is what an independent implementation measured',
  async (_, model, ofBounded, ofAll) => {
    for (const [settings, expected] of [
      [{ battery: 'none', family: 'bounded' }, ofBounded],
      [{ family: 'all' }, ofAll],
    ]) {
      const { rows } = await runStudy(pool, study(model, settings));
      expect(Math.abs(rows[0].power[0] - expected) / 100).toBeLessThan(4.5 * standardError(expected / 100, 8192, 8192));
    }
  },
);

test.each([
  ['a correct model', {}, 5.0],
  ['historical simulation of independent losses', { forecast: 'historical' }, 2.7],
  ['t3', { degreesOfFreedom: 3 }, 96],
  ['volatility × 0.9', { volatility: 0.9 }, 35],
  ...Object.entries({
    'fat-tails': 80,
    arma: 85,
    understated: 63,
    'late-break': 71,
    jumps: 60,
    'garch-historical': 97,
    'garch-ewma': 91,
  }).map(([name, rate]) => [name, FAULTS[name].model, rate]),
])('the default verdict’s rate for %s is what an independent implementation measured', async (_, model, expected) => {
  const { rows } = await runStudy(pool, study(model, { battery: 'none', simulations: 16383 }, { samples: 4096 }));
  const rounding = Number.isInteger(expected) && expected > 5 ? 0.005 : 0.0005;
  expect(Math.abs(rows[0].power[0] - expected) / 100).toBeLessThan(
    4 * standardError(expected / 100, 4096, 4096) + rounding,
  );
});

test('rates depend on the seed alone, and not on the number of threads', async () => {
  const single = new Pool(1);
  const small = (seed) => study({ degreesOfFreedom: 4.5 }, { simulations: 4999, seed }, { samples: 5000, days: [300] });
  const [one, two, other] = [
    await runStudy(single, small(1)),
    await runStudy(pool, small(1)),
    await runStudy(pool, small(2)),
  ];
  await single.close();
  expect(one).toEqual(two);
  expect(other).not.toEqual(two);
});

test('a study past a limit is refused before it starts', async () => {
  expect(() => study({}, {}, { samples: 1_000_001 })).toThrow('1000000');
  expect(() => study({ arma: PAPER_ARMA, forecast: 'ewma' }, {})).toThrow('use GARCH');
  expect(() => study({}, {}, { days: [50_001] })).toThrow('50000');
  await expect(runStudy(pool, study({}, {}, { samples: 1_000_000, days: [50_000] }))).rejects.toThrow(
    'the limit is 200,000 samples',
  );
});
