import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { summariseDiagnosis } from '../../../src-main/analysis/diagnosis/summary.ts';
import { periodOf } from '../../../src-main/analysis/inputs.ts';
import { Runner } from '../../../src-main/compute/runner.ts';
import { criticalScores, LEVEL_AND_TAIL_TESTS } from '../../../src-main/engine/diagnosis/critical-scores.ts';
import { quantile } from '../../../src-main/engine/diagnosis/factor.ts';
import { remedyFactors } from '../../../src-main/engine/diagnosis/remedies.ts';
import { Simulator } from '../../../src-main/engine/simulation/simulator.ts';
import { CORRECT_MODEL } from '../../../src-main/engine/simulation/true-model.ts';
import { completeLayout } from '../../../src-main/engine/spectral/layout.ts';
import { diagnosisLayer } from '../../../src-main/presentation/charts/diagnosis-layer.ts';
import { diagnosisFigures } from '../../../src-main/presentation/diagnosis/compared-rows.ts';
import { diagnosisTables } from '../../../src-main/presentation/diagnosis/diagnosis-tables.ts';
import { moneyText } from '../../../src-main/presentation/diagnosis/figure-text.ts';
import { sizeSentence, trialSentence } from '../../../src-main/presentation/diagnosis/cause-sentences.ts';
import { verdictBanner } from '../../../src-main/presentation/verdict/verdict-blocks.ts';
import { examined, seriesOf } from '../../helpers.ts';
import { withoutRows, withVar } from '../../portfolio/simulated-desks.ts';
import { monthly, onlyPit, plantedDesk, recomputedOn, weekly, withActualPnl, withoutPit } from './planted-desks.ts';

const runner = new Runner(1);
afterAll(() => runner.close());

const run = (series, settings = {}, declarations = []) =>
  runner.run({
    series,
    decisions: [],
    declarations,
    configuration: parseConfiguration({ battery: 'none', simulations: 999, ...settings }),
  });
const figuresOf = (series, settings = {}, decisions = []) =>
  examined(series, { battery: 'none', tests: [{ name: 'ZU' }], screen: { enabled: false }, ...settings }, decisions);
const textOf = (result) => {
  const { sentence, details, cautions } = verdictBanner(result);
  return [sentence, ...details, ...cautions].join(' ');
};

