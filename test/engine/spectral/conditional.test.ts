import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalCdf } from '../../../src-main/engine/numerics/distributions.ts';
import { buildKernel, transform } from '../../../src-main/engine/spectral/kernel.ts';
import { completeLayout } from '../../../src-main/engine/spectral/layout.ts';
import { momentsOf } from '../../../src-main/engine/spectral/moments.ts';
import { observe } from '../../../src-main/engine/spectral/observe.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { planTests } from '../../../src-main/analysis/configuration/test-plan.ts';
import { drawn, examined, ownTest, relativeError, seriesOf } from '../../helpers.ts';

const WINDOW = [0.8, 0.99];
const KERNELS = [
  { kind: 'beta', a: 1, b: 2 },
  { kind: 'discrete', levels: [0.9] },
  { kind: 'exponential', rate: 5 },
];

function lagged(cvt, p) {
  if (cvt.kind === 'power') return Math.abs(2 * p - 1) ** cvt.power;
  return Number(p >= cvt.level || (cvt.kind === 'two-tailed' && p <= 1 - cvt.level));
}

/** The paper's appendix as written: Y′ (A ∘ H)⁻¹ Y, by Gaussian elimination. */
function fromTheAppendix(pit, valueAtRisk, conditioning) {
  const kernels = KERNELS.slice(0, conditioning.length).map((spec) => buildKernel(spec, WINDOW));
  const { means, deviations, correlations } = momentsOf(kernels);
  const columns = conditioning.flatMap((one, owner) => [
    { owner, at: () => 1 },
    ...Array.from({ length: one.lags }, (_, i) => ({ owner, at: (day) => lagged(one.cvt, pit[day - i - 1]) })),
    ...(one.valueAtRisk ? [{ owner, at: (day) => valueAtRisk[day] }] : []),
  ]);
  const most = Math.max(...conditioning.map(({ lags }) => lags));
  const days = [...pit.keys()].filter((day) => day >= most && !pit.slice(day - most, day + 1).some(Number.isNaN));
  const sum = (term) => days.reduce((total, day) => total + term(day), 0);
  const y = columns.map(({ owner, at }) =>
    sum((day) => at(day) * (transform(kernels[owner], pit[day]) - means[owner])),
  );
  const covariance = (i, j) => correlations[i * kernels.length + j] * deviations[i] * deviations[j];
  const matrix = columns.map((a) =>
    columns.map((b) => covariance(a.owner, b.owner) * sum((day) => a.at(day) * b.at(day))),
  );
  let statistic = 0;
  matrix.forEach((pivot, i) => {
    statistic += y[i] ** 2 / pivot[i];
    for (let row = i + 1; row < y.length; row++) {
      const factor = matrix[row][i] / pivot[i];
      y[row] -= factor * y[i];
      matrix[row] = matrix[row].map((value, j) => value - factor * pivot[j]);
    }
  });
  return { statistic, days: days.length, df: columns.length };
}

