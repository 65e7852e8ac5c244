// A forecast's meaning, where it is stated elsewhere than in a header or a title.
import { expect, test } from 'vitest';
import {
  asked,
  base,
  book,
  dates,
  es975,
  hits,
  PLAIN,
  pnl,
  reading,
  secondVar,
  stacked,
  table,
  times,
  var95,
  var99,
} from './kinds.ts';

const plain = table({ ...base, VaR: var99 });

test.each([
  ['Note: VaR is for a 10-day holding period', ['longHorizon']],
  ['* At the 95% confidence level', ['varLevel']],
  ['Exceptions were 2% of the days, and 5% in March', []],
  ['VaR is at 99% over one day', []],
])('under the data, “%s” raises the questions %j', (note, questions) => {
  expect(asked([...plain, [''], [note], ['End of report']])).toEqual(questions);
});

test('a note under the data gives a unit', () => {
  const rows = [...table({ ...base, VaR: times(var99, 1e-3) }), ['VaR in thousands; P&L in units']];
  expect(book(rows)).toEqual({ desk: PLAIN });
});

test.each([
  ['Report', 'VaR backtest at 95%', ['varLevel']],
  ['Description', 'Ten-day VaR', ['longHorizon']],
  ['Model', 'HS 10d', ['longHorizon']],
  ['VaR type', 'Stressed', ['columns']],
  ['Measure', 'Expected shortfall', ['columns']],
  ['Lookback', 'VaR window of 20 days', []],
  ['Model', 'HS 250d', []],
])('a column %s of “%s” raises the questions %j', (header, cell, questions) => {
  expect(asked(table({ ...base, [header]: cell, VaR: var99 }))).toEqual(questions);
});

const rowsOf = (header: string, kinds: Record<string, number[]>, forecast = 'VaR') =>
  stacked(...Object.entries(kinds).map(([kind, values]) => table({ ...base, [header]: kind, [forecast]: values })));

test('rows of ES and stressed VaR under the header VaR are no models', () => {
  const rows = rowsOf('VaR type', { VaR: var99, SVaR: times(var99, 2), 'ES 97.5': es975 });
  expect(book(rows)).toEqual({ desk: { ...PLAIN, 'es0.975': es975 } });
  expect(reading(rows).how.join()).toContain('SVaR');
  expect(Object.keys(book(rows, { columns: { 'VaR type': { role: 'model' } } }))).toHaveLength(3);
});

test('a model’s name gives its level, unless the header has one', () => {
  expect(book(rowsOf('Model', { 'HS 95%': var95, 'HS 99%': var99, Normal99: secondVar }))).toEqual({
    'desk (HS)': { ...PLAIN, 'var0.95': var95 },
    'desk (Normal)': { pnl, 'var0.99': secondVar },
  });
  expect(book(rowsOf('Model', { 'EWMA 0.95': var99, HS: secondVar }, 'VaR 99'))['desk (EWMA 0.95)']).toEqual(PLAIN);
});

test.each(['Average VaR 99%', 'Annualised VaR', 'E.S. 97.5%'])('“%s” is not taken for the day’s VaR', (header) => {
  expect(asked(table({ ...base, [header]: var99 }))).toEqual(['columns']);
});

test('a moving average is a model, and a month a horizon', () => {
  expect(book(table({ ...base, 'Moving average VaR': var99 }))).toEqual({ desk: PLAIN });
  expect(asked(table({ ...base, 'VaR 1 month': var99 }))).toEqual(['longHorizon']);
});

test('a status of pass and fail is a flag only where there is nothing else to count', () => {
  const Status = hits.map((hit) => (hit ? 'FAIL' : 'PASS'));
  expect(book(table({ Date: dates, Status }))).toEqual({ desk: { 'flag0.99': hits } });
  expect(book(table({ ...base, VaR: var99, Status }))).toEqual({ desk: PLAIN });
});
