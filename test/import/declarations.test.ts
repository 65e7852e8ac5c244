// What a file states besides its daily numbers, and which of its names are one desk's.
import { describe, expect, test } from 'vitest';
import { frequencyOf } from '../../src-main/portfolio/frequency.ts';
import { nameKey } from '../../src-main/portfolio/names.ts';
import { dayOfIsoDate, isoDate } from '../../src-main/portfolio/trading-days.ts';
import { workbookOf, type Rows } from './fixtures.ts';
import { base, book, clean, dates, PLAIN, pnl, reading, secondVar, stacked, table, var99 } from './kinds.ts';

const plain = { ...base, VaR99: var99 };
const from = <Value>(day: number, before: Value, after: Value) => dates.map((_, at) => (at < day ? before : after));
const stated = (rows: Rows, kind: string) =>
  clean(rows).portfolios.map(({ declarations }) =>
    declarations.filter((one) => one.kind === kind).map(({ key, value }) => `${key} ${value}`.trim()),
  );

describe('model versions', () => {
  const versions = (rows: Rows) => stated(rows, 'model-version');

  test.each(['Model version', 'Version', 'Release', 'Model'])('%s gives each stretch, and splits no desk', (header) => {
    const rows = table({ ...plain, [header]: from(50, '1.9', '1.10') });
    expect([book(rows), versions(rows)]).toEqual([{ desk: PLAIN }, [[`${dates[0]} 1.9`, `${dates[50]} 1.10`]]]);
  });

  test('a version that is written once, or stands beside a model, is kept', () => {
    const once = dates.map((_, day) => ({ 0: 'v1', 70: 'v2' })[day] ?? '');
    const rows = stacked(
      table({ ...plain, Model: 'HS', Version: once }),
      table({ ...plain, Model: 'EWMA', Version: 'v7' }),
    );
    expect(versions(rows)).toEqual([[`${dates[0]} v1`, `${dates[70]} v2`], [`${dates[0]} v7`]]);
  });

  test('a column of VaR that begins as another ends is its successor', () => {
    const part = (isFirst: boolean) => var99.map((value, day) => (day < 50 === isFirst ? value : ''));
    const rows = table({ ...base, 'HS VaR': part(true), 'FHS VaR': part(false) });
    expect([book(rows), versions(rows)]).toEqual([{ desk: PLAIN }, [[`${dates[0]} HS`, `${dates[50]} FHS`]]]);
  });

  test('a version moves with a VaR that is dated by origin, and a run number is none', () => {
    const rows = table({ ...base, 'VaR next day': var99, Version: from(50, 'a', 'b') });
    expect(versions(rows)).toEqual([[`${dates[1]} a`, `${dates[51]} b`]]);
    expect(versions(table({ ...plain, Version: dates.map((_, day) => day) }))).toEqual([[]]);
  });
});

describe('currency', () => {
  test.each([
    ['EUR', table({ Date: dates, 'P&L (EUR)': pnl, VaR: var99 })],
    ['GBP', table({ ...plain, CCY: 'GBP' })],
    ['CHF', table(plain, ['Amounts in CHF'])],
    ['SEK', table(plain, ['Reporting currency: SEK'])],
    ['USD', table({ ...plain, PnL: pnl.map((value) => `$${value}`) })],
    ['CAD', table({ ...plain, PnL: pnl.map((value) => `$${value}`) }, ['All figures in CAD'])],
    ['JPY', table({ ...plain, PnL: pnl.map((value) => `${value} JPY`) })],
    ['EUR thousands', table({ Date: dates, 'P&L kEUR': pnl, 'VaR kEUR': var99 })],
    ['USD millions', table(plain, ['Daily backtest (USD m)'])],
    ['', table(plain, ['EUR swaps, ALL DESKS'])],
    ['', table({ Date: dates, 'EUR/USD P&L': pnl, VaR: var99 })],
    ['', table({ Date: dates, 'Return (%)': pnl, 'VaR (%)': var99, Currency: 'EUR' })],
  ])('is "%s" in file %#', (currency, rows) => {
    expect(stated(rows, 'currency').join()).toBe(currency);
  });

  test('has a column that is not called unused, unless it holds something else', () => {
    const said = (more) => reading(table({ ...plain, ...more })).how.join(' ');
    expect(said({ CCY: 'GBP' })).toContain('"CCY" for the amounts’ currency or unit');
    expect(said({ CCY: 'GBP' })).not.toContain('not used');
    expect(said({ Scale: 'linear' })).toContain('Columns not used: "Scale".');
  });

  test('is each desk’s own', () => {
    const rows = stacked(
      table({ ...plain, Desk: 'A', Currency: 'EUR' }),
      table({ ...plain, Desk: 'B', Currency: 'USD' }),
    );
    expect(stated(rows, 'currency')).toEqual([['EUR'], ['USD']]);
  });
});

