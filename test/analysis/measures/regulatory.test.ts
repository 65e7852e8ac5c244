import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { attributionZone, kolmogorovSmirnov, spearman } from '../../../src-main/engine/regulatory/attribution.ts';
import { independenceStatistic } from '../../../src-main/engine/classical/christoffersen.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { measureSeries, drawn, examined, lacksShared, ownTest, seriesIn, seriesOf, SHARED } from '../../helpers.ts';

function measured(series, level?: number) {
  const { measures } = measureSeries(series, parseConfiguration({ level }), level !== undefined);
  return Object.fromEntries(measures.map((row) => [row.measure, row]));
}

/** A VaR of 1, and a loss of 2 on each day that `isException` picks. */
function desk(days: number, isException: (day: number) => boolean, level = 0.99) {
  const pnl = Array.from({ length: days }, (_, day) => (isException(day) ? -2 : 0.5));
  return { ...seriesOf({ pnl }), valueAtRisk: [{ level, values: new Float64Array(days).fill(1) }] };
}
const spaced = (count: number) => (day: number) => day % 7 === 3 && day < 7 * count;

describe.skipIf(lacksShared('the files of other packages'))('published values', () => {
  const outside = (name: string, choices?) => seriesIn(path.join(SHARED, 'outside', name), choices);

  test('the tstests GARCH forecasts give the printed statistics and p-values', () => {
    const series = outside('tstests-garch-pit.csv');
    const found = measured(series, 0.95);
    const printed = (name: string) => [found[name].value.toFixed(4), found[name].pValue.toFixed(4)];
    expect([found.days.value, found.exceptions.value]).toEqual([250, 16]);
    expect(printed('kupiec')).toEqual(['0.9514', '0.3294']);
    expect(printed('independence')).toEqual(['0.0009', '0.9763']);
    expect(printed('conditional_coverage')).toEqual(['0.9522', '0.6212']);
    expect(printed('es_unconditional')).toEqual(['0.0277', '0.7377']);
    expect(printed('es_conditional')).toEqual(['2.7680', '0.5974']);
    expect(found.es_unconditional.pValue).toBeCloseTo(ownTest(series, { name: 'ZU', window: [0.95, 1] }).pValue, 13);
    expect(found.exceptions.note).toContain('PIT values');
  });

  test('the vartests and esback files give their counts', () => {
    const counts = (found) => [found.exceptions.value, found.days.value];
    expect(counts(measured(outside('vartests-Example.xlsx')))).toEqual([7, 691]);
    const choices = { columns: { r: { role: 'pnl' }, q: { role: 'var' } }, varLevel: 0.975 };
    expect(counts(measured(outside('esback-risk_forecasts.csv', choices), 0.975))).toEqual([155, 4527]);
  });
});

test('57 exceptions in 1,043 days give MATLAB’s documented values', () => {
  const found = measured(
    desk(1043, (day) => spaced(53)(day) || spaced(4)(day - 1), 0.95),
    0.95,
  );
  expect(found.independence.note).toBe('transitions 932, 53, 53, 4');
  expect(['kupiec', 'binomial_z', 'independence'].map((name) => found[name].value.toFixed(5))).toEqual([
    '0.46147',
    '0.68905',
    '0.25866',
  ]);
});

test('no exceptions at all give a finite Kupiec statistic with its exact p-value', () => {
  const { kupiec, independence, zone } = measured(desk(250, () => false));
  expect(kupiec.value).toBeCloseTo(5.02517, 5);
  // The counts that are as extreme are 0 and 7 or more.
  expect(kupiec.finiteSample.value).toBeCloseTo(0.99 ** 250 + 0.0137, 4);
  expect([independence.value, independence.pValue, zone.value]).toEqual([0, 1, 'green']);
});

test.each([
  ['one exception', desk(250, (day) => day === 100), 1.17649],
  ['one exception, on the last day', desk(250, (day) => day === 249), 1.17649],
  ['every day an exception', desk(250, () => true), -500 * Math.log(0.01)],
  ['no two in a row', desk(250, spaced(5)), 1.95681],
  ['216 in 4,016 days', desk(4016, spaced(216), 0.95), 1.183],
])('%s gives finite statistics and valid p-values', (_, series, kupiec) => {
  const found = measured(series);
  expect(found.kupiec.value).toBeCloseTo(kupiec, 3);
  for (const name of ['kupiec', 'binomial_z', 'independence', 'conditional_coverage']) {
    expect(Number.isFinite(found[name].value), name).toBe(true);
    for (const p of [found[name].pValue, found[name].finiteSample.value]) expect(p >= 0 && p <= 1, name).toBe(true);
  }
});

test.each([
  [4, 'green', 3, 1.5],
  [5, 'amber', 3.4, 1.7],
  [6, 'amber', 3.5, 1.76],
  [7, 'amber', 3.65, 1.83],
  [8, 'amber', 3.75, 1.88],
  [9, 'amber', 3.85, 1.92],
  [10, 'red', 4, 2],
  [13, 'red', 4, 2],
])('%i exceptions in the last 250 days are %s', (count, zone, us, frtb) => {
  const found = measured(desk(300, (day) => day < 20 || spaced(count)(day - 50)));
  const values = ['basel_exceptions', 'zone', 'multiplier', 'frtb_multiplier', 'desk_limit_99'].map(
    (name) => found[name].value,
  );
  expect(values).toEqual([count, zone, us, frtb, count > 12 ? 'fail' : 'pass']);
});

