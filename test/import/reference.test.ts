import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSource, requireClean, type ImportChoices } from '../../src-main/import/index.ts';
import { mainVar, type Series } from '../../src-main/portfolio/series.ts';

const REFERENCE = new URL('../../../shared/reference/', import.meta.url);
const isAbsent = !existsSync(REFERENCE);
if (isAbsent) console.warn('Skipping the market and outside files: ../shared/reference is absent.');

function portfolioOf(name: string, choices?: ImportChoices) {
  const reading = readSource({ name, bytes: readFileSync(new URL(name, REFERENCE)) }, choices);
  requireClean(reading);
  expect(reading.portfolios).toHaveLength(1);
  return reading.portfolios[0];
}

function exceptions(series: Series) {
  return series.pnl?.filter((pnl, day) => -pnl > Number(mainVar(series)?.values[day])).length;
}

describe.skipIf(isAbsent)('reference files', () => {
  test.each([
    ['brent-historical-simulation', 10],
    ['wti-filtered-simulation', 9],
    ['eurchf-ewma-normal', 9],
    ['eurusd-historical-simulation', 90],
  ])('%s has %i losses above VaR and raises no warning', (name, count) => {
    const { series, findings, name: portfolio } = portfolioOf(`market/${name}.csv`);
    expect([portfolio, exceptions(series)]).toEqual([name, count]);
    expect(findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  test('the tstests PIT values have 16 exceptions at 95% in 250 days', () => {
    const { series } = portfolioOf('outside/tstests-garch-pit.csv');
    expect([series.pit?.filter((pit) => pit >= 0.95).length, series.days]).toEqual([16, 250]);
  });

  test('the vartests workbook has 7 exceptions in 691 days', () => {
    const { series } = portfolioOf('outside/vartests-Example.xlsx');
    expect([exceptions(series), series.days, series.dates?.[0]]).toEqual([7, 691, '2018-11-26']);
  });

  test('the esback forecasts have 155 exceptions in 4,527 undated days', () => {
    const { series } = portfolioOf('outside/esback-risk_forecasts.csv', { varLevel: 0.975 });
    expect([exceptions(series), series.days, series.dates, mainVar(series)?.level]).toEqual([155, 4527, null, 0.975]);
  });
});
