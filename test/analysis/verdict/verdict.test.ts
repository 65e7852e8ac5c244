import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { normalQuantile } from '../../../src-main/engine/numerics/distributions.ts';
import { comparisonBlocks } from '../../../src-main/presentation/run/comparison.ts';
import { settingsOf } from '../../../src-main/presentation/run/settings-text.ts';
import {
  evidenceSentences,
  questionsTable,
  verdictBanner,
  verdictNote,
  withRemedyFlags,
} from '../../../src-main/presentation/verdict/verdict-blocks.ts';
import { neverGreen, runBanner } from '../../../src-main/presentation/run/status.ts';
import { statusOfFindings } from '../../../src-main/review/runs/run-view.ts';
import { storedConfiguration } from '../../../src-main/review/legacy/configuration.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { FAULTS } from '../../../src-main/analysis/lab/faults.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import { summarise } from '../../../src-main/review/runs/summary.ts';
import { drawn, examined, KEPT, lacksShared, seriesIn, seriesOf, SHARED } from '../../helpers.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const configured = (settings) => parseConfiguration({ battery: 'none', simulations: 3999, ...settings });
const run = (series, settings = {}, decisions = []) =>
  runner.run({ series, decisions, configuration: configured(settings) });
const kept = (name: string) => seriesIn(path.join(KEPT, `${name}.csv`));
const members = ({ verdict }) => verdict.members.map(({ key }) => key);

/** A correct normal model, but for the given multiples of VaR on days 101, 201, … */
function deskWithLosses(...multiples: number[]) {
  const pit = drawn(750, 1);
  const var99 = pit.map((_, day) => 1000 * (2 + Math.sin(day / 40)));
  const pnl = pit.map((u, day) => (-normalQuantile(u) * var99[day]) / normalQuantile(0.99));
  multiples.forEach((multiple, i) => (pnl[100 * (i + 1)] = -multiple * var99[100 * (i + 1)]));
  return seriesOf({ pit, pnl, var99 });
}

describe.skipIf(lacksShared('the verdict on EUR/CHF'))('EUR/CHF', () => {
  const series = () => seriesIn(path.join(SHARED, 'market/eurchf-ewma-normal.csv'));

  test('is rejected by the test of its largest losses, with the loss named, where the bounded family sees nothing', async () => {
    const result = await run(series(), { simulations: 65535, period: { lastDays: 750 } });
    expect(result.verdict.members.filter(({ failed }) => failed).map(({ key }) => key)).toEqual(['DEPTH 0.99-1 none']);
    expect(Math.abs(result.verdict.pValue.value - 0.014)).toBeLessThan(0.003);
    expect(verdictNote(result)).toContain('92 times that day’s VaR, on 2015-01-15');
    expect((await run(series(), { family: 'bounded' })).verdict.rejected).toBe(false);
  });

  test('without PIT is not rejected, and is still not green', async () => {
    expect(verdictBanner(await run({ ...series(), pit: null }))).toMatchObject({
      status: 'amber',
      label: 'Not rejected, severe loss',
    });
  });
});

test('the default verdict asks five questions', async () => {
  const { verdict } = await run(kept('synthetic/uniform'));
  expect(verdict.members.map(({ question }) => question)).toEqual([
    'Is the level right near 99%?',
    'Is the level right across the tail?',
    'Is the shape of the tail right?',
    'Are the largest losses as small as the model says?',
    'Do large losses follow volatile days?',
  ]);
});

test('REACT alone decides whether clustering is claimed', async () => {
  const slow = kept('synthetic/clustered');
  const family = (reaction) => ({
    tests: [{ name: 'ZU', window: 'wide', conditioning: [{}] }, reaction],
    family: ['ZU wide V.4', `REACT ${reaction.window.join('-')} V.4`],
  });
  expect((await run(slow)).verdict.direction).toMatch(/clustering/i);
  // On a window about the median REACT is blind, and the failed conditional test must not speak for it.
  const blind = await run(
    seriesOf({ pit: drawn(2000, 2, FAULTS.arma.model) }),
    family({ name: 'REACT', window: [0.4, 0.6] }),
  );
  expect(blind.verdict.members.map(({ failed }) => failed)).toEqual([true, false]);
  expect(blind.verdict.direction).not.toMatch(/clustering/i);
});