describe('the figures', () => {
  test('the quantile is that of the sorted values, with ties too', () => {
    const samples = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 60 });
    const holds = fc.property(samples, fc.integer({ min: 1, max: 99 }), (values, percent) => {
      const sorted = values.toSorted((a, b) => a - b);
      const place = Math.min(Math.max((percent / 100) * (values.length + 1), 1), values.length) - 1;
      const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
      expect(quantile(Float64Array.from(values), percent / 100)).toBeCloseTo(below + (place % 1) * (above - below), 9);
    });
    fc.assert(holds, { seed: 1 });
  });

  test('the tabled critical scores reject one correct model in 20, between their rows too', () => {
    const [days, samples] = [350, 20_000];
    const setting = { model: CORRECT_MODEL, resolution: { kind: 'continuous' } as const, seed: 9, stream: 1 };
    const scores = new Simulator({ tests: LEVEL_AND_TAIL_TESTS, layout: completeLayout(days), ...setting }).record(
      0,
      samples,
    );
    const critical = criticalScores(days);
    const rejected = [...Array(samples).keys()].filter((i) =>
      critical.some((score, test) => scores[test * samples + i] > score),
    );
    expect(Math.abs(rejected.length / samples - 0.05)).toBeLessThan(0.006);
  });

  test('a remedy never looks ahead', () => {
    const { pnl, valueAtRisk } = plantedDesk('historical simulation of GARCH losses', 1, { days: 400 });
    const ratios = pnl.map((profit, day) => -profit / valueAtRisk[0].values[day]);
    const [plain, spoilt] = [ratios, ratios.map((ratio, day) => (day >= 333 ? 9 : ratio))].map((one) =>
      remedyFactors(one, 0.99),
    );
    for (const remedy of ['overlay', 'rescaling']) {
      expect(spoilt[remedy].subarray(0, 334 - 250)).toEqual(plain[remedy].subarray(0, 334 - 250));
      expect(spoilt[remedy].at(-1)).not.toBe(plain[remedy].at(-1));
    }
  });

  test('a blank day, an excluded day and one without a positive VaR count as absent', () => {
    const series = plantedDesk('short by 1.5 from day 500', 2);
    const spoilt = withVar(series, (value, day) => (day === 10 ? NaN : day === 300 ? 0 : value));
    const decisions = [{ day: series.dates[600], decision: 'exclude', reason: 'Booked twice' }];
    const absent = withoutRows(series, (day) => [10, 300, 600].includes(day));
    expect(figuresOf(spoilt, {}, decisions).diagnosis).toEqual(figuresOf(absent).diagnosis);
  });

  test('any amounts give figures that can be stored', () => {
    const amount = fc.constantFrom(0, 0, 1, -1, 1e-9, -1e12, NaN);
    const stretches = fc.array(fc.tuple(fc.integer({ min: 1, max: 150 }), amount, amount), {
      minLength: 1,
      maxLength: 6,
    });
    const holds = fc.property(stretches, (parts) => {
      const days = [[-1, 2], ...parts.flatMap(([length, ...day]) => Array(length).fill(day))];
      const series = seriesOf({ pnl: days.map(([pnl]) => pnl), var99: days.map(([, forecast]) => Math.abs(forecast)) });
      const result = figuresOf({ ...series, dates: plantedDesk('correct', 2, { days: series.days }).dates });
      const { diagnosis, lastQuarter, quarters, operation } = result;
      JSON.stringify({ diagnosis, lastQuarter, quarters, operation }, (key, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
        return value;
      });
      expect(textOf(result)).not.toMatch(/NaN|Infinity|∞|undefined/);
    });
    fc.assert(holds, { seed: 1, numRuns: 60 });
  });

  test('the quarters add up to the period, and show the one that broke', () => {
    const { quarters, regulatory } = figuresOf(plantedDesk('short by 1.5 in the last quarter', 4, { days: 716 }));
    expect(quarters.at(0)).toMatchObject({ quarter: '2023-Q1', from: '2023-01-02', to: '2023-03-31', days: 65 });
    expect(quarters.reduce((sum, { exceptions }) => sum + exceptions, 0)).toBe(regulatory.exceptions.length);
    expect(quarters.filter(({ z }) => z > 2.326).map(({ quarter }) => quarter)).toEqual(['2025-Q3']);
  });
});

