import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { importChoicesSchema } from '../../src-main/import/index.ts';
import { confirmations, covers, doubtsIn } from '../../src-main/portfolio/findings/doubts.ts';
import { findFindings } from '../../src-main/portfolio/findings/find-findings.ts';
import { mapColumns, sliceSeries } from '../../src-main/portfolio/series.ts';
import { dayOfIsoDate, isoDate } from '../../src-main/portfolio/trading-days.ts';
import { lacksShared, seriesIn, SHARED } from '../helpers.ts';
import {
  asLosses,
  cleanDesk,
  datedByOrigin,
  FAULTS,
  MARKETS,
  MODELS,
  overlapping,
  withFlags,
  withoutRows,
  withVar,
  withWeekends,
} from './simulated-desks.ts';

const doubtsOf = (series, options?) => doubtsIn(findFindings(series, options));
const kindsOf = (series, options?) => doubtsOf(series, options).map(({ kind }) => kind);
const flagsOf = (series) => doubtsOf(series).flatMap(({ doubt }) => doubt.remedies.map(({ flags }) => flags));

/** Green, with a fixed position, every weekday and no PIT. */
const desk = cleanDesk('GARCH', 'clustered', 300, 16);
const withPit = cleanDesk('GARCH', 'clustered', 750, 17);
const [{ values: limit }] = desk.valueAtRisk;
const blanked = (days: number[]) =>
  mapColumns(desk, (values) => values.map((value, day) => (days.includes(day) ? NaN : value)));

test.each(Object.keys(MODELS))('at most 1 in 100 clean desks under the model “%s” is doubted', (model) => {
  const desks = Object.keys(MARKETS).flatMap((market, index) =>
    Array.from({ length: 25 }, (_, seed) =>
      cleanDesk(model, market, [60, 250, 750][seed % 3], 9000 + 25 * index + seed),
    ),
  );
  expect(desks.map((clean) => kindsOf(clean)).filter(({ length }) => length > 0).length).toBeLessThanOrEqual(1);
});

test.skipIf(lacksShared('doubts on real desks'))('no real desk is doubted, whole or in any year', () => {
  const market = fs.readdirSync(path.join(SHARED, 'market')).filter((name) => !name.includes('expected'));
  const desks = [
    ...market.map((name) => seriesIn(path.join(SHARED, 'market', name))),
    seriesIn(path.join(SHARED, 'outside/tstests-garch-pit.csv')),
    seriesIn(path.join(SHARED, 'outside/vartests-Example.xlsx')),
    seriesIn(path.join(SHARED, 'outside/esback-risk_forecasts.csv'), {
      columns: { r: { role: 'pnl' }, q: { role: 'var', level: 0.975 } },
    }),
  ];
  const years = desks.flatMap((whole) =>
    Array.from({ length: Math.floor(whole.days / 250) }, (_, year) => sliceSeries(whole, 250 * year, 250 * (year + 1))),
  );
  expect(years.length).toBeGreaterThan(50);
  expect([...desks, ...years].flatMap((series) => doubtsOf(series))).toEqual([]);
});

test.each(Object.entries(FAULTS))(
  '%s raises that doubt alone, with remedies that the importer takes',
  (_, [kind, spoil]) => {
    const doubts = doubtsOf(spoil(desk));
    expect(doubts.map((found) => found.kind)).toEqual([kind]);
    expect(doubts[0].doubt.remedies.length).toBeGreaterThan(0);
    for (const { choices } of doubts[0].doubt.remedies) expect(importChoicesSchema.parse(choices)).toEqual(choices);
  },
);

