import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integrate } from '../../../src-main/engine/numerics/quadrature.ts';
import { buildKernel, transform } from '../../../src-main/engine/spectral/kernel.ts';
import { completeLayout } from '../../../src-main/engine/spectral/layout.ts';
import { meanAbove, meanByQuadrature, momentsOf } from '../../../src-main/engine/spectral/moments.ts';
import { REACTION } from '../../../src-main/engine/spectral/named-tests.ts';
import { memoryOf } from '../../../src-main/engine/spectral/reaction.ts';
import {
  drawn,
  examined,
  KEPT,
  lacksShared,
  ownTest,
  recordsIn,
  relativeError,
  seriesIn,
  seriesOf,
  SHARED,
} from '../../helpers.ts';

const folder = lacksShared('DEPTH and REACT on the market desks') ? KEPT : SHARED;

test.each(recordsIn(path.join(folder, 'depth-and-reaction.csv')))('$test of $file is $z', ({ file, test: name, z }) => {
  const found = ['synthetic', 'peers', 'market']
    .map((kind) => path.join(folder, kind, `${file}.csv`))
    .find(fs.existsSync);
  const series = { ...seriesIn(found), ...(name.endsWith('without PIT') && { pit: null }) };
  const row = examined(series, { screen: { enabled: false } }).tests.find((one) => name.startsWith(one.test));
  expect(relativeError(row.z, Number(z))).toBeLessThan(1e-8);
  expect(relativeError(row.chiSquare, Number(z) ** 2)).toBeLessThan(1e-8);
  expect([row.df, row.pValue < 0.5]).toEqual([1, Number(z) > 0]);
});

const LOG = { window: [0.99, 1], kernels: [{ kind: 'logarithmic' }], alternative: 'understates' };
const calmBut = (...extremes: number[]) => seriesOf({ pit: [...extremes, ...new Array(200).fill(0.5)] });

test('a PIT of 1 scores one more than the largest other, and an own test stays infinite unless it asks', () => {
  const depth = (series) => ownTest(series, { name: 'DEPTH' });
  expect(depth(calmBut(1, 0.999)).z).toBeCloseTo(depth(calmBut(1 - 0.001 / Math.E, 0.999)).z, 10);
  expect(depth(calmBut(1)).z).toBeCloseTo(depth(calmBut(1 - 0.01 / Math.E)).z, 10);
  expect(depth(calmBut(1)).note).toContain('exactly 1 on day 1');
  expect(ownTest(calmBut(1), LOG).chiSquare).toBe('Infinity');
  expect(ownTest(calmBut(1), { ...LOG, pitOfOne: 'expected' }).z).toBe(depth(calmBut(1)).z);
});

test('a day that is not tested does not set what a PIT of 1 scores', () => {
  const settings = { battery: 'none', tests: [{ name: 'DEPTH' }] };
  const excluded = examined(calmBut(0.99999, 1), settings, [{ day: 'day 1', decision: 'exclude', reason: 'Outage' }]);
  expect(excluded.tests[0].z).toBeCloseTo(examined(calmBut(1), settings).tests[0].z, 12);
});

test('a day without a value adds nothing to REACT’s memory, and an imputed one serves', () => {
  const pit = Float64Array.of(1, 1, 1, 0.5);
  const x = memoryOf(REACTION, { ...completeLayout(4), untested: [1, 2], unknown: [1] }, pit);
  [0, 0.08, 0.072, 0.1448].forEach((expected, day) => expect(x[day]).toBeCloseTo(expected, 14));
});

test('REACT’s window, CVT and decay each change it, and show in its name', () => {
  const series = seriesOf({ pit: drawn(500, 3) });
  const rows = [{}, { window: 'wide' }, { cvt: 'V.1/2' }, { decay: 0.94 }].map((entry) =>
    ownTest(series, { name: 'REACT', ...entry }),
  );
  expect(rows.map(({ key }) => key)).toEqual([
    'REACT 0.9-0.995 V.4',
    'REACT wide V.4',
    'REACT 0.9-0.995 V.1/2',
    'REACT 0.9-0.995 V.4(0.94)',
  ]);
  expect(new Set(rows.map(({ z }) => z)).size).toBe(4);
  expect(ownTest(series, { name: 'DEPTH', level: 0.975 }).z).toBe(ownTest(series, { ...LOG, window: [0.975, 1] }).z);
});

const unbounded = (a: number, b: number) => buildKernel({ kind: 'beta', a, b }, [0, 1]);

test('beta (1, 0) is −log(1 − x), and (2, 0) is that less x', () => {
  for (const x of [1e-3, 0.3, 0.5, 0.51, 0.9, 1 - 1e-12]) {
    expect(relativeError(transform(unbounded(1, 0), x), -Math.log1p(-x))).toBeLessThan(1e-13);
    expect(relativeError(transform(unbounded(2, 0), x), -Math.log1p(-x) - x)).toBeLessThan(1e-12);
  }
  expect([0, -1e-9, -0.3].map((b) => transform(unbounded(2, b), 1))).toEqual([Infinity, Infinity, Infinity]);
});

test('an unbounded beta kernel and its moments agree with quadrature for any parameters', () => {
  const a = fc.double({ min: 0.2, max: 100, noNaN: true });
  const b = fc.oneof(fc.constant(0), fc.double({ min: -0.4, max: 0, noNaN: true }));
  const other = fc.oneof(b, fc.double({ min: 0.5, max: 6, noNaN: true }));
  fc.assert(
    fc.property(a, b, a, other, fc.double({ min: 0.05, max: 0.9999, noNaN: true }), (a1, b1, a2, b2, x) => {
      const [first, second] = [unbounded(a1, b1), unbounded(a2, b2)];
      const byQuadrature = integrate((t, rest) => t ** (a1 - 1) * rest ** (b1 - 1), 0, x);
      expect(relativeError(transform(first, x), byQuadrature)).toBeLessThan(1e-10);
      const { means, deviations, correlations } = momentsOf([first, second]);
      const product = correlations[1] * deviations[0] * deviations[1] + means[0] * means[1];
      expect(relativeError(means[0], meanByQuadrature(first.pieces))).toBeLessThan(1e-10);
      expect(relativeError(product, meanByQuadrature([...first.pieces, ...second.pieces]))).toBeLessThan(1e-8);
    }),
    { seed: 12, numRuns: 40 },
  );
});

test('near b = −½, where quadrature fails, the variance is the power kernel’s', () => {
  const power = buildKernel({ kind: 'power', exponent: 0.49 }, [0, 1]);
  const [ofBeta, ofPower] = [unbounded(1, -0.49), power].map((kernel) => momentsOf([kernel]).deviations[0]);
  expect(relativeError(0.49 * ofBeta, ofPower)).toBeLessThan(1e-9);
  expect(relativeError(meanAbove(power, 0.999), 1000 ** 0.49 / 0.51 - 1)).toBeLessThan(1e-10);
});

test('a folded test of the battery is the same test on both tails', () => {
  const series = seriesOf({ pit: drawn(500, 8, { degreesOfFreedom: 5 }) });
  const [ofLosses, ofBoth] = ['losses', 'both'].map((tail) => examined(series, { battery: 'unbounded', tail }));
  const folded = ofLosses.tests.filter(({ window }) => window.endsWith('-folded'));
  expect(folded).toHaveLength(7);
  for (const { key, chiSquare } of folded) {
    const unfolded = key.replace('-folded', '');
    expect(chiSquare).toBe(ofBoth.test(unfolded).chiSquare);
    expect(chiSquare).not.toBe(ofLosses.test(unfolded).chiSquare);
  }
});
