import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateTicks } from '../../src-renderer/charts/date-ticks.ts';
import { breakIntoPages } from '../../src-renderer/report/page-breaks.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';

const piece = (height, rest = {}) => ({
  height,
  gap: 0,
  repeated: 0,
  keepWithNext: false,
  worth: 0,
  stretch: 0,
  ...rest,
});
const heights = (pages) => pages.map(({ height }) => height);

test('every piece lands on one page, in order, and no page overflows', () => {
  const any = fc.record({
    height: fc.integer({ min: 5, max: 700 }),
    gap: fc.nat(30),
    repeated: fc.nat(40),
    keepWithNext: fc.boolean(),
    worth: fc.nat(250),
    stretch: fc.nat(100),
  });
  fc.assert(
    fc.property(fc.array(any, { minLength: 1, maxLength: 60 }), (pieces) => {
      const pages = breakIntoPages(pieces, 1000);
      expect(pages.flatMap((page) => page.pieces)).toEqual(pieces);
      for (const { pieces: onPage, height } of pages) {
        const [first, ...rest] = onPage;
        expect(height).toBe(rest.reduce((sum, one) => sum + one.gap + one.height, first.repeated + first.height));
        expect(height).toBeLessThanOrEqual(1000);
      }
    }),
    { seed: 1 },
  );
});

test('a heading goes with what follows it, and starts a page where that adds none', () => {
  expect(heights(breakIntoPages([piece(900), piece(50, { keepWithNext: true }), piece(100)], 1000))).toEqual([
    900, 150,
  ]);
  const rows = Array.from({ length: 14 }, () => piece(100));
  expect(heights(breakIntoPages(rows, 1000))).toEqual([1000, 400]);
  expect(heights(breakIntoPages(rows.with(9, piece(100, { worth: 110 })), 1000))).toEqual([900, 500]);
  const full = Array.from({ length: 20 }, (_, i) => piece(100, { worth: i === 9 ? 110 : 0 }));
  expect(heights(breakIntoPages(full, 1000))).toEqual([1000, 1000]);
});

test('dates tick on the first day of months or years, as the width allows, and other days do not', () => {
  const days = weekdays(750, '2014-01-02');
  const ticks = (from, to, width) => [...dateTicks(days, from, to, width)].map(([at, label]) => `${days[at]} ${label}`);
  expect(ticks(0, 749, 300)).toEqual(['2014-01-02 2014', '2015-01-01 2015', '2016-01-01 2016']);
  expect(ticks(10, 70, 700)).toEqual(['2014-02-03 Feb 2014', '2014-03-03 Mar 2014', '2014-04-01 Apr 2014']);
  expect(dateTicks(days, 3, 12, 700)).toBeNull();
  expect(dateTicks(['day 1', 'day 2'], 0, 1, 700)).toBeNull();
});
