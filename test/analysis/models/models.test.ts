import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { normalCdf } from '../../../src-main/engine/numerics/distributions.ts';
import { allColumns, sliceSeries } from '../../../src-main/portfolio/series.ts';
import { modelBlocks } from '../../../src-main/presentation/models/model-blocks.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { benchmarksOf } from '../../../src-main/analysis/models/benchmarks.ts';
import { compareModels } from '../../../src-main/analysis/models/compare-models.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import { relativeError, seriesOf } from '../../helpers.ts';
import { forecastDesk } from '../measures/forecast-desk.ts';
import { expectedOf, PEERS, peer } from '../measures/peers.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

function compare(models: Record<string, object>, { benchmarks = false, ...settings } = {}) {
  const contenders = Object.entries(models).map(([model, series]) => ({ model, series, decisions: [], doubts: [] }));
  const configuration = parseConfiguration({ battery: 'none', simulations: 1023, ...settings });
  return compareModels(runner, { desk: 'Rates', contenders }, configuration, benchmarks);
}

test('Z is the reference’s, and its p-value is adjusted for all three pairs', async () => {
  const { models } = await compare(Object.fromEntries(PEERS.map((name) => [name, peer(name)])));
  for (const score of ['tick', 'fz0']) {
    expect(models[0][score]).toMatchObject({ isBest: true, z: null, pValue: null });
    for (const model of models.slice(1)) {
      const expected = (name) => Number(expectedOf(model.model).find(({ measure }) => measure === name).value);
      expect(relativeError(model[score].loss, expected(`${score}_loss`))).toBeLessThan(1e-8);
      expect(relativeError(model[score].z, expected(`${score}_z`))).toBeLessThan(1e-8);
    }
  }
  expect(models[2].fz0.pValue).toBeCloseTo(3 * 2 * normalCdf(-models[2].fz0.z), 12);
  expect(models.map(({ exceptions }) => exceptions)[2]).toBe(17);
});

test('the sentence says who is best, and whether by more than chance', async () => {
  const [banner] = modelBlocks(await compare({ HS: peer('historical'), GARCH: peer('right') }));
  expect([banner.sentence, ...banner.details]).toEqual([
    'On VaR, GARCH scores best, but the difference is within chance.',
    'On VaR and ES together, GARCH scores best, and by more than chance.',
    'Compared on the 750 days that all share, 2023-01-02 to 2025-11-14.',
  ]);
  expect(modelBlocks(await compare({ A: peer('right'), B: peer('right') }))[0].sentence).toBe(
    'The models score the same.',
  );
});

test('models are compared on the days that all share, with one P&L', async () => {
  const [late, holed] = [sliceSeries(peer('right'), 100, 750), peer('historical')];
  holed.valueAtRisk[1].values[200] = NaN;
  holed.pnl[300] += 1;
  const { periods, notes } = await compare({ late, holed });
  expect(periods.map(({ labels }) => [labels.length, labels[0]])).toEqual(Array(2).fill([648, late.dates[0]]));
  expect(notes).toEqual(['The models’ P&L differs on 1 day, which the comparison leaves out.']);
  await expect(compare({ late, early: sliceSeries(holed, 0, 100) })).rejects.toThrow('no day has P&L and a forecast');
});

test('a model at another level keeps its own count, and is not ranked', async () => {
  const lower = { ...peer('right'), valueAtRisk: peer('right').valueAtRisk.slice(0, 1), pit: null };
  const { models, notes } = await compare({ a: peer('right'), b: peer('historical'), lower });
  expect(models[2]).toMatchObject({ level: 0.975, tick: null });
  expect(notes).toEqual(['lower has no tick loss: that needs P&L and VaR at 99%.']);
});

test('benchmarks draw on days before the period, and need a history', async () => {
  const days = async (period) => (await compare({ a: peer('right') }, { benchmarks: true, period })).periods[2].labels;
  expect([(await days({})).length, (await days({ lastDays: 100 })).length]).toEqual([500, 100]);
  const short = await compare({ a: sliceSeries(peer('right'), 0, 260) }, { benchmarks: true });
  expect([short.models.length, short.notes]).toEqual([1, ['There are no benchmarks: they need 270 days of P&L.']]);
});

test('a benchmark’s forecasts do not change when the day’s own P&L or later days do', () => {
  const forecasts = (series, end) =>
    benchmarksOf(series, [0.975, 0.99]).map((benchmark) =>
      allColumns({ ...sliceSeries(benchmark.series, 0, end), pnl: null, pit: null }),
    );
  const property = fc.property(fc.nat(1000), fc.integer({ min: 250, max: 339 }), (seed, day) => {
    const series = forecastDesk(340, seed, { df: 3 });
    const changed = { ...series, pnl: series.pnl.map((value, index) => (index < day ? value : 50 * value - 9)) };
    expect(forecasts(changed, day + 1)).toEqual(forecasts(series, day + 1));
    if (day < 339) expect(forecasts(changed, day + 2)).not.toEqual(forecasts(series, day + 2));
  });
  fc.assert(property, { seed: 15, numRuns: 10 });
});

test('historical simulation reads its window as the manual says', () => {
  // The losses are 1, 2, 3 and so on, so day 261 has 260 down to 11 behind it.
  const [{ series }] = benchmarksOf(
    seriesOf({ pnl: Array.from({ length: 270 }, (_, day) => -day - 1) }),
    [0.975, 0.99],
  );
  expect(series.valueAtRisk[1].values[260]).toBeCloseTo(258.49, 9);
  expect(series.expectedShortfall[0].values[260]).toBeCloseTo((1545 + 254 / 4) / 6.25, 9);
  expect([series.pit[249], series.pit[260]]).toEqual([NaN, 1]);
});

test('on GARCH losses the filtered benchmark keeps its level, and beats the plain one', async () => {
  const { models } = await compare({ truth: forecastDesk(6250, 1) }, { benchmarks: true, simulations: 99 });
  const [, plain, filtered] = models;
  expect(Math.abs(filtered.exceptions - 60)).toBeLessThan(16);
  expect(filtered.tick.loss).toBeLessThan(plain.tick.loss);
});

test('models that tie share the best score, and no benchmark wins on a score that the bank’s model lacks', async () => {
  const [tied] = modelBlocks(await compare({ A: peer('right'), B: peer('right'), HS: peer('historical') }));
  expect(tied.sentence).toContain('A and B share the best score');

  const varAlone = { ...peer('right'), expectedShortfall: [] };
  const [banner, table] = modelBlocks(await compare({ GARCH: varAlone }, { benchmarks: true }));
  expect([banner.sentence, ...banner.details].join(' ')).not.toContain('ES');
  expect(table.columns.map(({ label }) => label)).not.toContain('FZ0 loss');
});