test('any number of kernels, each with its own lags, CVT and VaR, gives the appendix’s statistic, gaps included', () => {
  const cvt = fc.constantFrom(
    ...[4, 0.5, 1.7].map((power) => ({ kind: 'power', power })),
    { kind: 'exceedance', level: 0.9 },
    { kind: 'two-tailed', level: 0.93 },
  );
  const conditioning = fc.array(fc.record({ cvt, lags: fc.integer({ min: 0, max: 9 }), valueAtRisk: fc.boolean() }), {
    minLength: 1,
    maxLength: 3,
  });
  const gaps = fc.array(fc.integer({ min: 0, max: 399 }), { maxLength: 4 });
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 400, max: 403 }),
    conditioning,
    gaps,
    (seed, days, chosen, blanks) => {
      const pit = drawn(days, seed);
      for (const day of blanks) pit[day] = NaN;
      const var99 = drawn(days, seed + 1).map((u) => 1e6 * (1 + u));
      const found = ownTest(seriesOf({ pit, var99 }), {
        window: WINDOW,
        kernels: KERNELS.slice(0, chosen.length),
        conditioning: chosen,
      });
      const expected = fromTheAppendix(pit, var99, chosen);
      expect([found.days, found.df]).toEqual([expected.days, expected.df]);
      expect(Math.abs(found.chiSquare - expected.statistic)).toBeLessThan(1e-8 * (1 + expected.statistic));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test.each([
  { kind: 'power', power: 4 },
  { kind: 'power', power: 0.5 },
  { kind: 'power', power: 1.7 },
  { kind: 'exceedance', level: 0.9 },
  { kind: 'two-tailed', level: 0.95 },
])('the written-out code for four lags of %o gives the appendix’s statistic, on any kernel', (cvt) => {
  const lagsOf = (lags) => ({ cvt, lags, valueAtRisk: false });
  for (let seed = 0; seed < 12; seed++) {
    const pit = drawn(300 + seed, seed);
    for (const day of [2, 150, 153, 299 + seed].slice(0, seed % 5)) pit[day] = NaN;
    const conditioning = [[4], [4, 0], [0, 4], [0, 0, 4]][seed % 4].map(lagsOf);
    const kernels = KERNELS.slice(0, conditioning.length);
    const found = ownTest(seriesOf({ pit }), { window: WINDOW, kernels, conditioning });
    const expected = fromTheAppendix(pit, null, conditioning);
    expect(found.days).toBe(expected.days);
    expect(relativeError(found.chiSquare, expected.statistic)).toBeLessThan(1e-10);
  }
});

test.each(['losses', 'profits', 'both'])('a test of %s scores the same alone as among all the others', (tail) => {
  const tests = planTests(parseConfiguration({ battery: 'full' })).tests.map(({ definition }) => definition);
  const layout = { ...completeLayout(250, tail), untested: [7, 200], unknown: [200] };
  for (let seed = 0; seed < 4; seed++) {
    const pit = drawn(250, seed).map((u) => Math.round(u * 200) / 200);
    const scores = (chosen) => observe(chosen, layout, pit).map(({ score }) => score);
    expect(tests.flatMap((one) => scores([one]))).toEqual(scores(tests));
  }
});

test('a constant VaR makes its test undefined, with the reason', () => {
  const series = seriesOf({ pit: drawn(300, 1), var99: Array(300).fill(1234.56) });
  const found = ownTest(series, { name: 'BIN', conditioning: [{ cvt: 'V.4', valueAtRisk: true }] });
  expect(found).toMatchObject({
    cvt: 'V.4+VaR',
    pValue: null,
    note: 'the VaR forecast does not vary enough to condition on',
  });
});

test('a one-sided test has the signed Z and one tail of it', () => {
  const series = seriesOf({ pit: drawn(750, 2, { volatility: 1.2 }) });
  const { z, pValue } = examined(series).test('ZU wide none');
  const sided = (alternative) => ownTest(series, { name: 'ZU', window: 'wide', alternative });
  expect(z).toBeGreaterThan(2);
  expect(relativeError(sided('understates').pValue, pValue / 2)).toBeLessThan(1e-10);
  expect(sided('overstates')).toMatchObject({ test: 'ZU<', z, pValue: normalCdf(z) });
});

test('a PIT of exactly 1 makes an unbounded kernel’s statistic infinite, and names the day', () => {
  const pit = drawn(300, 1);
  pit[41] = 1;
  for (const entry of [
    { kernels: [{ kind: 'logarithmic' }] },
    { name: 'PNS' },
    { name: 'LRB' },
    { name: 'PNS', conditioning: [{}] },
  ]) {
    expect(ownTest(seriesOf({ pit }), { window: [0.95, 1], ...entry })).toMatchObject({
      chiSquare: 'Infinity',
      pValue: 0,
      note: expect.stringContaining('exactly 1 on day 42'),
    });
  }
  expect(ownTest(seriesOf({ pit }), { name: 'ZU', window: [0.95, 1] }).chiSquare).toBeTypeOf('number');
});

test('the profit tail is the loss tail of 1 − P, and both tails that of |2P − 1|, on the levels too', () => {
  const thousandths = drawn(750, 5).map((u) => Math.round(u * 1000));
  const statistics = (pit, tail) =>
    examined(seriesOf({ pit }), { tail })
      .tests.filter(({ cvt }) => cvt === 'none' || cvt === 'DQ')
      .map(({ chiSquare }) => chiSquare);
  const reported = thousandths.map((k) => k / 1000);
  expect(statistics(reported, 'profits')).toEqual(
    statistics(
      thousandths.map((k) => (1000 - k) / 1000),
      'losses',
    ),
  );
  expect(statistics(reported, 'both')).toEqual(
    statistics(
      thousandths.map((k) => Math.abs(2 * k - 1000) / 1000),
      'losses',
    ),
  );
});
