import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exactSeverityTail } from '../../../src-main/engine/classical/costanzino-curran.ts';
import { mapColumns } from '../../../src-main/portfolio/series.ts';
import { measureBlocks } from '../../../src-main/presentation/measures/measure-blocks.ts';
import { reliablePValue } from '../../../src-main/presentation/measures/measure-leads.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { measureSeries, relativeError } from '../../helpers.ts';
import { forecastDesk } from './forecast-desk.ts';
import { expectedOf, PEERS, peer } from './peers.ts';

const regulatoryOf = (series, settings = {}) => measureSeries(series, parseConfiguration(settings), false);
const measured = (series, settings = {}) =>
  Object.fromEntries(regulatoryOf(series, settings).measures.map((row) => [row.measure, row]));

describe.each(PEERS)('the %s model', (name) => {
  const found = measured(peer(name));

  test('gives the reference values', () => {
    const rows = expectedOf(name).filter(({ measure }) => !measure.endsWith('_z'));
    expect(rows).toHaveLength(15);
    for (const { measure, value, p_value: p } of rows) {
      const tolerance = measure === 'duration' ? 1e-6 : 1e-8;
      expect(relativeError(found[measure].value, Number(value)), measure).toBeLessThan(tolerance);
      if (p === '') expect(found[measure].pValue, measure).toBeNull();
      else expect(relativeError(found[measure].pValue, Number(p)), measure).toBeLessThan(tolerance);
    }
  });

  test.each([1e-6, 1e9])('has the same p-values with amounts multiplied by %d', (factor) => {
    const series = peer(name);
    const scaled = measured({ ...mapColumns(series, (values) => values.map((v) => v * factor)), pit: series.pit });
    for (const { measure, pValue, finiteSample } of Object.values(found)) {
      if (pValue !== null) expect(relativeError(scaled[measure].pValue, pValue), measure).toBeLessThan(1e-9);
      expect(scaled[measure].finiteSample, measure).toEqual(finiteSample);
    }
  });
});

/** Calm days against a true forecast, and a loss near ES on the given ones. */
function withExceptions(days: number, exceptions: number[]) {
  const series = forecastDesk(days, 1);
  series.pnl.fill(0);
  series.pit.fill(0.5);
  exceptions.forEach((day, i) => {
    series.pnl[day] = -[1, 1.1, 1.2][i] * series.expectedShortfall[0].values[day];
    series.pit[day] = 0.993;
  });
  return series;
}

function expectWholeRows(regulatory) {
  for (const row of regulatory.measures) {
    if (row.value === null) expect(row.note, row.measure).toMatch(/^needs \w/);
    else if (typeof row.value === 'number') expect(Number.isFinite(row.value), row.measure).toBe(true);
    for (const p of [row.pValue ?? 1, row.finiteSample?.value ?? 1]) expect(p >= 0 && p <= 1, row.measure).toBe(true);
  }
  expect(JSON.stringify([regulatory, measureBlocks(regulatory, 0.05)])).not.toMatch(/NaN|undefined\W(?!with)|Infinity/);
}

const rejections = (regulatory) =>
  regulatory.measures.filter((row) => reliablePValue(row)?.value <= 0.05).map(({ measure }) => measure);

test.each([
  ['no exception', [], { dq: 'an exception', tuff: 'an exception', es_calibration: 'an exception at 97.5%' }],
  ['one', [40], { duration: 'two exceptions', es_residual: 'two exceptions of unequal size at 97.5%' }],
  ['two', [30, 75], {}],
])('%s in 100 days rejects nothing, and says what cannot be tested', (_, days, needs) => {
  const regulatory = regulatoryOf(withExceptions(100, days));
  expectWholeRows(regulatory);
  expect(rejections(regulatory)).toEqual([]);
  for (const [name, need] of Object.entries(needs)) {
    expect(regulatory.measures.find(({ measure }) => measure === name).note).toBe(`needs ${need}`);
  }
});

test('two exceptions that fit perfectly have a value, and a reason in place of a p-value', () => {
  const { duration, es_residual: residual } = measured(withExceptions(100, [33, 67]));
  for (const row of [duration, residual]) {
    expect(row).toMatchObject({ value: expect.any(Number), pValue: null, finiteSample: null });
    expect(row.note).toContain('no p-value: ');
  }
});

test('an exception on the first day is a wait of one day, and opens no censored spell', () => {
  const { tuff, duration } = measured(withExceptions(250, [0, 100, 130]));
  expect(tuff.value).toBeCloseTo(-2 * Math.log(0.01), 12);
  expect(tuff.finiteSample.value).toBeGreaterThan(0.005);
  expect(duration.value).toBeCloseTo(0.4730290629, 7);
});

test('a constant VaR is no regressor', () => {
  const series = peer('right');
  series.valueAtRisk[1].values.fill(250_000.1);
  const { dq } = measured(series);
  expect(dq.note).toContain('5 degrees of freedom');
  expect(dq.value).toBeCloseTo(96.0771905038, 8);
});

