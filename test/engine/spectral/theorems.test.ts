import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawn, examined, ownTest, relativeError, seriesOf } from '../../helpers.ts';

const RUNS = { seed: 7, numRuns: 40 };
const sample = fc
  .tuple(fc.integer({ min: 200, max: 600 }), fc.nat(), fc.constantFrom(0.9, 1, 1.3))
  .map(([days, seed, volatility]) => drawn(days, seed, { volatility }));
const levels = fc
  .uniqueArray(fc.integer({ min: 800, max: 998 }), { minLength: 1, maxLength: 6 })
  .map((list) => list.sort().map((level) => level / 1000));
const weight = fc.double({ min: 0.1, max: 10, noNaN: true });
const kernel = fc.oneof(
  fc.record({ kind: fc.constant('beta'), a: weight, b: weight }),
  fc.record({ kind: fc.constant('exponential'), rate: fc.integer({ min: -9, max: 9 }) }),
  levels.map((list) => ({ kind: 'discrete', levels: list })),
);
const mix = (...parts) => ({ kind: 'mixture', parts: parts.map(([weight, kernel]) => ({ weight, kernel })) });
const statistic = (pit, kernels, conditioning = []) =>
  ownTest(seriesOf({ pit }), { window: 'wide', kernels, conditioning }).chiSquare;

function expectSame(value, expected) {
  if (expected === null || typeof expected === 'string') expect(value).toBe(expected);
  else expect(Math.abs(value - expected)).toBeLessThan(1e-7 * (1 + expected));
}

test('Pearson’s test equals the multispectral Z-test of its levels', () => {
  const property = fc.property(sample, levels, (pit, cuts) => {
    const edges = [0, ...cuts, 1];
    const pearson = edges.slice(1).reduce((sum, upper, i) => {
      const expected = pit.length * (upper - edges[i]);
      return (
        sum +
        (pit.filter((value) => value >= edges[i] && (value < upper || upper === 1)).length - expected) ** 2 / expected
      );
    }, 0);
    expectSame(
      statistic(
        pit,
        cuts.map((level) => ({ kind: 'discrete', levels: [level] })),
      ),
      pearson,
    );
  });
  fc.assert(property, RUNS);
});

test('rescaling a kernel changes no statistic, conditional or not', () => {
  const property = fc.property(
    sample,
    kernel,
    weight,
    fc.constantFrom([], [{ cvt: 'V.4' }]),
    (pit, spec, scale, conditioning) =>
      expectSame(statistic(pit, [mix([scale, spec])], conditioning), statistic(pit, [spec], conditioning)),
  );
  fc.assert(property, RUNS);
});

test('mixing a set of kernels linearly changes no statistic', () => {
  const [first, second] = [
    { kind: 'beta', a: 2, b: 3 },
    { kind: 'discrete', levels: [0.99] },
  ];
  const property = fc.property(sample, weight, weight, (pit, a, b) =>
    expectSame(statistic(pit, [mix([a, first], [b, second]), mix([b, second])]), statistic(pit, [first, second])),
  );
  fc.assert(property, RUNS);
});

test('any two of ZU, ZL+ and ZL- make the same bispectral test', () => {
  const pit = drawn(750, 3);
  const pair = [
    { kind: 'beta', a: 1, b: 1 },
    { kind: 'beta', a: 2, b: 1 },
  ];
  expect(relativeError(statistic(pit, pair), examined(seriesOf({ pit })).test('ZLL wide none').chiSquare)).toBeLessThan(
    1e-9,
  );
});

test('the order of the days does not matter to an unconditional test', () => {
  const property = fc.property(sample, (pit) => {
    const [given, sorted] = [pit, pit.toSorted()].map(
      (values) => examined(seriesOf({ pit: values }), { battery: 'full' }).tests,
    );
    given.forEach((test, i) => test.cvt === 'none' && expectSame(sorted[i].chiSquare, test.chiSquare));
  });
  fc.assert(property, { ...RUNS, numRuns: 15 });
});

test('no valid input gives NaN: every test has a p-value or a reason, and the result is plain JSON', () => {
  const value = fc.oneof(
    fc.constantFrom(0, 1, 0.5, 0.95, 0.985, 0.99, 0.995, 0.01, NaN),
    fc.double({ min: 0, max: 1, noNaN: true }),
  );
  const pit = fc.oneof(
    fc.array(value, { minLength: 1, maxLength: 90, size: 'max' }),
    value.map((only) => Array(60).fill(only)),
  );
  const tests = [
    { name: 'log', window: [0.9, 1], kernels: [{ kind: 'logarithmic' }], conditioning: [{ cvt: 'V.4', lags: 2 }] },
    { name: 'PNS', window: [0.9, 1] },
    { name: 'LRB', window: [0.9, 1] },
    { name: 'ZU', alternative: 'overstates' },
  ];
  const property = fc.property(
    pit,
    fc.constantFrom('losses', 'profits', 'both'),
    fc.boolean(),
    (values, tail, withPnl) => {
      const amounts = withPnl
        ? { pnl: values.map((u, day) => (day % 7 ? 0.5 - u : day % 3)), var99: values.map((_, day) => day % 5) }
        : {};
      const result = examined(seriesOf({ pit: values, ...amounts }), { battery: 'full', tail, tests });
      for (const { key, pValue, note } of result.tests)
        expect(pValue === null ? note !== '' : pValue >= 0 && pValue <= 1, key).toBe(true);
      JSON.stringify(result, (name, held) => {
        expect(typeof held !== 'number' || Number.isFinite(held), name).toBe(true);
        return held;
      });
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 120 });
});