test('100 days at 99% have their own zones and no multiplier', () => {
  expect([2, 3, 5, 6].map((count) => measured(desk(100, spaced(count))).zone.value)).toEqual([
    'green',
    'amber',
    'amber',
    'red',
  ]);
  expect(measured(desk(100, spaced(2))).multiplier).toMatchObject({ value: null, note: 'needs 250 days at 99%' });
});

test('the desk limit at 97.5% allows 30 exceptions', () => {
  expect([30, 31].map((count) => measured(desk(250, spaced(count), 0.975)).desk_limit_975.value)).toEqual([
    'pass',
    'fail',
  ]);
  expect(measured(desk(250, spaced(1))).desk_limit_975).toMatchObject({
    value: null,
    note: expect.stringContaining('VaR at 97.5%'),
  });
});

test('a loss equal to VaR is no exception, and neither is any profit', () => {
  expect(measured(seriesOf({ pnl: [-1, -1.0001, 5, 9], var99: [1, 1, 1, 1] })).exceptions.value).toBe(1);
  expect(measured(seriesOf({ pnl: Array(250).fill(7), var99: Array(250).fill(1) })).exceptions.value).toBe(0);
});

test('blank days are not bridged, count under MAR32, and are dropped from the statistics', () => {
  const series = desk(250, (day) => [10, 12, 100, 102].includes(day));
  series.pnl[11] = series.valueAtRisk[0].values[101] = NaN;
  const found = measured(series);
  expect([found.days.value, found.exceptions.value, found.basel_exceptions.value, found.zone.value]).toEqual([
    248,
    4,
    6,
    'amber',
  ]);
  expect(found.basel_exceptions.note).toContain('4 observed plus 2 blank days');
  expect(found.independence.value).toBe(independenceStatistic({ stay: 241, enter: 2, leave: 2, repeat: 0 }));
});

test('exceptions in a row fail the independence test, whatever their number', () => {
  expect(measured(desk(500, (day) => day >= 100 && day < 105)).independence.finiteSample).toMatchObject({
    atFloor: true,
    method: 'simulated',
  });
  expect(measured(desk(500, spaced(5))).independence.finiteSample.value).toBeGreaterThan(0.5);
});

test('actual and hypothetical P&L are counted apart, and the larger count applies', () => {
  const [hypotheticalPnl, actualPnl] = [3, 6].map((count) => desk(250, spaced(count)).pnl);
  const found = measured(seriesOf({ hypotheticalPnl, actualPnl, var99: Array(250).fill(1) }));
  expect([found.exceptions.value, found.basel_exceptions.value]).toEqual([3, 6]);
  expect(found.basel_exceptions.note).toContain('3 on hypothetical and 6 on actual');
});

test('P&L attribution follows MAR32, with ties and on its thresholds', () => {
  expect(spearman([1, 2, 2, 4], [1, 3, 2, 4])).toBeCloseTo(3 / Math.sqrt(10), 12);
  expect(kolmogorovSmirnov([1, 2, 3, 4], [3, 4, 5, 6])).toBe(0.5);
  const zones = [
    [0.81, 0.08],
    [0.8, 0.08],
    [0.81, 0.09],
    [0.7, 30 / 250],
    [0.69, 0],
    [1, 31 / 250],
  ].map(([rho, ks]) => attributionZone(rho, ks));
  expect(zones).toEqual(['green', 'amber', 'amber', 'amber', 'red', 'red']);

  const hypotheticalPnl = [...Array(300).keys()];
  const found = measured(
    seriesOf({
      hypotheticalPnl,
      riskTheoreticalPnl: hypotheticalPnl.map((value) => (value < 50 ? -value : value + 25)),
    }),
  );
  expect([found.pla_spearman.value, found.pla_ks.value, found.pla_zone.value]).toEqual([
    expect.closeTo(1, 12),
    0.1,
    'amber',
  ]);
  expect(measured(seriesOf({ hypotheticalPnl })).pla_zone.note).toBe('needs risk-theoretical P&L');
});

test('the shortfall tests take 97.5% unless a level is given, even 99%', () => {
  const series = seriesOf({ pit: drawn(500, 1) });
  expect(measured(series).es_unconditional.note).toContain('at 97.5%');
  expect(measured(series, 0.99).es_unconditional.note).toContain('at 99%');
});

test('a day that the validator excludes still counts for the regulator', () => {
  const { regulatory, sample } = examined(desk(250, spaced(3)), {}, [
    { day: 'day 4', decision: 'exclude', reason: 'A booking error' },
  ]);
  expect(sample.excluded).toBe(1);
  expect(regulatory.exceptions[0]).toEqual({ day: 'day 4', loss: 2, valueAtRisk: 1, excess: 1, pit: null });
  expect(regulatory.exceptions).toHaveLength(3);
});
