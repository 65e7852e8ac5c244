import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canBeResumed, Evaluator } from '../../../src-main/engine/fast/evaluator.ts';
import { interpolationOf } from '../../../src-main/engine/fast/interpolation.ts';
import {
  checkpointBefore,
  drawCheckpoint,
  scoresFromCheckpoint,
} from '../../../src-main/engine/simulation/checkpoint.ts';
import { Random, STREAM } from '../../../src-main/engine/simulation/random.ts';
import { Simulator } from '../../../src-main/engine/simulation/simulator.ts';
import {
  coarsen,
  CORRECT_MODEL,
  distortionOf,
  gridOf,
  samplerOf,
} from '../../../src-main/engine/simulation/true-model.ts';
import { buildKernel, kernelObjection, transform } from '../../../src-main/engine/spectral/kernel.ts';
import { completeLayout } from '../../../src-main/engine/spectral/layout.ts';
import { depthTest, exceptionReaction, REACTION, zTest } from '../../../src-main/engine/spectral/named-tests.ts';
import { observe } from '../../../src-main/engine/spectral/observe.ts';
import { testObjection } from '../../../src-main/engine/spectral/test-definition.ts';
import { parseConfiguration } from '../../../src-main/analysis/configuration/configuration.ts';
import { planTests } from '../../../src-main/analysis/configuration/test-plan.ts';
import { drawn } from '../../helpers.ts';

const batteryOf = (battery) =>
  planTests(parseConfiguration({ battery })).tests.flatMap((test) => test.definition ?? []);
const NAMED = [...batteryOf('full'), ...batteryOf('unbounded'), depthTest(), REACTION, exceptionReaction(0.99, 0.9)];

const layouts = fc
  .record({
    days: fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 71, max: 1100 })),
    tail: fc.constantFrom('losses', 'profits', 'both'),
    blanks: fc.array(fc.tuple(fc.nat(), fc.boolean()), { maxLength: 12 }),
    seed: fc.nat(),
  })
  .map(({ days, tail, blanks, seed }) => {
    const among = (list) => [...new Set(list.map(([place]) => place % days))];
    const [untested, unknown] = [among(blanks), among(blanks.filter(([, unknown]) => unknown))];
    const valueAtRisk = drawn(days, seed).map((u, day) => (day % 97 === 5 ? NaN : 1e6 * (1 + u)));
    const moves = drawn(days, seed + 1).map((u, day) => (unknown.includes(day) ? NaN : u * u));
    return { days, tail, untested, unknown, valueAtRisk, moves };
  });

/** A grid puts values on the levels, and at 0 and 1. */
const sources = fc.record({
  seed: fc.nat(),
  volatility: fc.constantFrom(0.6, 1, 1, 1.6),
  resolution: fc.constantFrom(
    { kind: 'continuous' },
    { kind: 'decimals', decimals: 3 },
    { kind: 'scenarios', scenarios: 200 },
  ),
});