describe('a desk’s names', () => {
  test.each([
    ['FX Options', 'FX OPTIONS'],
    ['Rates & Credit', 'Rates and Credit'],
    ['Crédit-Flow', 'credit_flow'],
  ])('%s and %s are one desk, unless both report on one day', (first, second) => {
    const [one, ...others] = clean(table({ ...plain, Desk: from(70, first, second) })).portfolios;
    expect([one.name, one.aliases, one.series.days, others]).toEqual([first, [second], 120, []]);
    expect(Object.keys(book(stacked(table({ ...plain, Desk: first }), table({ ...plain, Desk: second }))))).toEqual([
      first,
      second,
    ]);
  });

  test('numbers and other scripts keep names apart', () => {
    const names = ['Desk 1.1', 'Desk 11', '金利', '為替', '+', '-'];
    expect(new Set(names.map(nameKey)).size).toBe(names.length);
  });

  test('P&L and VaR on sheets that spell the desk differently are joined', () => {
    const sheets = { PnL: table({ ...base, Desk: 'Rates' }), VaR: table({ Date: dates, VaR99: var99, Desk: 'RATES' }) };
    expect(book(workbookOf(sheets))).toEqual({ Rates: PLAIN });
  });

  test('a respelt desk keeps its models and their versions', () => {
    const rows = table({ ...plain, Desk: from(70, 'FX', 'fx'), Model: from(50, 'HS', 'FHS') });
    expect(stated(rows, 'model-version')).toEqual([[`${dates[0]} HS`, `${dates[50]} FHS`]]);
  });

  test.each([
    ['Commodities', 'Comodities', 1],
    ['Exotics', 'Exotics desk', 1],
    ['Portfolio 2001', 'Portfolio 2004', 0],
    ['Structured rates EUR', 'Structured rates USD', 0],
  ])('%s, and %s a month after it ends, are %i questions', (first, second, questions) => {
    const rows = table({ ...plain, Desk: from(70, first, second) }).filter((_, row) => row < 50 || row > 70);
    expect(reading(rows).questions).toHaveLength(questions);
  });

  test('a desk that ends as another begins is a question, with both answers', () => {
    const rows = stacked(
      table({ ...plain, Desk: from(70, 'Govvies', 'Sovereigns') }),
      table({ ...base, VaR99: secondVar, Desk: 'FX' }),
    );
    const [{ options }] = reading(rows).questions;
    expect(
      options.map(({ value }) => Object.keys(book(rows, { deskNames: value as Record<string, string> })).sort()),
    ).toEqual([
      ['FX', 'Sovereigns'],
      ['FX', 'Govvies', 'Sovereigns'],
    ]);
  });
});

test.each([
  ['weekly', (row: number) => isoDate(dayOfIsoDate('2020-01-05') + 7 * row)],
  ['monthly', (row: number) => new Date(Date.UTC(2010, row + 1, 0)).toISOString().slice(0, 10)],
])('%s rows are said to be so, and raise no warning about their dates', (frequency, dateOf) => {
  const { portfolios, how } = clean(table({ ...plain, Date: dates.map((_, row) => dateOf(row)) }), {
    emptyWeekdays: 'outages',
  });
  const [{ series, findings }] = portfolios;
  expect([frequencyOf(series), series.days, how.join()]).toEqual([frequency, 120, expect.stringContaining(frequency)]);
  expect(findings.filter(({ severity }) => severity === 'warning').map(({ kind }) => kind)).toEqual(['short-sample']);
});

test('a file dated by origin keeps its first P&L and its last forecast for the files beside it', () => {
  const [{ edges }] = clean(table({ ...base, 'VaR next day': var99.map((value) => -value) })).portfolios;
  expect([edges.first.dates, [...edges.first.pnl], edges.first.valueAtRisk]).toEqual([[dates[0]], [pnl[0]], []]);
  expect([edges.last.dates, edges.last.pnl, [...edges.last.valueAtRisk[0].values]]).toEqual([
    [dates.at(-1)],
    null,
    [var99.at(-1)],
  ]);
});
