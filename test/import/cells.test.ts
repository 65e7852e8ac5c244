import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readWrittenDate } from '../../src-main/import/cells/date.ts';
import { readNumber } from '../../src-main/import/cells/number.ts';
import { Cells } from '../../src-main/import/grid/cells.ts';
import { Grid } from '../../src-main/import/grid/grid.ts';
import { parseLevel } from '../../src-main/import/index.ts';
import { readHeader } from '../../src-main/import/meaning/header-words.ts';
import { isoDate } from '../../src-main/portfolio/trading-days.ts';
import { UserError } from '../../src-main/user-error.ts';

test.each([
  ['(1,234.50)', 'point', -1234.5],
  ['$(1,234.50)', 'point', -1234.5],
  ['-$1,234.50', 'point', -1234.5],
  ['12,34,567.5', 'point', 1234567.5],
  ['1.234,50- €', 'comma', -1234.5],
  ['−1 234,5', 'comma', -1234.5],
  ['1,5E-03', 'comma', 0.0015],
  ['98.5%', 'point', 0.985],
  ['(1.5%)', 'point', -0.015],
  ['+.5', 'point', 0.5],
] as const)('%s with a decimal %s is %d', (text, mark, value) => {
  expect(readNumber(text, mark)).toBe(value);
});

test.each(['1,5', '0,123', '12abc', '1.2k', '0x10', 'Infinity', '1e999', '--1', '(-1)', '1 2', '<0.001', '', '1.2.3'])(
  '"%s" is not a number with a decimal point',
  (text) => expect(readNumber(text, 'point')).toBeNaN(),
);

test.each([
  '2024/1/31',
  '2024-01-31 00:00:00.000',
  '2024-01-31T00:30:00+14:00',
  '20240131',
  '20240131170000',
  '31JAN2024:00:00:00',
  'Wednesday, January 31st, 2024',
  'Wed Jan 31 17:00:00 EST 2024',
  '31. Januar 2024',
  '31 janv. 2024',
  '31 de enero de 2024',
  '2024年1月31日',
])('%s is the last day of January 2024', (text) => {
  expect(readWrittenDate(text).map(isoDate)).toEqual(Array(3).fill('2024-01-31'));
});

test.each(['2023-02-29', '2024-13-01', '31/04/2024', 'Jan 2024', '1,012.24', '0.123456', '1.12E-10'])(
  '%s is not a date',
  (text) => expect(readWrittenDate(text)).toEqual([NaN, NaN, NaN]),
);

test.each([0.99, 99, '99%', '0.01', '1%', ' 99,0 % '])('the level %s is 0.99', (text) => {
  expect(parseLevel(text)).toBe(0.99);
});

test('a tail of 2.5% is the level 0.975', () => expect(parseLevel('2.5%')).toBe(0.975));

test.each(['', 'high', '0', '1', '100', '50%', '-1%', '250'])('"%s" is refused as a level', (text) => {
  expect(() => parseLevel(text)).toThrow(UserError);
});

test.each([
  ['Clean PnL', 'hypotheticalPnl'],
  ['HPL', 'hypotheticalPnl'],
  ['DirtyP&L', 'actualPnl'],
  ['risk_theoretical_pnl', 'riskTheoreticalPnl'],
  ['Profit/(Loss)', 'pnl'],
  ['Daily return', 'pnl'],
  ['pValue', 'pValue'],
  ['P&L date', 'date'],
  ['Trading Desk', 'portfolio'],
  ['VaR breach', 'exception'],
  ['VaR limit', 'ignore'],
  ['VaR level', 'level'],
  ['Stressed VaR 99%', 'ignore'],
  ['sVaR', 'ignore'],
  ['CVaR', 'es'],
  ['10-day VaR', 'var'],
  ['P&L / VaR', 'ignore'],
  ['YTD PnL', 'ignore'],
  ['Variance', 'ignore'],
])('the header %s has the role %s', (header, role) => expect(readHeader(header).role).toBe(role));

test.each([
  ['var_97.5', 0.975],
  ['VAR_97_5', 0.975],
  ['VaR975', 0.975],
  ['VaR 97,5 %', 0.975],
  ['VaR 2.5%', 0.975],
  ['var_0.05', 0.95],
  ['var.95', 0.95],
  ['VaR_95_1d', 0.95],
  ['95% 1-day VaR', 0.95],
  ['VaR (95% confidence)', 0.95],
  ['VaR 99.9', 0.999],
  ['VaR 1d', null],
  ['VaR (EUR 000s)', null],
])('the header %s is a VaR at %s', (header, level) => {
  expect(readHeader(header)).toMatchObject({ role: 'var', level });
});

test('a column gives back each cell as it was written, and a numeral’s value exactly', () => {
  const numerals = fc.stringMatching(/^-?\d{0,17}[.,]?\d{0,17}$/);
  const property = fc.property(fc.array(fc.oneof(numerals, fc.string(), fc.double({ noNaN: true }))), (written) => {
    const cells = new Cells(1);
    written.forEach((cell, row) => cells.set(row, cell));
    expect(cells.slice(0)).toEqual(written.map((cell) => (typeof cell === 'string' ? cell.trim() : cell)));
    for (const [row, cell] of written.entries()) {
      for (const mark of ['point', 'comma'] as const) {
        const value = cells.plainNumberAt(row, mark);
        if (Number.isFinite(value)) expect(value + 0).toBe(readNumber(cell, mark));
      }
    }
  });
  fc.assert(property, { seed: 17, numRuns: 500 });
});

test('lines without quotes are cut as csv-parse cuts them', () => {
  const property = fc.property(fc.stringMatching(/^a[-a1.; \n]{0,40}$/), (text) => {
    const grid = new Grid(null);
    grid.addLines(text, ';');
    const records = parse(text, { delimiter: ';', record_delimiter: '\n', relax_column_count: true });
    const rows = Array.from({ length: grid.rowCount }, (_, row) => grid.row(row).slice(0, grid.widthOf(row)));
    expect(rows).toEqual(records.map((record) => record.map((cell) => cell.trim())));
  });
  fc.assert(property, { seed: 17, numRuns: 500 });
});
