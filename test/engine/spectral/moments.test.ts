import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chiSquareTail, normalCdf } from '../../../src-main/engine/numerics/distributions.ts';
import { buildKernel } from '../../../src-main/engine/spectral/kernel.ts';
import { meanByQuadrature, momentsOf } from '../../../src-main/engine/spectral/moments.ts';
import { LOWEST_SCORE_LEVEL } from '../../../src-main/engine/spectral/probit-score.ts';
import { relativeError } from '../../helpers.ts';

function expectClosedForms(firstSpec, secondSpec, window) {
  const [first, second] = [firstSpec, secondSpec].map((spec) => buildKernel(spec, window).pieces[0]);
  expect(relativeError(first.mean, meanByQuadrature([first]))).toBeLessThan(1e-10);
  expect(
    relativeError(first.productMean(second.kind, second.parameters), meanByQuadrature([first, second])),
  ).toBeLessThan(1e-10);
}

test('the closed-form beta moments agree with quadrature for any parameters', () => {
  const parameter = fc.oneof(fc.constantFrom(0.05, 0.5, 1, 2, 100), fc.double({ min: 0.05, max: 20, noNaN: true }));
  const beta = fc.record({ kind: fc.constant('beta'), a: parameter, b: parameter });
  const window = fc.constantFrom([0.985, 0.995], [0.95, 1], [0, 1]);
  fc.assert(fc.property(beta, beta, window, expectClosedForms), { seed: 1, numRuns: 60 });
});

test.each([
  ['location-score', 'location-score'],
  ['location-score', 'scale-score'],
  ['scale-score', 'scale-score'],
])('the Fisher information of %s and %s agrees with quadrature', (first, second) => {
  for (const window of [
    [0.985, 0.995],
    [0.8, 0.9],
    [0.95, 1],
  ])
    expectClosedForms({ kind: first }, { kind: second }, window);
});

test('the unbounded kernels’ closed forms agree with quadrature', () => {
  expectClosedForms({ kind: 'logarithmic' }, { kind: 'logarithmic' }, [0.975, 1]);
  expectClosedForms({ kind: 'power', exponent: 0.2 }, { kind: 'power', exponent: 0.45 }, [0.9, 1]);
});

test('a mixture of a step and an exponential kernel has the moments that a fine sum gives', () => {
  const parts = [
    { weight: 2, kernel: { kind: 'discrete', levels: [0.9] } },
    { weight: 3, kernel: { kind: 'exponential', rate: -4 } },
  ];
  const kernel = buildKernel({ kind: 'mixture', parts }, [0.8, 0.95]);
  const values = Array.from({ length: 200_000 }, (_, i) => (i + 0.5) / 200_000).map(
    (u) => 2 * Number(u >= 0.9) + (3 * Math.expm1((-4 * Math.min(0.15, Math.max(0, u - 0.8))) / 0.15)) / Math.expm1(-4),
  );
  const mean = values.reduce((a, b) => a + b) / values.length;
  const { means, deviations } = momentsOf([kernel]);
  expect(means[0]).toBeCloseTo(mean, 8);
  expect(deviations[0] ** 2).toBeCloseTo(
    values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length,
    8,
  );
});

test('far tails keep their precision', () => {
  expect(relativeError(chiSquareTail(400, 2), Math.exp(-200))).toBeLessThan(1e-12);
  expect(relativeError(normalCdf(-8), 6.220960574271784e-16)).toBeLessThan(1e-12);
  expect([chiSquareTail(9e4, 300), chiSquareTail(Infinity, 1), chiSquareTail(0, 1)]).toEqual([0, 0, 1]);
});

test('the probitnormal score needs a window that starts near 0.8, as the supplement says', () => {
  expect(LOWEST_SCORE_LEVEL).toBeCloseTo(0.8, 2);
});
