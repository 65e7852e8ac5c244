import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bookCharts } from '../../../src-main/presentation/book/book-charts.ts';
import { bookBanner } from '../../../src-main/presentation/book/book-test-blocks.ts';
import { whatToDo } from '../../../src-main/presentation/advice/what-to-do.ts';
import { testBook } from '../../../src-main/analysis/book/book-test.ts';
import { bookDesk, bookDesks, simulatedBook } from './simulated-book.ts';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function correlation(a: number[], b: number[]) {
  const [x, y] = [a, b].map((values) => values.map((value) => value - mean(values)));
  const dot = (u, v) => mean(u.map((value, i) => value * v[i]));
  return a === b ? 1 : dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)) || 0;
}

test('on shared dates it is Balter and McNeil’s Z, with every pair’s correlation', () => {
  const width = 0.045;
  const [zuMean, zuSquare] = [0.005 + width / 2, 0.005 + width / 3];
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 8 }), fc.nat(9), fc.boolean(), (seed, desks, tenths, hasPit) => {
      const book = simulatedBook(seed, { desks, days: 150, correlation: tenths / 10, holidays: 0, hasPit });
      const w = book.map(({ pit, pnl, valueAtRisk }) =>
        hasPit
          ? [...pit].map((p) => Math.min(1, Math.max(0, (p - 0.95) / width)))
          : [...pnl].map((profit) => Number(-profit > valueAtRisk[0].values[0])),
      );
      const [mu, sigma] = hasPit ? [zuMean, Math.sqrt(zuSquare - zuMean ** 2)] : [0.01, Math.sqrt(0.0099)];
      const pairs = w.flatMap((a) => w.map((b) => correlation(a, b))).reduce((sum, r) => sum + r);
      const s = (sigma / desks) * Math.sqrt(Math.max(desks, pairs));
      expect(testBook(bookDesks(book), 0.05).whole.z).toBeCloseTo((Math.sqrt(150) * (mean(w.flat()) - mu)) / s, 9);
    }),
    { seed: 1, numRuns: 40 },
  );
});

const rejections = (books: number, options, placement = {}) =>
  mean(
    Array.from({ length: books }, (_, seed) =>
      Number(testBook(bookDesks(simulatedBook(seed, options), placement), 0.05).whole.rejected),
    ),
  );

test.each([
  [0, true],
  [0.5, true],
  [0.5, false],
])(
  'correct desks with holidays, correlation %s and PIT %s, are rejected about 5% of the time',
  (correlation, hasPit) => {
    const rate = rejections(600, { desks: 12, days: 250, correlation, hasPit });
    expect(rate).toBeGreaterThan(0.01);
    expect(rate).toBeLessThan(0.065);
  },
);

test('it finds 3% too little volatility on fifty desks, and takes no grid that the run allowed for as a fault', () => {
  expect(rejections(10, { volatility: 1.03 })).toBe(1);
  for (const grid of [
    { kind: 'scenarios', scenarios: 100 },
    { kind: 'decimals', decimals: 1 },
  ]) {
    expect(rejections(10, { grid }, { resolution: grid })).toBeLessThanOrEqual(0.2);
    expect(rejections(3, { grid })).toBe(1);
  }
});

test('parents, further models and undated desks are left out and named, and change nothing', () => {
  const [a, b, c] = simulatedBook(3, { desks: 3 });
  const alone = testBook([bookDesk('A', a), bookDesk('B (HS)', b, { desk: 'B', model: 'HS' })], 0.05);
  const crowded = testBook(
    [
      bookDesk('Total', c, { isParent: true }),
      bookDesk('A (new)', c, { desk: 'A', model: 'new' }),
      bookDesk('A', a),
      bookDesk('B (HS)', b, { desk: 'B', model: 'HS' }),
      bookDesk('B (EWMA)', c, { desk: 'B', model: 'EWMA' }),
      bookDesk('Undated', { ...c, dates: null }),
    ],
    0.05,
  );
  expect(crowded.whole).toEqual(alone.whole);
  expect(crowded.leftOut.map(({ name }) => name)).toEqual(['Total', 'A (new)', 'B (EWMA)', 'Undated']);
  expect(testBook([bookDesk('A', a), bookDesk('Total', c, { isParent: true })], 0.05)).toBeNull();
});

test('a removed day leaves the test, and stays an exception', () => {
  const [a, b] = simulatedBook(4, { desks: 2 });
  const removed = a.dates.filter((_, day) => a.pit[day] > 0.99);
  const [all, fewer] = [[], removed].map(
    (days) => testBook([bookDesk('A', a, { removed: days }), bookDesk('B', b)], 0.05).whole,
  );
  expect([fewer.deskDays, fewer.exceptions]).toEqual([all.deskDays - removed.length, all.exceptions]);
  expect(fewer.z).toBeLessThan(all.z);
});

test('a group that fails is named although the book passes, and doubt and newer data are said', () => {
  const placed = (seed, region, volatility) =>
    simulatedBook(seed, { desks: 6, volatility }).map((series, i) =>
      bookDesk(`${region} ${i}`, series, { groups: ['Bank', region], inDoubt: seed + i === 1, stale: seed + i === 7 }),
    );
  const result = testBook([...placed(1, 'Asia', 1.1), ...placed(2, 'Europe', 0.8)], 0.05);
  expect(result.groups).toMatchObject([
    { group: ['Bank', 'Asia'], desks: 6, rejected: true },
    { group: ['Bank', 'Europe'], desks: 6, rejected: false },
  ]);
  expect(whatToDo([], result)).toEqual([expect.stringMatching(/together they understate risk: Asia\.$/)]);
  expect(bookBanner(result)).toMatchObject({
    status: 'amber',
    sentence: expect.stringContaining('but those of Asia do'),
    cautions: ['It rests on data in doubt: Asia 0.', 'It lacks the newer data of Europe 5.'],
  });
});

test('a common shock is named by its date, which seldom happens to independent desks, even poor ones', () => {
  const book = simulatedBook(5, { desks: 20, holidays: 0 });
  for (const { pnl } of book.slice(0, 9)) pnl[300] = -4;
  const result = testBook(bookDesks(book), 0.05);
  expect(result.crowdedDays).toMatchObject([{ date: book[0].dates[300], reporting: 20 }]);
  expect(new Set(bookCharts(result)[0].series[1].x)).toEqual(new Set([300]));
  const poor = (seed) => bookDesks(simulatedBook(seed, { desks: 20, days: 250, volatility: 1.5 }));
  const named = Array.from({ length: 100 }, (_, seed) => Number(testBook(poor(seed), 0.05).crowdedDays.length > 0));
  expect(mean(named)).toBeLessThanOrEqual(0.05);
});

test('the chart of a large book keeps every exception, on one page, with its groups named', () => {
  const desks = simulatedBook(6, { desks: 300, days: 250 }).map((series, i) =>
    bookDesk(`Desk ${i}`, series, { groups: ['Bank', `Line ${i % 5}`] }),
  );
  const result = testBook(desks, 0.05);
  const [daily, chart] = bookCharts(result);
  expect(daily.series[0].y.reduce((sum, failing) => sum + failing)).toBe(result.whole.exceptions);
  expect(chart.series.flatMap(({ x }) => x)).toHaveLength(result.whole.exceptions);
  expect(chart.height).toBeLessThan(900);
  expect(chart.y.names.filter(Boolean)).toEqual([0, 1, 2, 3, 4].map((line) => `Line ${line}`));
});
