import { expect, test } from 'vitest';
import { completeLayout } from '../../src-main/engine/spectral/layout.ts';
import { NAMED_TESTS } from '../../src-main/engine/spectral/named-tests.ts';
import { observe } from '../../src-main/engine/spectral/observe.ts';
import {
  autocorrelationChart,
  distributionChart,
  pnlChart,
  rollingZChart,
} from '../../src-main/presentation/charts/charts.ts';
import { rollingExceptionsChart } from '../../src-main/presentation/charts/rolling-exceptions-chart.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { GLOSSARY } from '../../src-main/presentation/glossary.ts';
import { rollingStatistic } from '../../src-main/analysis/measures/over-time.ts';
import { drawn, examined, seriesOf } from '../helpers.ts';
import { periodOf } from '../../src-main/analysis/inputs.ts';

test('each point of the rolling Z is the test on the 250 days up to it', () => {
  const [pit, zu] = [drawn(400, 1), NAMED_TESTS.ZU([0.95, 0.995], 0.99)];
  const [line] = rollingZChart(
    rollingStatistic(pit, 'losses', zu),
    periodOf({ series: seriesOf({ pit }) }).labels,
    'ZU',
  ).series;
  expect(line.y[248]).toBeNull();
  for (const day of [249, 300, 399])
    expect(line.y[day]).toBeCloseTo(observe([zu], completeLayout(250), pit.slice(day - 249, day + 1))[0].z, 9);
});

function rollingChart(series, settings = {}) {
  const inputs = { series, decisions: [], configuration: parseConfiguration(settings) };
  return rollingExceptionsChart(
    inputs,
    examined(series, { battery: 'none', tests: [{ name: 'ZU' }], ...settings }).regulatory,
  );
}

test('the rolling chart has both P&Ls, counted as the rules do and from before the period', () => {
  const hypotheticalPnl = Array.from({ length: 600 }, (_, day) => (day === 400 ? -2 : day === 410 ? NaN : 0));
  const actualPnl = hypotheticalPnl.map((_, day) => (day >= 420 && day < 425 ? -2 : 0));
  const series = seriesOf({ hypotheticalPnl, actualPnl, var99: actualPnl.map(() => 1) });
  const ends = (rules) =>
    rollingChart(series, { rules, period: { lastDays: 100 } }).series.map(({ name, y }) => [name, y[0], y.at(-1)]);
  expect(ends('basel')).toEqual([
    ['Hypothetical P&L', 2, 2],
    ['Actual P&L', 5, 5],
  ]);
  expect(ends('us')).toEqual([
    ['Hypothetical P&L', 1, 1],
    ['Actual P&L, not counted', 5, 5],
  ]);
});

test('the rolling count rises with an exception, falls 250 days later, and is called descriptive', () => {
  const pnl = Array.from({ length: 600 }, (_, day) => (day === 300 ? -2 : 0));
  const chart = rollingChart(seriesOf({ pnl, var99: pnl.map(() => 1) }));
  expect([299, 300, 549, 550].map((day) => chart.series[0].y[day])).toEqual([0, 1, 1, 0]);
  expect(chart.zones.map(({ from }) => from)).toEqual([0, 4.5, 9.5]);
  expect(chart.caption).toContain('Descriptive');
});

test('the distribution function steps at each value, inside its binomial band', () => {
  const pit = Float64Array.from({ length: 100 }, (_, i) => (i + 0.5) / 100);
  const [steps, , band] = distributionChart(pit, 'middle', [0.5, 0.52]).series;
  expect([steps.x, steps.y]).toEqual([
    [0.5, 0.505, 0.515, 0.52],
    [0.5, 0.51, 0.52, 0.52],
  ]);
  expect([band.y[0], band.upper[0]]).toEqual([0.4, 0.6]);
});

test('the autocorrelation is that of the distance from ½', () => {
  const pit = Float64Array.from({ length: 200 }, (_, day) => [0.01, 0.5, 0.99, 0.5][day % 4]);
  expect(autocorrelationChart(pit).series[0].y.slice(0, 2)).toEqual([
    expect.closeTo(-0.995, 9),
    expect.closeTo(0.99, 9),
  ]);
});

test('a very long series is thinned without losing its spike', () => {
  const pnl = drawn(100_000, 1);
  pnl[54_321] = -50;
  const [line] = pnlChart(periodOf({ series: seriesOf({ pnl }) }), 0.99).series;
  expect(line.x.length).toBeLessThanOrEqual(8000);
  expect(line.y[line.x.indexOf(54_321)]).toBe(-50);
});

test('the help explains every test in two sentences', () => {
  expect(Object.keys(GLOSSARY['Spectral tests'])).toEqual(
    Object.keys(NAMED_TESTS).flatMap((name) => (name === 'PNS' ? [name, 'DEPTH', 'REACT', 'Z(a,b)'] : name)),
  );
  for (const { text } of Object.values(GLOSSARY).flatMap(Object.values))
    expect(text.match(/\.( |$)/g), text).toHaveLength(2);
});