describe('the banner', () => {
  const short = plantedDesk('short by 1.5', 2);

  test('gives the cause, its size in money and the remedy, and no test', async () => {
    const result = await run(short, {}, [{ kind: 'currency', key: '', value: 'EUR' }]);
    const { sentence, details, label } = verdictBanner(result);
    expect([label, sentence]).toEqual(['Rejected, serious', 'The model is rejected: VaR is too low.']);
    expect(details).toHaveLength(2);
    expect(details[0]).toMatch(
      /about 1\.\d\d times as high \(between 1\.\d\d and 1\.\d\d\), which is EUR [\d.,]+m? more/,
    );
    expect(details[1]).toMatch(/would have cut the exceptions from \d+ to \d /);
    expect(textOf(result)).not.toMatch(/\bp [=≤<]|ZU|DEPTH/);
  });

  test('of a sound desk is green and gives its bounds', async () => {
    const banner = verdictBanner(await run(plantedDesk('correct', 2)));
    expect(banner.status).toBe('green');
    expect(banner.details[0]).toMatch(/between 0\.\d\d and 1\.\d\d/);
  });

  test('names the cause without PIT, and prints no factor with PIT alone', async () => {
    const [noPit, pitAlone] = [await run(withoutPit(short)), await run(onlyPit(short))];
    expect([noPit.diagnosis.causes, pitAlone.diagnosis.causes]).toEqual([['low'], ['low']]);
    expect(summariseDiagnosis(pitAlone)).toMatchObject({ factor: null, missingVar: null });
    expect(textOf(pitAlone)).not.toMatch(/times as high/);
  });

  test('says when there are too few days to try a remedy', async () => {
    expect(textOf(await run(short, { period: { lastDays: 250 } }))).toMatch(/too few days to try a remedy/);
  });

  test.each([
    [309, /too few days to try/, /from hindsight/, false],
    [310, /Multiplying VaR/, /fitted on earlier days/, true],
  ])('shows a remedy only where it was tried (%d days)', async (lastDays, words, caption, isTried) => {
    const configuration = parseConfiguration({ period: { lastDays } });
    const result = await run(short, { period: { lastDays } });
    const { mended } = diagnosisLayer(result, periodOf({ series: short, decisions: [], configuration }));
    expect([textOf(result), mended.caption]).toEqual([expect.stringMatching(words), expect.stringMatching(caption)]);
    expect(diagnosisTables(result).some(({ columns }) => columns[0].label.startsWith('Remedies tried'))).toBe(isTried);
    expect(diagnosisFigures(result).has('Exceptions with overlay')).toBe(isTried);
  });

  test('says that a remedy did not help', () => {
    const performance = (exceptions, meanVar, tickLoss) => ({ exceptions, meanVar, tickLoss });
    const trial = { days: 500, model: performance(6, 1, 1), overlay: performance(8, 1.06, 1.05) };
    expect(trialSentence({ level: 0.99, trial } as never, 'overlay')).toMatch(
      /would not have helped: .*raised the exceptions from 6 to 8.* 6% more VaR/,
    );
  });

  test('demands no more VaR where its level is no cause and the bounds include 1', () => {
    const sized = (causes, low) => {
      const factors = { now: { value: 1.12, low, high: 1.5 }, recentVar: 1e6 };
      return sizeSentence({ level: 0.99, causes, factors } as never, 'GBP');
    };
    for (const causes of [[], ['tail']])
      expect(sized(causes, 0.8)).toMatch(
        /^VaR itself may be right: .* 1\.12 times .*0\.80 and 1\.50.*GBP\s120,000 more/,
      );
    expect(sized(['tail'], 1.03)).toMatch(/^VaR should be about 1\.12/);
    expect(sized(['low'], 0.98)).toMatch(/^VaR should be about 1\.12/);
  });

  test('is milder for a small factor, and milder still for caution', async () => {
    const long = plantedDesk('correct', 2, { days: 6000 });
    const scaled = (by) => run(withoutPit(withVar(long, (value) => value / by)));
    const banners = await Promise.all([1.5, 1.08, 0.7].map(async (by) => verdictBanner(await scaled(by))));
    expect(banners.map(({ label, status }) => [label, status])).toEqual([
      ['Rejected, serious', 'red'],
      ['Rejected, mild', 'amber'],
      ['Rejected, too cautious', null],
    ]);
  });

  test('names the day on which VaR itself jumped', async () => {
    const series = plantedDesk('short by 1.5 from day 500', 2);
    expect(textOf(await run(series))).toMatch(
      new RegExp(`No change of model is declared.*VaR itself fell by 3\\d% on ${series.dates[500]}`),
    );
  });

  test('is not green on watch, and says by how much', async () => {
    const result = await run(withoutPit(plantedDesk('short by 1.5 in the last quarter', 3)));
    expect(verdictBanner(result)).toMatchObject({ status: 'amber', label: 'Not rejected, on watch' });
    expect(textOf(result)).toMatch(/last 63 days P&L was \d\d% larger/);
  });

  test('allows for a scenario grid unless told not to, and says what it costs', async () => {
    const series = plantedDesk('historical simulation of independent losses', 1);
    const [usual, continuous] = [await run(series), await run(series, { resolution: { kind: 'continuous' } })];
    expect([usual.resolution, continuous.resolution]).toEqual([
      { kind: 'scenarios', scenarios: 250 },
      { kind: 'continuous' },
    ]);
    expect(usual.notes.join()).toContain('one loss in 251');
  });

  test('writes money with two digits, in the units that the file has', () => {
    expect([
      moneyText(412_345, 'EUR'),
      moneyText(1260, 'EUR thousands'),
      moneyText(999_900),
      moneyText(-0.00421),
    ]).toEqual(['EUR 410,000', 'EUR 1.3m', '1m', '0.0042']);
  });
});