test('without PIT the verdict is BIN and REACT, unless the family is bounded or there are only flags', async () => {
  const series = { ...kept('peers/historical'), pit: null };
  const values = series.pnl.map((profit, day) => Number(-profit > series.valueAtRisk.at(-1).values[day]));
  const flagged = {
    ...series,
    pnl: null,
    valueAtRisk: [],
    expectedShortfall: undefined,
    exceptionFlags: [{ level: 0.99, values }],
  };
  const [amounts, bounded, flags] = [await run(series), await run(series, { family: 'bounded' }), await run(flagged)];
  expect(members(amounts)).toEqual(['BIN narrow none', 'REACT 0.99 move']);
  expect(amounts.verdict.direction).toMatch(/clustering/i);
  expect(members(bounded)).toEqual(['BIN narrow none', 'BIN narrow DQ']);
  expect(flags.verdict).toEqual(bounded.verdict);
  expect([amounts.basis, flags.basis]).toEqual([
    'the file’s P&L against the 99% VaR',
    'the file’s exception flags for the 99% VaR',
  ]);
});

test('the verdict says which P&L it tested', () => {
  const { pnl, valueAtRisk } = deskWithLosses();
  const basis = (columns) => examined(seriesOf({ ...columns, var99: valueAtRisk[0].values })).basis;
  expect(basis({ hypotheticalPnl: pnl, actualPnl: pnl })).toBe('hypothetical P&L against the 99% VaR');
  expect(basis({ pit: drawn(750, 1), actualPnl: pnl })).toContain('actual P&L');
});

test('neither the screen nor an exclusion hides a severe loss, and the threshold is a setting', async () => {
  const series = deskWithLosses(3, 12.4, 2.9);
  const result = await run(series, {}, [{ day: 'day 201', decision: 'exclude', reason: 'Booked in error' }]);
  expect(result.reviewedDays.filter(({ removed }) => removed).map(({ day }) => day)).toContain('day 101');
  expect(result.losses.severe.map(({ day }) => day)).toEqual(['day 201', 'day 101']);
  expect(verdictBanner(result)).toMatchObject({
    status: 'amber',
    cautions: [expect.stringMatching(/^2 severe losses .* 12 times that day’s VaR, on day 201/)],
  });
  expect(questionsTable(result).rows[3][1]).toMatchObject({ status: 'amber', text: expect.stringContaining('severe') });
  const lenient = await run(series, { severeLoss: 20 });
  expect(verdictBanner(lenient).status).toBe('green');
  expect(evidenceSentences(lenient).join(' ')).toContain('The worst loss was 12 times');
});

test('a doubt takes the green from the banner and the questions, and gives its remedy', async () => {
  const { pnl, valueAtRisk } = deskWithLosses();
  const inThousands = seriesOf({
    pit: drawn(750, 1),
    pnl: pnl.map((profit) => profit / 1000),
    var99: valueAtRisk[0].values,
  });
  const result = await run(inThousands);
  expect(result.verdict.rejected).toBe(false);
  expect(runBanner(result).cautions.join()).not.toContain('--');
  expect(withRemedyFlags(runBanner(result), result)).toMatchObject({
    status: 'amber',
    cautions: [expect.stringMatching(/^In doubt.*--\w+-unit/)],
  });
  expect(JSON.stringify(neverGreen(statusOfFindings(result.findings), questionsTable(result)))).not.toContain('green');
});

test('a comparison says when the family differs, also with a run stored under the earlier default', async () => {
  const series = kept('synthetic/uniform');
  const stored = async (id: number, family: string, storedAs = family) => {
    const [result, configuration] = [
      await run(series, { family }),
      storedConfiguration({ ...configured({}), family: storedAs }),
    ];
    const summary = summarise(result, configuration);
    return {
      inputs: { series, decisions: [] },
      run: {
        ...statusOfFindings([]),
        id,
        at: '2026-01-05T09:00:00Z',
        dataVersionNumber: 1,
        configuration,
        result,
        summary,
      },
    };
  };
  const [old, bounded, extended] = [
    await stored(1, 'bounded', 'default'),
    await stored(2, 'bounded'),
    await stored(3, 'extended'),
  ];
  expect(JSON.stringify(comparisonBlocks(old, extended, true))).toContain('family differs: only run 1 has ZU wide V.4');
  expect(JSON.stringify(comparisonBlocks(old, bounded, true))).not.toContain('family');
  expect(settingsOf(old.run.configuration).at(-1)[1]).toContain('bounded');
});