const cvts = fc.constantFrom(
  ...[0.5, 1, 4].map((power) => ({ kind: 'power', power })),
  ...[0.9, 0.99].map((level) => ({ kind: 'exceedance', level })),
  ...[0.8, 0.99].map((level) => ({ kind: 'two-tailed', level })),
);
const windows = fc.constantFrom([0.95, 0.995], [0.85, 0.9999], [0.975, 1], [0.3, 0.9], [0, 1]);
const shapes = fc.constantFrom(0.5, 1, 2, 7.5);
const kernels = fc.oneof(
  fc.record({ kind: fc.constant('beta'), a: shapes, b: fc.oneof(shapes, fc.constantFrom(0, -0.3)) }),
  fc.constantFrom(
    ...['location-score', 'scale-score', 'probit', 'logarithmic'].map((kind) => ({ kind })),
    { kind: 'exponential', rate: -3 },
    { kind: 'power', exponent: 0.25 },
    { kind: 'discrete', levels: [0.99, 0.96], weights: [4, 1] },
    {
      kind: 'mixture',
      parts: [
        { weight: 2, kernel: { kind: 'beta', a: 2, b: 2, window: [0.9, 0.97] } },
        { weight: 1, kernel: { kind: 'discrete', levels: [0.98] } },
      ],
    },
  ),
);
const conditioning = fc.record({ cvt: cvts, lags: fc.integer({ min: 0, max: 9 }), valueAtRisk: fc.boolean() });
const ownTests = fc
  .oneof(
    fc.record(
      {
        method: fc.constant('z'),
        window: windows,
        kernels: fc.array(kernels, { minLength: 1, maxLength: 2 }),
        conditioning: fc.array(conditioning, { maxLength: 2 }),
        alternative: fc.constantFrom('two-sided', 'two-sided', 'understates', 'overstates'),
        folded: fc.constant(true),
        pitOfOne: fc.constant('expected'),
      },
      { requiredKeys: ['method', 'window', 'kernels', 'conditioning', 'alternative'] },
    ),
    fc.record({
      method: fc.constant('reaction'),
      window: fc.constantFrom([0.9, 0.995], [0.8, 0.9]),
      kernel: fc.constant({ kind: 'beta', a: 1, b: 1 }),
      cvt: cvts,
      decay: fc.constantFrom(0.5, 0.97),
    }),
    fc.record({ method: fc.constant('berkowitz'), window: windows }),
  )
  .filter((definition) => !testObjection(definition));

function fill(evaluator, days, { seed, volatility, resolution }) {
  return Array.from({ length: evaluator.batch.samples }, (_, sample) => {
    const pit = drawn(days, seed + sample, { volatility });
    coarsen(pit, resolution);
    evaluator.pitOf(sample).set(pit);
    return pit;
  });
}

function expectPlainScores(tests, layout, source) {
  const evaluator = new Evaluator(tests, layout);
  // An earlier batch must leave nothing behind.
  fill(evaluator, layout.days, { ...source, seed: source.seed + 100, volatility: 2 });
  evaluator.evaluate();
  const samples = fill(evaluator, layout.days, source);
  evaluator.evaluate();
  for (const sample of [0, 1 + (source.seed % (samples.length - 1))]) {
    const wrong = observe(tests, layout, samples[sample]).flatMap(({ score: plain }, i) => {
      const fast = evaluator.scores[i].doubles[sample];
      const agrees = Object.is(fast, plain) || Math.abs(fast - plain) <= 1e-8 * (1 + Math.abs(plain));
      return agrees ? [] : { fast, plain, sample, test: tests[i] };
    });
    expect(wrong).toEqual([]);
  }
}

