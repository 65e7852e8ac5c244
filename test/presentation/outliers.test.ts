import { expect, test } from 'vitest';
import { pnlChart, screenChart } from '../../src-main/presentation/charts/charts.ts';
import { parseConfiguration } from '../../src-main/analysis/configuration/configuration.ts';
import { screenDays } from '../../src-main/analysis/verdict/sample.ts';
import { deskRows, seriesOf } from '../helpers.ts';
import { periodOf } from '../../src-main/analysis/inputs.ts';

function period(change = (rows) => rows, seed = 1) {
  const rows = change(deskRows(750, seed));
  const [, pnl, var99, pit] = [0, 1, 2, 3].map((column) => rows.map((row) => row[column]));
  return periodOf({ series: seriesOf({ pnl, var99, pit }) });
}

const crash = (rows) => rows.with(300, ['', -92 * rows[300][2], rows[300][2], 1]);

test('a loss of 92 times VaR is clipped and labelled, and the other days keep the scale', () => {
  const crashed = period(crash);
  const pnl = pnlChart(crashed, 0.99);
  expect(pnl.outliers).toEqual([
    { x: 300, y: crashed.series.pnl[300], label: expect.stringMatching(/^-\d{3},\d{3},\d{3}$/) },
  ]);
  const others = crashed.series.pnl.filter((_, day) => day !== 300);
  expect(pnl.y.min).toBeLessThan(Math.min(...others));
  expect(pnl.y.min).toBeGreaterThan(1.5 * Math.min(...others));

  const screen = screenChart(crashed, screenDays(crashed, parseConfiguration({}).screen, []));
  expect(screen.outliers.map(({ label }) => label)).toEqual(['92.0 × VaR']);
  expect(screen.x.max).toBeLessThan(3);
});

test('a placeholder in VaR is clipped too, and an ordinary desk is not', () => {
  const spiked = period((rows) => rows.with(5, rows[5].with(2, 999_999_999)));
  expect(pnlChart(spiked, 0.99).outliers.map(({ x }) => x)).toEqual([5]);
  for (let seed = 1; seed <= 20; seed++) expect(pnlChart(period(undefined, seed), 0.99).outliers).toBeUndefined();
});

test('a VaR that takes weeks to forget a crash gets no second arrow beside the crash’s', () => {
  const fading = (rows) =>
    crash(rows).map((row, day) => (day > 300 ? row.with(2, row[2] + 5e7 * 0.9 ** (day - 301)) : row));
  const { outliers, y } = pnlChart(period(fading), 0.99);
  expect(outliers.map(({ x }) => x)).toEqual([300]);
  expect(y.min).toBeGreaterThan(-1.3e7);
});

test('the P&L chart shows ES as a loss', () => {
  const { series, labels } = period();
  const values = series.valueAtRisk[0].values.map((value) => 1.1 * value);
  const chart = pnlChart({ series: { ...series, expectedShortfall: [{ level: 0.975, values }] }, labels }, 0.99);
  expect(chart.series.find(({ name }) => name === 'ES 97.5%, as a loss').y[7]).toBe(-values[7]);
});
