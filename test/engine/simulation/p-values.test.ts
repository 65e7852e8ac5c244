import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stepDown, verdictAllowance } from '../../../src-main/engine/simulation/min-p.ts';
import { benjaminiYekutieli, bonferroni, holm } from '../../../src-main/engine/simulation/multiplicity.ts';
import { countReachingAmong, sortScores } from '../../../src-main/engine/simulation/null-distribution.ts';
import { ranksOf } from '../../../src-main/engine/simulation/ranks.ts';
import { drawn } from '../../helpers.ts';

test('ties reach an observed score despite rounding, and undefined samples do not', () => {
  const scores = Float64Array.of(NaN, 0.1 + 0.2, 0.3, 0.1, Infinity);
  expect([0.1 + 0.2, 0.31, 0, Infinity].map((score) => countReachingAmong(scores, score))).toEqual([3, 1, 4, 1]);
});

test('the verdict is min-p with the observed sample ranked among the null samples, and the lab’s threshold never exceeds it', () => {
  const SAMPLES = 199;
  let rejections = 0;
  for (let seed = 0; seed < 150; seed++) {
    const common = drawn(SAMPLES + 1, seed);
    const pooled = [1, 2, 3].map((member) =>
      drawn(SAMPLES + 1, 1000 * member + seed).map((u, i) => u + common[i] + (i === 0 ? 0.3 : 0)),
    );
    const smallest = [...common.keys()].map((i) =>
      Math.min(...pooled.map((scores) => scores.filter((score) => score >= scores[i]).length)),
    );
    const expected = smallest.filter((rank) => rank <= smallest[0]).length / (SAMPLES + 1);

    const nulls = pooled.map((scores) => scores.slice(1));
    const ranks = nulls.map(ranksOf);
    const reaching = nulls.map((scores, member) => countReachingAmong(scores, pooled[member][0]));
    const adjusted = stepDown(reaching, ranks).map(({ value }) => value);
    expect(Math.min(...adjusted)).toBe(expected);
    adjusted.forEach((value, member) => expect(value).toBeGreaterThanOrEqual((1 + reaching[member]) / (SAMPLES + 1)));
    if (Math.min(...reaching) > verdictAllowance(ranks, 0.1)) continue;
    rejections++;
    expect(expected).toBeLessThanOrEqual(0.1);
  }
  expect(rejections).toBeGreaterThan(15);
});

test('Holm, Bonferroni and Benjamini-Yekutieli follow their formulas, and pass over undefined tests', () => {
  const rounded = (adjust) => adjust([0.04, null, 0.01, 0.03]).map((value) => value && Number(value.toFixed(6)));
  expect(rounded(bonferroni)).toEqual([0.12, null, 0.03, 0.09]);
  expect(rounded(holm)).toEqual([0.06, null, 0.03, 0.06]);
  expect(rounded(benjaminiYekutieli)).toEqual([0.073333, null, 0.055, 0.073333]);
});

test('null scores sort and rank as numbers do, with ties, both zeros, infinities and NaN of either sign', () => {
  const negativeNaN = new Float64Array(BigUint64Array.of(0xfff8n << 48n).buffer);
  const unsigned = fc.oneof(fc.double({ min: 0 }), fc.constantFrom(0, 1, Infinity, NaN));
  const property = fc.property(fc.oneof(fc.array(unsigned), fc.array(fc.double())), (values) => {
    const scores = Float64Array.of(0, ...values, 0, 0).subarray(1);
    scores.set(negativeNaN, values.length);
    const expected = [...scores.toSorted()];
    expect([...ranksOf(scores)]).toEqual(
      [...scores].map((score) => (Number.isNaN(score) ? scores.length + 2 : countReachingAmong(scores, score))),
    );
    sortScores(scores);
    expect([...scores]).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