test('every named test scores as its plain formula does, on any length, tail, gaps and grid', () => {
  const property = fc.property(layouts, sources, (layout, source) => expectPlainScores(NAMED, layout, source));
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('so does any test of a validator’s own', () => {
  const property = fc.property(fc.array(ownTests, { minLength: 1, maxLength: 6 }), layouts, sources, expectPlainScores);
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('each kernel’s fast loop gives its definition to rounding, across its window', () => {
  const levels = Array.from({ length: 320 }, (_, i) => 0.93 + (0.07 * i) / 320);
  const specs = [0.5, 1, 2].map((a) => ({ kind: 'beta', a, b: a }));
  const tests = [
    [0.95, 0.995],
    [0.93, 1],
  ].flatMap((window) =>
    [...specs, { kind: 'location-score' }, { kind: 'scale-score' }].map((spec) => zTest(window, [spec])),
  );
  const evaluator = new Evaluator(tests, completeLayout(1));
  // Nearer still to 1, the plain asin √x is the one that loses digits.
  for (const level of [...levels, 0.95, 0.95 + 1e-15, 0.995 - 1e-15, 0.995, 1 - 1e-8]) {
    evaluator.pitOf(0)[0] = level;
    evaluator.evaluate();
    observe(tests, completeLayout(1), Float64Array.of(level)).forEach(({ score }, i) => {
      expect(Math.abs(evaluator.scores[i].doubles[0] - score)).toBeLessThan(1e-12 * (1 + score));
    });
  }
});

test('an interpolated kernel gives its definition to twelve digits, up to both ends of its window', () => {
  const parameter = fc.oneof(fc.double({ min: 0.05, max: 100, noNaN: true }), shapes);
  const betas = fc.record({
    kind: fc.constant('beta'),
    a: parameter,
    b: fc.oneof(parameter, fc.constantFrom(0, -0.49)),
  });
  const smooth = fc.oneof(betas, kernels).filter(({ kind }) => !['discrete', 'mixture'].includes(kind));
  const property = fc.property(smooth, windows, fc.nat(), (spec, [start, end], seed) => {
    fc.pre(!kernelObjection(spec, [start, end]));
    const kernel = buildKernel(spec, [start, end]);
    const distances = drawn(100, seed).map((u) => 0.9 * (end - start) * u ** 6);
    const levels = Float64Array.of(start, end, ...distances.map((d) => start + d), ...distances.map((d) => end - d));
    const values = new Float64Array(levels.length);
    interpolationOf(kernel).fill(values, levels, levels.length);
    const wrong = levels.filter((level, i) => {
      const plain = transform(kernel, level);
      return values[i] !== plain && !(Math.abs(values[i] - plain) <= 1e-12 * (1 + plain));
    });
    expect([...wrong]).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the vector draw is the plain generator’s, bit for bit, under any distortion and on any grid', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 1100 }),
    fc.nat(2 ** 32 - 1),
    fc.nat(1e6),
    sources,
    (days, seed, first, { resolution, volatility }) => {
      const model = { ...CORRECT_MODEL, volatility };
      const evaluator = new Evaluator([], completeLayout(days));
      evaluator.restart(seed, STREAM.null, first);
      evaluator.drawUniform(gridOf(resolution), distortionOf(model));
      const [random, expected, sampler] = [new Random(), new Float64Array(days), samplerOf(model, resolution, days)];
      for (let sample = 0; sample < evaluator.batch.samples; sample++) {
        random.restart(seed, STREAM.null, first + sample);
        sampler(expected, random);
        expect(evaluator.pitOf(sample).every((u, day) => u === expected[day])).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a score depends neither on the other tests nor on where a piece starts, even by a bit', () => {
  const setting = { model: CORRECT_MODEL, resolution: { kind: 'continuous' }, seed: 7, stream: STREAM.null };
  const property = fc.property(layouts, fc.shuffledSubarray(NAMED, { minLength: 1, maxLength: 5 }), (layout, tests) => {
    const [all, few] = [NAMED, tests].map((tests) => new Simulator({ ...setting, tests, layout }));
    const [before, part, whole] = [all.record(0, 50), few.record(13, 50), all.record(0, 50)];
    expect(whole).toEqual(before);
    const expected = tests.flatMap((chosen) => [...whole.subarray(50 * NAMED.indexOf(chosen)).subarray(13, 50)]);
    expect([...part]).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('samples that go on from a checkpoint score as whole ones do, for any length, tail and grid', () => {
  const some = fc.tuple(
    fc.shuffledSubarray(NAMED.filter(canBeResumed), { maxLength: 5 }),
    fc.array(ownTests.filter(canBeResumed), { maxLength: 3 }),
  );
  const property = fc.property(some, layouts, sources, ([named, own], { days, tail }, { seed, resolution }) => {
    const tests = [...named, ...own, depthTest(), REACTION];
    const whole = {
      tests,
      layout: completeLayout(days + 1, tail),
      model: CORRECT_MODEL,
      resolution,
      seed,
      stream: STREAM.null,
    };
    const states = drawCheckpoint({ ...whole, layout: completeLayout(checkpointBefore(days + 1), tail) }, 7, 44);
    const [resumed, expected] = [scoresFromCheckpoint(whole, states, 37), new Simulator(whole).record(7, 44)];
    const agrees = (score, i) =>
      Object.is(score, resumed[i]) || Math.abs(score - resumed[i]) <= 1e-10 * (1 + Math.abs(score));
    expect([...expected.filter((score, i) => !agrees(score, i))]).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});