describe('VaR dated by origin', () => {
  test.each([
    ['EWMA', 60],
    ['filtered', 250],
    ['short window', 250],
    ['historical', 750],
    ['interpolated', 750],
  ])('is found without PIT under %s, in %d days', (model, days) => {
    const found = Array.from({ length: 20 }, (_, seed) =>
      datedByOrigin(cleanDesk(model, 'fat-tailed', days, 4 * seed)),
    ).filter((series) => kindsOf(series).includes('var-dated-by-origin'));
    expect(found.length).toBeGreaterThanOrEqual(19);
  });

  test('is not suspected where a fixed VaR rises once, with the position', () => {
    const grown = (seed) =>
      mapColumns(cleanDesk('constant', 'calm', 250, 4 * seed), (values) =>
        values.map((value, day) => (day < 120 ? value : 10 * value)),
      );
    expect(Array.from({ length: 20 }, (_, seed) => kindsOf(grown(seed))).flat()).toEqual([]);
  });

  test('is found by PIT where VaR follows only the position', () => {
    const trading = cleanDesk('constant', 'calm', 250, 3);
    expect(doubtsOf(datedByOrigin(trading))).toMatchObject([{ message: expect.stringContaining('PIT agrees') }]);
  });

  test('is found in the whole series when a period is too short to show it', () => {
    const whole = datedByOrigin(desk);
    const period = sliceSeries(whole, 0, 5);
    expect([kindsOf(period), kindsOf(period, { whole })]).toEqual([[], ['var-dated-by-origin']]);
  });
});

describe('placeholders', () => {
  const spikesIn = (series) => doubtsOf(series).find(({ kind }) => kind === 'var-spikes')?.days;
  test.each([
    [999_999_999, [0, 299]],
    [9_999_999, [100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111]],
    [-999_999_999, [7]],
    [0, [50, 51]],
    [1, [200]],
  ])('%d is one on days %j', (placeholder, days) => {
    expect(spikesIn(withVar(desk, (value, day) => (days.includes(day) ? placeholder : value)))).toEqual(
      days.map((day) => desk.dates[day]),
    );
  });

  test('one that fills the first months is found', () => {
    expect(spikesIn(withVar(desk, (value, day) => (day < 45 ? 1e9 : value)))).toEqual(desk.dates.slice(0, 45));
  });

  test.each([30, 0])('a position %d times as large for a week is none', (size) => {
    expect(
      kindsOf(
        mapColumns(desk, (values) => values.map((value, day) => (day >= 100 && day < 105 ? size * value : value))),
      ),
    ).toEqual([]);
  });
});

describe('units', () => {
  test.each([
    [100, '--var-unit percent'],
    [1e4, '--var-unit basis-points'],
    [1e3, '--pnl-unit thousands'],
    [1e6, '--pnl-unit millions'],
    [1e-2, '--pnl-unit percent'],
    [1e-6, '--var-unit millions'],
  ])('VaR scaled by %d is mended by %s', (factor, flags) => {
    expect(flagsOf(withVar(desk, (value) => factor * value))).toEqual([flags]);
  });

  test('a change in the last month is doubted, and no choice for the whole file is offered', () => {
    const doubts = doubtsOf(withVar(desk, (value, day) => (day < 280 ? value : value / 1000)));
    expect(doubts.find(({ kind }) => kind === 'units').doubt).toMatchObject({
      title: 'The units change part-way',
      remedies: [],
    });
  });

  test('ES in other units, or below VaR throughout, is doubted', () => {
    const withEs = (factor) => ({
      ...desk,
      expectedShortfall: [{ level: 0.99, values: limit.map((value) => factor * value) }],
    });
    expect([1.2, 1200, 0.8].map((factor) => kindsOf(withEs(factor)))).toEqual([[], ['es-units'], ['es-below-var']]);
  });
});

describe('missing weekdays', () => {
  test('blank ones are doubted only where they could change the zone', () => {
    const week = [200, 201, 202, 203, 204];
    expect(flagsOf(blanked(week))).toEqual(['--empty-weekdays holidays', '--empty-weekdays outages']);
    expect(kindsOf(blanked([1, 2, 3, 4, 5]))).toEqual([]);
    expect(kindsOf(withVar(blanked(week), (value) => value / 3))).toEqual([]);
  });

  test('a week without rows is doubted in summer but not at Christmas, and so are too many single days', () => {
    const without = (from, to) =>
      withoutRows(desk, (day) => desk.dates[day].slice(5) >= from && desk.dates[day].slice(5) <= to);
    expect(kindsOf(without('07-10', '07-16'))).toEqual(['missing-weekdays']);
    expect(kindsOf(without('12-24', '12-31'))).toEqual([]);
    expect(kindsOf(withoutRows(desk, (day) => day % 9 === 4))).toEqual(['missing-weekdays']);
  });

  test('a week from Sunday to Thursday, and weekly rows, lack nothing', () => {
    expect(kindsOf({ ...desk, dates: desk.dates.map((date) => isoDate(dayOfIsoDate(date) - 1)) })).toEqual([]);
    expect(kindsOf(withoutRows(desk, (day) => day % 5 > 0))).toEqual([]);
  });

  test('holidays written as zeros are doubted where they push exceptions out of the last year', () => {
    const zeroed = mapColumns(desk, (values) => values.map((value, day) => (day % 25 === 24 ? 0 : value)));
    const withLosses = (days) => ({
      ...zeroed,
      pnl: zeroed.pnl.map((pnl, day) => (days.includes(day) ? -2 * limit[day] : pnl)),
    });
    expect(flagsOf(withLosses([41, 42, 43, 44, 45]))).toEqual(['--empty-weekdays holidays']);
    expect(kindsOf(withLosses([1, 2, 3, 4, 5]))).toEqual([]);
  });

  test('calling them holidays settles the days of that file, and no later ones', () => {
    const known = confirmations(sliceSeries(desk, 0, 220), { emptyWeekdays: 'holidays' });
    expect(kindsOf(blanked([200, 201, 202, 203, 204]), { known })).toEqual([]);
    expect(kindsOf(blanked([200, 201, 202, 203, 260]), { known })).toEqual(['missing-weekdays']);
  });
});

