import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { examined, KEPT, lacksShared, recordsIn, relativeError, seriesIn, seriesOf, SHARED } from '../../helpers.ts';

function expectReference(file: string) {
  const result = examined(seriesIn(file), { battery: 'full' });
  const expected = recordsIn(file.replace('.csv', '.expected.csv'));
  expect(expected.length).toBeGreaterThanOrEqual(76);
  for (const row of expected) {
    const key = `${row.test} ${row.window} ${row.cvt}`;
    const found = result.test(key);
    expect(found.df, key).toBe(Number(row.df));
    if (row.chi_square === '') {
      expect([found.chiSquare, found.pValue, found.note], key).toEqual([null, null, 'no exceedances to condition on']);
      continue;
    }
    const tolerance = row.test === 'LRB' || file.includes('spurious') ? 1e-6 : 1e-8;
    expect(relativeError(found.chiSquare, Number(row.chi_square)), key).toBeLessThan(tolerance);
    expect(relativeError(found.pValue, Number(row.p_value)), key).toBeLessThan(tolerance);
  }
  return result;
}

const synthetic = (name: string) => path.join(KEPT, 'synthetic', name);

test.each(['uniform', 'fat-tails', 'clustered', 'far-off', 'on-the-levels'])(
  'every test of %s matches the reference',
  (name) => {
    expectReference(synthetic(`${name}.csv`));
  },
);

test('without a value in the window, LRB says that the likelihood has no maximum', () => {
  const result = expectReference(synthetic('no-exceedances.csv'));
  expect(result.test('LRB wide none')).toMatchObject({ pValue: null, note: expect.stringContaining('no maximum') });
});

test('the screen finds the reference fit and its five spurious days', () => {
  const { screenFit, reviewedDays, sample } = expectReference(synthetic('spurious-and-missing.csv'));
  const [mu, sigma, ...days] = fs
    .readFileSync(synthetic('spurious-and-missing.screen.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  expect(screenFit.mu).toBeCloseTo(Number(mu[1]), 7);
  expect(screenFit.sigma).toBeCloseTo(Number(sigma[1]), 7);
  expect(reviewedDays.map(({ day }) => day)).toEqual(days.map((line) => line[1]));
  reviewedDays.forEach(({ imputed }, i) => expect(imputed).toBeCloseTo(Number(days[i][3]), 7));
  expect(sample).toMatchObject({ days: 750, missing: 7, spurious: 5 });
});

describe.skipIf(lacksShared('the market desks'))('market desks', () => {
  const market = (name: string) => path.join(SHARED, 'market', `${name}.csv`);

  test.each([
    ['brent-historical-simulation', 10, 1],
    ['wti-filtered-simulation', 9, 3],
    ['eurchf-ewma-normal', 9, 4],
    ['eurusd-historical-simulation', 90, 2],
  ])('%s matches the reference, flags nothing, and has %i exceptions, %i in the last year', (name, all, lastYear) => {
    const { reviewedDays, screenFit, regulatory } = expectReference(market(name));
    expect(screenFit).not.toBeNull();
    expect(reviewedDays).toEqual([]);
    const value = (wanted: string) => regulatory.measures.find(({ measure }) => measure === wanted).value;
    expect([value('exceptions'), value('basel_exceptions'), regulatory.exceptions.length]).toEqual([
      all,
      lastYear,
      all,
    ]);
  });

  test('without its floor the screen flags rounding noise in a normal model', () => {
    expect(examined(seriesIn(market('eurchf-ewma-normal')), { screen: { floor: 0 } }).reviewedDays).not.toEqual([]);
  });
});

describe('the paper’s ten banks', () => {
  const published = recordsIn(path.join(KEPT, 'paper/bank-p-values.csv'));
  const AT_OR_ABOVE_99 = [12, 16, 3, 4, 19, 15, 0, 14, 9, 8];
  const banks = recordsIn(path.join(KEPT, 'paper/bank-counts.csv')).map((row, i) => {
    const [a, b, c, middle, from95, from985, from995] = Object.values(row).slice(4).map(Number);
    // Nine values of portfolio 102 must have been exactly 0.95.
    const moved = row.portfolio === '102' ? 9 : 0;
    const from99 = AT_OR_ABOVE_99[i] - from995;
    const counts = [
      [0.002, a],
      [0.012, b],
      [0.03, c],
      [0.95, moved],
      [0.96, from95],
      [0.987, from985 - from99],
      [0.992, from99],
      [0.998, from995],
    ];
    const body = Array.from({ length: middle - moved }, (_, day) => 0.1 + 0.8 * ((day * day * 0.618) % 1));
    return {
      portfolio: row.portfolio,
      pit: [...body, ...counts.flatMap(([value, count]) => Array(count).fill(value))],
    };
  });

  function expectPublished(result, portfolio: string, wanted, count: number) {
    const rows = published.filter((row) => row.portfolio === portfolio && wanted(row));
    expect(rows).toHaveLength(count);
    for (const { test, window, cvt, p_value } of rows) {
      expect(result.test(`${test} ${window} ${cvt}`).pValue?.toFixed(4) ?? 'NA', `${test} ${window} ${cvt}`).toBe(
        p_value,
      );
    }
  }

  test.each(banks)('portfolio $portfolio has its published BIN, ZU3 and PE3', ({ portfolio, pit }) => {
    const wanted = (row) => row.cvt === 'none' && ['BIN', 'ZU3', 'PE3'].includes(row.test);
    expectPublished(examined(seriesOf({ pit })), portfolio, wanted, 6);
  });

  test('portfolio 107, with one spurious day imputed, has all its published narrow-window values', () => {
    const pit = banks[6].pit.toSpliced(300, 0, 0.5);
    const pnl = pit.map((value) => -Math.log(value / (1 - value)));
    pit[300] = 1;
    const result = examined(seriesOf({ pit, pnl, var99: pit.map(() => 4.6) }));
    expect(result.sample).toMatchObject({ days: 750, spurious: 1 });
    expectPublished(result, '107', (row) => row.window === 'narrow', 22);
  });
});
