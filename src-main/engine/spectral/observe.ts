// Applies tests to one sample, by the plain formulas of this folder.
import { applyCvt, conditionalStatistic } from './conditional.ts';
import { buildKernel } from './kernel.ts';
import type { Layout } from './layout.ts';
import { berkowitzRatio, multinomialRatio } from './likelihood-ratio.ts';
import { momentsOf } from './moments.ts';
import { memoryOf, reactionZ } from './reaction.ts';
import { Responses } from './responses.ts';
import {
  alternativeOf,
  asymptoticPValue,
  longestLag,
  regressorCount,
  tailOf,
  usesValueAtRisk,
  type ReactionTest,
  type TestDefinition,
  type ZTest,
} from './test-definition.ts';
import { monospectralZ, multispectralT } from './unconditional.ts';

/** One test on one sample. Numbers are NaN where it is undefined, and `reason` then says why. */
export interface Observation {
  /** Large when the evidence is strong: χ² for a two-sided test, and Z or −Z for a one-sided one. */
  score: number;
  chiSquare: number;
  /** For a test of one degree of freedom that has a sign. Positive means too many large values. */
  z: number;
  pValue: number;
  days: number;
  /** The days that entered as responses. */
  used: Uint8Array;
  reason: string;
  /** For a conditional test: the part of χ² that its regressors add, and whether large values follow large ones. */
  lagTerm?: { value: number; positive: boolean };
}

type Outcome = Pick<Observation, 'score'> & Partial<Pick<Observation, 'z' | 'reason' | 'lagTerm'>>;

function whySingular({ conditioning }: ZTest, singular: number, layout: Layout, pit: Float64Array): string {
  const cvt = conditioning.flatMap(({ cvt, lags, valueAtRisk }) => [
    ...Array.from({ length: lags }, () => cvt),
    ...(valueAtRisk ? [null] : []),
  ])[singular];
  if (!cvt) return 'the VaR forecast does not vary enough to condition on';
  if (cvt.kind === 'power') return 'the lagged values do not vary enough to condition on';
  return applyCvt(cvt, pit, layout.tail).includes(1)
    ? 'the exceedances do not tell the lags apart'
    : 'no exceedances to condition on';
}

function zTestOutcome(test: ZTest, responses: Responses, layout: Layout, pit: Float64Array): Outcome {
  const kernels = test.kernels.map((spec) => buildKernel(spec, test.window));
  const moments = momentsOf(kernels);
  const w = kernels.map((kernel) =>
    test.pitOfOne ? responses.transformedFinitely(kernel) : responses.transformed(kernel),
  );
  if (regressorCount(test) > 0) {
    const regressors = test.conditioning.map((conditioning) => responses.regressors(conditioning));
    const { statistic, singular, lean } = conditionalStatistic(w, regressors, moments);
    if (singular >= 0) return { score: NaN, reason: whySingular(test, singular, layout, pit) };
    return { score: statistic, lagTerm: { value: statistic - multispectralT(w, moments), positive: lean > 0 } };
  }
  if (kernels.length > 1) return { score: multispectralT(w, moments) };
  const z = monospectralZ(w[0], moments.means[0], moments.deviations[0]);
  return { z, score: { 'two-sided': z * z, understates: z, overstates: -z }[test.alternative] };
}

function reactionOutcome(test: ReactionTest, responses: Responses, layout: Layout, pit: Float64Array): Outcome {
  const kernel = buildKernel(test.kernel, test.window);
  const x = responses.select(memoryOf(test, layout, pit));
  const z = reactionZ(x, responses.transformed(kernel), momentsOf([kernel]).deviations[0]);
  return { z, score: z, reason: 'the earlier days do not vary enough to condition on' };
}

function outcomeOf(test: TestDefinition, responses: Responses, layout: Layout, pit: Float64Array): Outcome {
  if (responses.pit.length === 0) {
    return { score: NaN, reason: usesValueAtRisk(test) ? 'no days with a VaR forecast' : 'no days to test' };
  }
  switch (test.method) {
    case 'z':
      return zTestOutcome(test, responses, layout, pit);
    case 'reaction':
      return reactionOutcome(test, responses, layout, pit);
    case 'multinomial':
      return { score: multinomialRatio(responses.pit, test.levels) };
    case 'berkowitz':
      return {
        score: berkowitzRatio(responses.pit, test.window),
        reason: 'the likelihood has no maximum: too few distinct values inside the window',
      };
  }
}

/** `pit` holds a value for every day: an imputed one, or any number, on a day that the layout leaves out. */
export function observe(tests: TestDefinition[], layout: Layout, pit: Float64Array): Observation[] {
  const shared = new Map<string, Responses>();
  return tests.map((test) => {
    const turned = { ...layout, tail: tailOf(test, layout.tail) };
    const needs = [longestLag(test), usesValueAtRisk(test)] as const;
    const key = [turned.tail, ...needs].join();
    const responses = shared.get(key) ?? new Responses(turned, pit, ...needs);
    shared.set(key, responses);
    const { score, z = NaN, reason = '', lagTerm } = outcomeOf(test, responses, turned, pit);
    const defined = !Number.isNaN(score);
    return {
      score,
      chiSquare: alternativeOf(test) === 'two-sided' ? score : score * score,
      z,
      pValue: defined ? asymptoticPValue(test, score) : NaN,
      days: responses.pit.length,
      used: responses.used,
      reason: defined ? '' : reason,
      lagTerm,
    };
  });
}