describe('how the model is run', () => {
  const daily = plantedDesk('correct', 2, { gaps: true });
  const found = (series) =>
    figuresOf(series).operation.map((finding) => ('rhythm' in finding ? finding.rhythm : finding.kind));
  const simulated = (seed) => plantedDesk('historical simulation of independent losses', seed, { moving: false });

  test.each([
    ['on the first of the month', monthly, 'monthly'],
    ['in mid-month', (day, dates) => dates[day].slice(8) >= '15' && dates[day - 1].slice(8) < '15', 'monthly'],
    ['every 21 rows', (day) => day % 21 === 0, 'monthly'],
    ['monthly for the last year', (day, dates) => day < 480 || monthly(day, dates), 'monthly'],
    ['on Mondays', weekly, 'weekly'],
    ['daily until three weeks ago', (day) => day < daily.days - 15, 'frozen-var'],
  ])('a VaR recomputed %s is found', (_, isDue, expected) => {
    expect(found(recomputedOn(daily, isDue))).toEqual([expected]);
  });

  test('a historical simulation is told from one that is recomputed monthly', () => {
    for (let seed = 1; seed <= 5; seed++) {
      expect([found(simulated(seed)), found(recomputedOn(simulated(seed), monthly))]).toEqual([[], ['monthly']]);
    }
  });

  test('a chance step in VaR puts no fixed position on watch, and a growth in its P&L does', () => {
    const series = withVar(plantedDesk('correct', 2, { moving: false }), (value, day) =>
      day < 687 ? 1.48 * value : value,
    );
    expect(figuresOf(series).lastQuarter).toMatchObject({ watch: false, z: expect.toSatisfy((z) => z > 2.326) });
    const grown = { ...series, pnl: series.pnl.map((pnl, day) => (day < 687 ? pnl : 1.48 * pnl)) };
    expect(figuresOf(withVar(grown, () => 1e6)).lastQuarter.watch).toBe(true);
  });

  test('a fault that has been mended is not found, nor are weekly rows a weekly VaR', () => {
    expect(found(recomputedOn(daily, (day, dates) => day > 500 || monthly(day, dates)))).toEqual([]);
    expect(found(withoutRows(plantedDesk('correct', 2), (day) => day % 5 > 0))).toEqual([]);
  });

  test('fees are told from intraday trading, with the exceptions that they hide', async () => {
    const series = withActualPnl(plantedDesk('correct', 2), 0.15);
    const { hypotheticalPnl, actualPnl, valueAtRisk } = series;
    const exceptions = (pnl) => pnl.filter((profit, day) => -profit > valueAtRisk[0].values[day]).length;
    const hidden = exceptions(hypotheticalPnl) - exceptions(actualPnl);
    const result = await run(series);
    expect(hidden).toBeGreaterThan(1);
    expect(verdictBanner(result).status).toBe('amber');
    expect(textOf(result)).toMatch(new RegExp(`on 100% of the 750 days.*may hide ${hidden} exceptions`));
    expect(found(withActualPnl(daily, 0.01))).toEqual([]);
  });
});