test('blank days are left out of the waits, the scores and the bets', () => {
  const [holed, isBlank] = [peer('historical'), (day) => day % 29 === 0];
  const without = {
    ...mapColumns(holed, (values) => values.filter((_, day) => !isBlank(day))),
    days: 724,
    dates: null,
  };
  for (let day = 0; day < holed.days; day++) if (isBlank(day)) holed.pnl[day] = holed.pit[day] = NaN;
  const [first, second] = [holed, without].map((series) => measured(series));
  for (const { measure } of expectedOf('right')) expect(first[measure].value, measure).toBe(second[measure].value);
});

test('ES below VaR gives a reason, and never a rejection', () => {
  const series = forecastDesk(500, 2);
  series.expectedShortfall[0].values[7] = 0;
  const found = measured(series);
  expect(found.es_z2.note).toContain('ES is not above VaR on 1 day, first on 2023-01-11: left out');
  expect(found.e_es.note).toBe('needs a positive ES above VaR, which fails on 1 day, first on 2023-01-11');

  series.expectedShortfall[0].values = series.valueAtRisk[0].values.map((value) => 0.9 * value);
  const regulatory = regulatoryOf(series);
  expect(regulatory.measures.filter(({ note }) => note.includes('fails on 500 days'))).toHaveLength(7);
  expect(rejections(regulatory).filter((name) => /^es_|_es$/.test(name))).toEqual([]);
});

test('ES is tested only with the VaR of its own level', () => {
  const series = forecastDesk(250, 1);
  expect(measured({ ...series, valueAtRisk: series.valueAtRisk.slice(1) }).es_ridge.note).toBe(
    'needs a VaR at 97.5%, the level of the ES',
  );
});

test('any short series gives finite figures or reasons', () => {
  const amount = fc.oneof({ arbitrary: fc.integer({ min: -4, max: 4 }), weight: 9 }, fc.constant(NaN));
  const day = fc.tuple(amount, amount, fc.constantFrom(0, 1, 1, 1, 2), fc.constantFrom(0, 0.5, 0.98, 1, NaN));
  const property = fc.property(
    fc.array(day, { minLength: 1, maxLength: 40, size: 'max' }),
    fc.boolean(),
    (days, tidy) => {
      const column = (of) => Float64Array.from(days, of);
      const valueAtRisk = column(([, value]) => (tidy ? 2 : value));
      const shortfall = column(([, , gap], i) => valueAtRisk[i] + gap + Number(tidy));
      expectWholeRows(
        regulatoryOf({
          ...forecastDesk(days.length, 1),
          pnl: column(([pnl]) => pnl),
          pit: column(([, , , pit]) => pit),
          valueAtRisk: [0.975, 0.99].map((level) => ({ level, values: valueAtRisk })),
          expectedShortfall: [{ level: 0.975, values: shortfall }],
        }),
      );
    },
  );
  fc.assert(property, { seed: 14, numRuns: 100 });
});

test('evidence that outgrows every number stays finite', () => {
  const series = forecastDesk(750, 1);
  series.pnl.fill(-1000);
  const regulatory = regulatoryOf(series, { simulations: 0 });
  expectWholeRows(regulatory);
  // From the second day the stake is 1/99, which doubles the fortune.
  expect(measured(series, { simulations: 0 }).e_var.alarmOn).toBe('2023-01-09');
});

test('the severity’s exact tail has its closed forms, and meets the normal one where that takes over', () => {
  expect(exactSeverityTail(0.25, 1, 0.9)).toBeCloseTo(0.1 * 0.75, 14);
  expect(exactSeverityTail(1.5, 2, 0.9)).toBeCloseTo(0.01 / 8, 14);
  const series = {
    ...forecastDesk(1, 1),
    days: 50_001,
    dates: null,
    pnl: null,
    valueAtRisk: [],
    expectedShortfall: undefined,
  };
  series.pit = Float64Array.from({ length: series.days }, (_, day) => ((day + 0.5) / series.days) ** 0.97);
  const { value, pValue, finiteSample } = measured(series).es_severity;
  expect(finiteSample).toBeNull();
  expect(Math.abs(pValue - exactSeverityTail(value, series.days, 0.975))).toBeLessThan(0.003);
});

test('simulated p-values of correct models are no smaller than they should be', () => {
  const desks = Array.from({ length: 300 }, (_, seed) => regulatoryOf(forecastDesk(250, seed, { df: 5 })));
  for (const { measure } of desks[0].measures.filter(({ finiteSample }) => finiteSample?.method === 'simulated')) {
    const pValues = desks.map((desk) => desk.measures.find((row) => row.measure === measure).finiteSample?.value ?? 1);
    const share = (level) => pValues.filter((p) => p <= level).length / desks.length;
    expect(share(0.05), measure).toBeLessThan(0.09);
    expect(share(0.5), measure).toBeGreaterThan(measure === 'independence' ? 0.01 : 0.25);
  }
}, 60_000);
