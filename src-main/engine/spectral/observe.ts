import { Evaluator } from '../fast/evaluator.ts';
import type { Layout } from './layout.ts';
import { ZStatistic, type Statistic } from '../fast/statistics.ts';
import {
  alternativeOf,
  asymptoticPValue,
  degreesOfFreedom,
  usesValueAtRisk,
  type TestDefinition,
} from './test-definition.ts';

/** One test on one sample. Numbers are NaN where it is undefined, and `reason` then says why. */
export interface Observation {
  score: number;
  chiSquare: number;
  /** For an unconditional test of one kernel. Positive means too many large values. */
  z: number;
  pValue: number;
  days: number;
  /** The days that entered as responses. */
  used: Uint8Array;
  reason: string;
}

function whyUndefined(test: TestDefinition, statistic: Statistic): string {
  if (statistic.rows.count === 0) return usesValueAtRisk(test) ? 'no days with a VaR forecast' : 'no days to test';
  if (test.method !== 'z' || !(statistic instanceof ZStatistic) || !statistic.lags) {
    return 'the likelihood has no maximum: too few distinct values inside the window';
  }
  const { columns, singular } = statistic.lags.system;
  const { regressor, lag } = columns[singular];
  if (lag === 0) return 'the VaR forecast does not vary enough to condition on';
  if (test.conditioning.every(({ cvt, lags }) => lags === 0 || cvt.kind === 'power')) {
    return 'the lagged values do not vary enough to condition on';
  }
  return regressor.total === 0 ? 'no exceedances to condition on' : 'the exceedances do not tell the lags apart';
}

/** `pit` holds a value for every day: an imputed one, or any number, on a day that the layout leaves out. */
export function observe(tests: TestDefinition[], layout: Layout, pit: Float64Array): Observation[] {
  const evaluator = new Evaluator(tests, layout);
  evaluator.pit.set(pit);
  const scores = evaluator.evaluate();
  return tests.map((test, i) => {
    const [score, statistic] = [scores[i], evaluator.statistics[i]];
    const defined = !Number.isNaN(score);
    return {
      score,
      chiSquare: alternativeOf(test) === 'two-sided' ? score : score * score,
      z: statistic instanceof ZStatistic && degreesOfFreedom(test) === 1 ? statistic.level.z : NaN,
      pValue: defined ? asymptoticPValue(test, score) : NaN,
      days: statistic.rows.count,
      used: statistic.rows.used,
      reason: defined ? '' : whyUndefined(test, statistic),
    };
  });
}