test('weekends with accrual or with Friday’s P&L are doubted, and a desk that trades every day is not', () => {
  expect(kindsOf(withWeekends(desk, () => 35))).toEqual(['weekend-rows']);
  expect(kindsOf(withWeekends(desk, (friday) => friday))).toEqual(['weekend-rows']);
  expect(kindsOf({ ...desk, dates: desk.dates.map((_, day) => isoDate(19_000 + day)) })).toEqual([]);
});

test.each([2, 5, 20])('overlapping sums over %d days give their horizon', (horizon) => {
  expect(flagsOf(overlapping(withPit, horizon))).toEqual([`--horizon ${horizon} --long-horizon overlapping`]);
});

test('a running total is doubted, and P&L from stale prices is not', () => {
  let total = 0;
  expect(kindsOf({ ...desk, pnl: desk.pnl.map((pnl) => (total += pnl)) })).toContain('overlap');
  expect(kindsOf({ ...desk, pnl: desk.pnl.map((pnl, day) => pnl + 0.3 * (desk.pnl[day - 1] ?? 0)) })).toEqual([]);
});

describe('the file’s own flag', () => {
  const flagged = withFlags(withVar(desk, (value) => 0.7 * value));
  test('may be on actual P&L', () => {
    expect(
      kindsOf({ ...flagged, pnl: null, actualPnl: desk.pnl, hypotheticalPnl: desk.pnl.map((pnl) => 0.8 * pnl) }),
    ).toEqual([]);
  });

  test('is doubted on the one day that the bank left out', () => {
    const day = desk.pnl.indexOf(Math.min(...desk.pnl));
    const exceptionFlags = [{ level: 0.99, values: flagged.exceptionFlags[0].values.with(day, 0) }];
    expect(doubtsOf({ ...flagged, exceptionFlags })).toMatchObject([
      { days: [desk.dates[day]], doubt: { remedies: [] } },
    ]);
  });
});

test('PIT shows a VaR at another level or horizon', () => {
  expect(flagsOf(withVar(withPit, (value) => (value * 1.6449) / 2.3263))).toEqual(['--var-level 0.95']);
  expect(flagsOf(withVar(withPit, (value) => value * Math.sqrt(10)))[0]).toBe('--horizon 10 --long-horizon scale');
});

test('spurious PIT values are the screen’s matter, and no doubt', () => {
  expect(kindsOf({ ...withPit, pit: withPit.pit.map((pit, day) => (day % 40 === 0 ? 1 : pit)) })).toEqual([]);
});

test('historical simulation that rises after profits shows a column of losses', () => {
  expect(flagsOf(asLosses(cleanDesk('historical', 'calm', 750, 0)))).toEqual(['--pnl-sign loss-positive']);
});

test.each([
  ['units', 'units@2024-03-01', true],
  ['var-spikes@2024-03-01', 'var-spikes@2024-02-01', true],
  ['var-spikes@2024-03-01', 'var-spikes@2024-03-04', false],
  ['var-spikes@day 100', 'var-spikes@day 99', true],
  ['units', 'var-spikes', false],
])('settling %s settles %s: %s', (settled, key, expected) => expect(covers(settled, key)).toBe(expected));
