// A stored run's days again, and how its measures moved over them. The windows overlap, so this only describes.
import { REGULATORY_DAYS } from '../../engine/regulatory/traffic-light.ts';
import { rollingZ } from '../../engine/spectral/descriptive.ts';
import { buildKernel } from '../../engine/spectral/kernel.ts';
import { orient, type Tail } from '../../engine/spectral/layout.ts';
import { degreesOfFreedom, type ZTest } from '../../engine/spectral/test-definition.ts';
import { periodOf, type Period, type RunInputs } from '../inputs.ts';
import type { Regulatory } from './measure.ts';
import { historyOf } from './rules/history.ts';
import { runningCounts } from './rules/light.ts';
import type { RunResult } from '../result.ts';

export interface RollingTest {
  key: string;
  name: string;
  definition: ZTest;
  /** Followed unless another is chosen. */
  usual: boolean;
}

/** The tests that have a signed Z to follow. */
export function rollingTests({ tests, hasPit }: RunResult): RollingTest[] {
  const choices = tests.flatMap(({ key, test, window, definition }) =>
    hasPit && definition?.method === 'z' && degreesOfFreedom(definition) === 1
      ? [{ key, name: `${test} ${window}`, definition }]
      : [],
  );
  const usual = choices.find(({ key }) => key === 'ZU wide none') ?? choices.at(0);
  return choices.map((choice) => ({ ...choice, usual: choice === usual }));
}

export function rollingTest(result: RunResult, key?: string): RollingTest | undefined {
  return rollingTests(result).find((test) => (key ? test.key === key : test.usual));
}

/** The PIT as reported, with NaN on the days that the run removed. */
export function keptPit({ series, labels }: Period, { reviewedDays }: RunResult): Float64Array | null {
  const removed = new Set(reviewedDays.filter((day) => day.removed).map(({ day }) => day));
  return series.pit && series.pit.map((value, day) => (removed.has(labels[day]) ? NaN : value));
}

/**
 * For each day of the period, the count behind the traffic light as the run's rules had it on that day. It is NaN
 * until there are 250 days, and null where the run has no light.
 */
export function rollingCounts(inputs: RunInputs, { zone, level, light }: Regulatory): Float64Array | null {
  if (!zone) return null;
  // A run without the light's details is of an engine that counted within the period.
  const history = historyOf({ ...inputs, earlier: { countsWithinPeriod: !light } }, periodOf(inputs));
  return runningCounts(history, level)
    .fill(NaN, 0, REGULATORY_DAYS - 1)
    .subarray(history.periodStart);
}

export function rollingStatistic(pit: Float64Array, tail: Tail, { kernels, window }: ZTest): Float64Array {
  const tested = pit.map((value) => orient(value, tail));
  return rollingZ(tested, buildKernel(kernels[0], window), REGULATORY_DAYS);
}
