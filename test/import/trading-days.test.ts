import { expect, test } from 'vitest';
import { dayOfIsoDate, isoDate, weekdayOf } from '../../src-main/portfolio/trading-days.ts';
import type { Rows } from './fixtures.ts';
import { book, clean, dates, DAYS, doubtsOf, pit, PLAIN, pnl, table, var99 } from './kinds.ts';

const [header, ...days] = table({ Date: dates, PnL: pnl, VaR: var99, PIT: pit });
const WHOLE = { ...PLAIN, pit };
const later = (date: unknown, count: number) => isoDate(dayOfIsoDate(String(date)) + count);
const withWeekends = (cells: (friday: Rows[number]) => Rows[number]): Rows => [
  header,
  ...days.flatMap((row) =>
    weekdayOf(dayOfIsoDate(String(row[0]))) === 5
      ? [row, ...[1, 2].map((count) => [later(row[0], count), ...cells(row)])]
      : [row],
  ),
];

test.each<[string, (friday: Rows[number]) => Rows[number]]>([
  ['zero P&L and Friday’s VaR', (friday) => [0, friday[2], 0.5]],
  ['no P&L and another VaR', (friday) => ['', Number(friday[2]) + 1, '']],
  ['zeros', () => ['0.00', 0, 0]],
  ['NA', () => ['NA', 'NA', 'NA']],
  ['Friday’s row again', (friday) => friday.slice(1)],
])('weekend rows with %s are not days', (_, cells) => {
  expect(book(withWeekends(cells)).desk).toEqual(WHOLE);
  expect(clean(withWeekends(cells)).how).toContain('Weekend rows without trading are not days. 48 rows left out.');
});

test('a week from Sunday to Thursday has its own weekend', () => {
  const [, ...rows] = withWeekends(() => [0, 0, '']);
  expect(book([header, ...rows.map(([date, ...cells]) => [later(date, -1), ...cells])]).desk).toEqual(WHOLE);
});

test('a desk that trades at weekends keeps them, a blank one included, unless they are dropped', () => {
  const calendar = dates.map((_, day) => later('2023-01-02', day));
  const rows = table({ Date: calendar, PnL: pnl.map((value, day) => (day === 5 ? '' : value)), VaR: var99 });
  expect([book(rows).desk.pnl.length, book(rows, { weekends: 'drop' }).desk.pnl.length]).toEqual([DAYS, 86]);
  expect(
    book(
      withWeekends(() => [0, 1, 0.5]),
      { weekends: 'keep' },
    ).desk.pnl,
  ).toHaveLength(DAYS + 48);
});

test.each(['', 'NA', '#N/A', 0])('a warm-up with a VaR of "%s" is not days', (cell) => {
  const rows = table({ Date: dates, PnL: pnl, VaR: var99.map((value, day) => (day < 105 ? cell : value)) });
  expect(book(rows).desk).toEqual({ pnl: pnl.slice(105), 'var0.99': var99.slice(105) });
});

test('a last forecast without P&L, and blank rows for days to come, are not days', () => {
  const rows = [header, ...days, ['2023-06-19', 'NaN', 5e5, ''], ['2023-06-20', '', '', '']];
  expect([book(rows).desk, book([header, ...rows.slice(1).toReversed()]).desk]).toEqual([WHOLE, WHOLE]);
});

test('a P&L or a VaR that stops, or is missing among the days, leaves its days', () => {
  const stopping = (values: number[]) => values.map((value, day) => (day >= 110 || day === 50 ? '' : value));
  const noPnl = clean(table({ Date: dates, PnL: stopping(pnl), VaR: var99 }));
  expect([noPnl.portfolios[0].series.days, doubtsOf(noPnl)]).toEqual([DAYS, ['pnl-stops']]);
  expect(book(table({ Date: dates, PnL: pnl, VaR: stopping(var99) })).desk.pnl).toEqual(pnl);
});

test('holidays have no row and outages a blank one, whether the file had them blank or absent', () => {
  const rows = [header, ...days.flatMap((row, day) => (day === 30 ? [] : day === 60 ? [[row[0], '', '', '']] : [row]))];
  expect(book(rows, { emptyWeekdays: 'holidays' }).desk.pnl).toEqual(pnl.filter((_, day) => day !== 30 && day !== 60));
  expect(book(rows, { emptyWeekdays: 'outages' }).desk.pnl).toEqual(
    pnl.map((value, day) => (day === 30 || day === 60 ? NaN : value)),
  );
});

test('a VaR dated by origin passes over weekends and blank holidays', () => {
  const rows = [
    ['Date', 'PnL', 'VaR'],
    ['2023-04-06', 1, 10],
    ['2023-04-07', '', ''],
    ['2023-04-08', 0, 10],
    ['2023-04-11', 2, 20],
    ['2023-04-12', 3, 30],
  ];
  expect(book(rows, { varDated: 'origin' }).desk).toEqual({ pnl: [2, 3], 'var0.99': [10, 20] });
});

test('a placeholder VaR becomes missing on request', () => {
  const rows = table({ Date: dates, PnL: pnl, VaR: var99.map((value, day) => (day === 70 ? 9_999_999_999 : value)) });
  expect(doubtsOf(clean(rows))).toEqual(['var-spikes']);
  expect(book(rows, { varSpikes: 'missing' }).desk['var0.99']).toEqual(var99.with(70, NaN));
});
