// The scores beyond which the verdict's tests of level, shape and depth together reject a correct model one time in 20.
import { depthTest, NAMED_TESTS, PAPER_WINDOWS } from '../spectral/named-tests.ts';
import type { ZTest } from '../spectral/test-definition.ts';

const { narrow, wide } = PAPER_WINDOWS;

export const LEVEL_AND_TAIL_TESTS = [
  NAMED_TESTS.ZU(wide, 0.99),
  NAMED_TESTS.ZU(narrow, 0.99),
  NAMED_TESTS.PNS(wide, 0.99),
  depthTest(),
] as ZTest[];

/** By days, and then by test, from `npm run study critical-scores`. Simulating them in each run would cost too much. */
export const CRITICAL_SCORES: [days: number, scores: number[]][] = [
  [20, [6.66, 7.0, 10.99, 3.49]],
  [60, [5.81, 6.93, 9.49, 3.16]],
  [120, [5.37, 6.25, 8.83, 2.91]],
  [250, [5.44, 5.7, 8.34, 2.71]],
  [500, [5.49, 5.49, 8.18, 2.56]],
  [750, [5.5, 5.54, 8.1, 2.48]],
  [1500, [5.54, 5.53, 8.03, 2.39]],
  [3000, [5.6, 5.58, 8.08, 2.31]],
  [10000, [5.59, 5.59, 8.05, 2.22]],
];

/** Interpolated in the logarithm of the days, and constant beyond the table's ends. */
export function criticalScores(days: number): number[] {
  const next = CRITICAL_SCORES.findIndex(([length]) => length >= days);
  if (next <= 0) return CRITICAL_SCORES[next === 0 ? 0 : CRITICAL_SCORES.length - 1][1];
  const [[shorter, from], [longer, to]] = [CRITICAL_SCORES[next - 1], CRITICAL_SCORES[next]];
  const share = Math.log(days / shorter) / Math.log(longer / shorter);
  return from.map((score, test) => score + share * (to[test] - score));
}
