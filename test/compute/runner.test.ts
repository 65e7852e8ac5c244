import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { binomialAtLeast, binomialAtMost } from '../../src-main/engine/numerics/distributions.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { drawn, KEPT, seriesIn, seriesOf } from '../helpers.ts';

const runner = new Runner(2);
afterAll(() => runner.close());

const synthetic = (name: string) => seriesIn(path.join(KEPT, 'synthetic', `${name}.csv`));
const settingsOf = (settings) => parseConfiguration({ battery: 'none', simulations: 9999, ...settings });
const run = (series, settings = {}, decisions = []) =>
  runner.run({ series, decisions, configuration: settingsOf(settings) });

test('a conditional test that fails through the level alone does not claim clustering', async () => {
  const { verdict } = await run(synthetic('far-off'), { family: 'bounded' });
  expect(verdict).toMatchObject({
    rejected: true,
    direction: 'Understates risk',
    pValue: { value: 1 / 10000, atFloor: true },
  });
  expect(verdict.members[3]).toMatchObject({ failed: true, answer: expect.stringContaining('through another cause') });
  expect(verdict.sentence).toContain('p ≤ 0.0001');
});

test('a model that passes is not called correct, and the power at its length is given', async () => {
  const { verdict } = await run(synthetic('uniform'));
  expect(verdict.sentence).toMatch(/^The model is not rejected/);
  expect(verdict.diagnosis[0]).toContain('no proof');
  expect(Math.abs(verdict.power - 0.619)).toBeLessThan(0.04);
});

test('a verdict says so where the data are too short for one of its tests', async () => {
  const { verdict } = await run(seriesOf({ pit: drawn(20, 1) }), { family: 'bounded' });
  expect(verdict.members).toHaveLength(3);
  expect(verdict.diagnosis.at(-1)).toContain('without ZU wide V.4');
});

test('a verdict within two standard errors of the level is borderline', async () => {
  const { pValue, borderline } = (
    await run(synthetic('spurious-and-missing'), { family: ['ZU narrow none'], tests: [{ name: 'ZU' }] })
  ).verdict;
  const near = {
    family: ['ZU narrow none'],
    tests: [{ name: 'ZU' }],
    significance: pValue.value - pValue.standardError,
  };
  const { verdict } = await run(synthetic('spurious-and-missing'), near);
  expect([borderline, verdict.borderline, verdict.rejected]).toEqual([false, true, false]);
  expect(verdict.sentence).toContain('borderline');
});

test('the simulated p-value of BIN is the exact binomial one, ties included, on the days that were tested', async () => {
  const pit = Array.from({ length: 600 }, (_, day) => (day >= 500 ? NaN : day % 60 === 0 ? 0.999 : 0.4));
  const tests = [{ name: 'BIN' }, { name: 'BIN', alternative: 'understates' }];
  const [twoSided, oneSided] = (
    await run(seriesOf({ pit }), { tests, simulations: 40_000, resolution: { kind: 'continuous' } })
  ).tests;
  const atLeastNine = binomialAtLeast(9, 500, 0.01);
  expect(Math.abs(oneSided.simulated.value - atLeastNine)).toBeLessThan(4 * oneSided.simulated.standardError);
  expect(Math.abs(twoSided.simulated.value - atLeastNine - binomialAtMost(1, 500, 0.01))).toBeLessThan(
    4 * twoSided.simulated.standardError,
  );
});

test('a run that removes days also gives the verdict with none removed', async () => {
  const series = synthetic('spurious-and-missing');
  const [screened, unscreened] = [await run(series), await run(series, { screen: { enabled: false } })];
  expect(screened.verdictWithAllDays).toEqual(unscreened.verdict);
  expect(unscreened.verdictWithAllDays).toBeNull();
  expect(screened.verdict.pValue).not.toEqual(unscreened.verdict.pValue);
});

test('the validator’s decisions override the screen, and are stored with the run', async () => {
  const decisions = [
    { day: '2023-01-10', decision: 'exclude', reason: 'A system outage' },
    { day: '2023-05-08', decision: 'keep', reason: 'Confirmed by the desk' },
  ];
  const result = await run(synthetic('spurious-and-missing'), { simulations: 0, battery: 'paper' }, decisions);
  expect(result.sample).toMatchObject({ missing: 7, spurious: 4, excluded: 1 });
  expect(result.tests[0].days).toBe(738);
  expect(result.rulings).toEqual(decisions);
});

test('two decimals are detected and applied, and so is a scenario grid', async () => {
  const onGrid = (steps: number) =>
    run(seriesOf({ pit: drawn(500, 4).map((u) => Math.round(u * steps) / steps) }), { simulations: 999 });
  expect(await onGrid(100)).toMatchObject({
    resolution: { kind: 'decimals', decimals: 2 },
    notes: [expect.stringContaining('2 decimals')],
  });
  expect(await onGrid(250)).toMatchObject({
    resolution: { kind: 'scenarios', scenarios: 250 },
    notes: [expect.stringContaining('250 scenarios')],
  });
});

test('a period selects its days, and an empty one is refused', async () => {
  const inPeriod = (period) => run(synthetic('uniform'), { period, simulations: 0, battery: 'paper' });
  expect((await inPeriod({ from: '2023-01-07', to: '2023-12-31' })).period).toEqual({
    from: '2023-01-09',
    to: '2023-12-29',
  });
  expect((await inPeriod({ to: '2023-12-31', lastDays: 5 })).period).toEqual({ from: '2023-12-25', to: '2023-12-29' });
  await expect(inPeriod({ from: '2031-01-01' })).rejects.toThrow('No day lies in the chosen period');
});

test('without PIT values the exceptions are tested, and the result says why that is all', async () => {
  const pit = drawn(750, 3, { volatility: 1.4 });
  const [fromPit, fromPnl] = [
    await run(seriesOf({ pit }), { battery: 'full', simulations: 0 }),
    await run(seriesOf({ pnl: pit.map((u) => -u), var99: pit.map(() => 0.99) }), { family: 'bounded' }),
  ];
  expect(fromPnl.tests.map(({ key }) => key)).toEqual(['BIN narrow none', 'LR1 narrow none', 'BIN narrow DQ']);
  for (const { key, chiSquare } of fromPnl.tests)
    expect(chiSquare).toBe(fromPit.tests.find((other) => other.key === key).chiSquare);
  expect(fromPnl.verdict.direction).toContain('Understates risk');
  expect(fromPnl.notes[0]).toContain('no PIT values');
});

test('a desk that cannot be tested does not stop the others, and results do not depend on the threads', async () => {
  const desks = [seriesOf({ pnl: [1, 2, 3] }), synthetic('clustered'), seriesOf({ pit: new Float64Array(50_001) })];
  const outcomes = [];
  const single = new Runner(1);
  await single.runEach(
    desks.map((series) => () => ({ series, decisions: [] })),
    settingsOf({}),
    {},
    (index, outcome) => (outcomes[index] = outcome),
  );
  await single.close();
  expect(outcomes[0].message).toContain('nothing to test');
  expect(outcomes[1]).toEqual(await run(desks[1]));
  expect(outcomes[2].message).toContain('the limit is 50,000');
});

test('a cancelled run stops, and the next one works', async () => {
  const controller = new AbortController();
  const desk = { series: synthetic('uniform'), decisions: [] };
  const control = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(
    runner.run({ ...desk, configuration: settingsOf({ battery: 'paper', simulations: 1_000_000 }) }, control),
  ).rejects.toThrow(/abort/i);
  expect((await run(desk.series, { seed: 77 })).verdict.rejected).toBe(false);
});
