import { expect, test } from 'vitest';
import { withinSimulationError } from '../../../src-main/engine/simulation/null-distribution.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';
import { looksOf, NullScores } from '../../../src-main/engine/simulation/stopping.ts';

const SAMPLING = { samples: 65535, stopEarly: true, significance: 0.05 };

/** Each p-value that the rule can give, with its chance under a correct model: the count is then Pólya's urn. */
function exactOutcomes(sampling) {
  const outcomes = [];
  let [chances, drawn] = [[1], 0];
  for (const { samples, stopAbove } of looksOf(sampling)) {
    for (; drawn < samples; drawn++) {
      const next = new Array(chances.length + 1).fill(0);
      for (let count = 0; count < chances.length; count++) {
        const reaches = (count + 1) / (drawn + 2);
        next[count] += chances[count] * (1 - reaches);
        next[count + 1] += chances[count] * reaches;
      }
      chances = next;
    }
    const all = chances.map((chance, count) => ({ chance, samples, pValue: (count + 1) / (samples + 1) }));
    outcomes.push(...all.filter(({ pValue }) => pValue > stopAbove));
    chances = chances.filter((_, count) => all[count].pValue <= stopAbove);
  }
  return outcomes.sort((a, b) => a.pValue - b.pValue);
}

test('a p-value that stops early is valid at every level, and the test keeps its size', () => {
  const outcomes = exactOutcomes({ ...SAMPLING, samples: 19_999 });
  let [total, size, worstExcess] = [0, 0, -Infinity];
  for (const { chance, pValue } of outcomes) {
    total += chance;
    worstExcess = Math.max(worstExcess, total - pValue);
    if (pValue <= 0.05) size = total;
  }
  expect(total).toBeCloseTo(1, 9);
  expect(worstExcess).toBeLessThan(1e-9);
  expect(size).toBeCloseTo(0.05, 6);
});

test('only a p-value near or below the level draws every sample, unless the number is fixed', () => {
  const scores = new NullScores((sample) => (sample * 0.6180339887498949) % 1);
  const samplesFor = (p, settings = {}) => scores.pValue(1 - p, { ...SAMPLING, ...settings }).samples;
  expect([0.6, 0.07, 0.06, 0.052, 0.001].map((p) => samplesFor(p))).toEqual([1023, 4095, 16383, 65535, 65535]);
  expect(samplesFor(0.6, { stopEarly: false })).toBe(65535);
  expect(samplesFor(0.6, { samples: 499 })).toBe(499);
  expect(samplesFor(0.02, { significance: 0.001 })).toBe(65535);
  expect(samplesFor(0.11, { significance: 0.1 })).toBe(16383);
});

test('two estimates agree within simulation error, and a real difference does not', () => {
  const agree = (first, second) => withinSimulationError(first, 9999, second, 9999);
  expect([agree(0.05, 0.06), agree(0.0001, 0.001), agree(1, 0.999)]).toEqual([true, true, true]);
  expect([agree(0.05, 0.07), agree(0.0001, 0.005), agree(0.5, 0.55)]).toEqual([false, false, false]);
});

test('a single uniform value is the first of a pair, as stored runs have it', () => {
  const [single, paired, values] = [new Random(7, 4), new Random(7, 4), new Float64Array(200)];
  paired.fill(values);
  expect(Array.from({ length: 100 }, () => single.uniform())).toEqual([...values.filter((_, i) => i % 2 === 0)]);
});
