import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ENGINE_VERSION } from '../../src-main/engine/version.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { recompute } from '../../src-main/review/runs/recompute.ts';
import { Runner } from '../../src-main/compute/runner.ts';
import { openWorkspace } from '../../src-main/workspace/index.ts';
import { correctDesk } from '../bench/desks.ts';
import { ROOT } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const measureOf = (result, name) => result.regulatory.measures.find(({ measure }) => measure === name);

async function differencesAfter(change, run, series) {
  const changed = structuredClone(run);
  change(changed.result);
  return (await recompute(runner, changed, series)).differences;
}

test('a run of engine 1 agrees within simulation error, and a figure that is really wrong is still named', async () => {
  const copy = path.join(scratchFolder(), 'kept.sbw');
  fs.copyFileSync(path.join(ROOT, 'test/fixtures/workspaces/format-1.sbw'), copy);
  const workspace = openWorkspace(copy, { actor: 'Tester' });
  const run = workspace.runs.get(1);
  const series = workspace.versions.series(run.dataVersionId);
  workspace.close();
  expect(await recompute(runner, run, series)).toEqual({ differences: [], withinSimulationError: true });

  const wrongly = {
    'the statistic of': ({ tests }) => (tests[3].chiSquare *= 1 + 1e-7),
    'the simulated p-value of': ({ tests, simulations }) => (tests[3].simulated.value += 1 / (simulations + 1)),
    'the p-value of the verdict': ({ verdict }) => (verdict.pValue.value *= 1.01),
    multiplier: (result) => (measureOf(result, 'multiplier').value += 0.1),
    'the finite-sample p-value of kupiec': (result) => (measureOf(result, 'kupiec').finiteSample.value *= 0.999),
    'the finite-sample p-value of conditional_coverage': (result) => {
      const { finiteSample } = measureOf(result, 'conditional_coverage');
      finiteSample.value = Math.abs(finiteSample.value - 0.06);
    },
  };
  for (const [name, change] of Object.entries(wrongly)) {
    expect(await differencesAfter(change, run, series)).toEqual([
      expect.stringMatching(`^${name}`),
      `it was run by engine 1, and this is ${ENGINE_VERSION}`,
    ]);
  }
});

test('a run of this engine that stopped early must agree exactly', async () => {
  const desk = correctDesk(1, { days: 200, gaps: true, pit: true });
  const configuration = parseConfiguration({ battery: 'none' });
  const result = await runner.run({ ...desk, configuration });
  const run = JSON.parse(JSON.stringify({ result, configuration, engineVersion: ENGINE_VERSION }));
  expect(await recompute(runner, run, desk.series)).toEqual({ differences: [], withinSimulationError: false });
  const nudge = (stored) => (measureOf(stored, 'conditional_coverage').finiteSample.value -= 0.001);
  expect(await differencesAfter(nudge, run, desk.series)).toEqual([expect.stringContaining('conditional_coverage')]);
  const soften = ({ losses }) => (losses.worst.multiple /= 2);
  expect(await differencesAfter(soften, run, desk.series)).toEqual([expect.stringContaining('the worst loss')]);
});

test('no number in a result of this engine can be changed unseen, even one that nothing names', async () => {
  const desk = correctDesk(2, { days: 300, gaps: true, pit: true });
  const configuration = parseConfiguration({ battery: 'none', simulations: 99 });
  const result = await runner.run({ ...desk, configuration });
  const run = JSON.parse(JSON.stringify({ result, configuration, engineVersion: ENGINE_VERSION }));
  const changes = [
    ({ sample }) => sample.bins[0].count++,
    ({ verdict }) => (verdict.power += 0.1),
    ({ regulatory }) => (regulatory.tailLevel = 0.9),
    (stored) => (stored.figureOfTheFuture = 1),
  ];
  for (const change of changes) expect(await differencesAfter(change, run, desk.series)).toHaveLength(1);
  expect(await differencesAfter(({ notes }) => notes.push('Worded better.'), run, desk.series)).toEqual([]);
});
