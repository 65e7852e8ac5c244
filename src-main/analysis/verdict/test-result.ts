import { orient } from '../../engine/spectral/layout.ts';
import type { Observation } from '../../engine/spectral/observe.ts';
import { degreesOfFreedom, tailOf, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { listed } from '../../words.ts';
import type { PlannedTest } from '../configuration/test-plan.ts';
import { figure, finite, type TestResult } from '../result.ts';
import type { Sample } from './sample.ts';

/** Why a test is undefined, or what a PIT of exactly 1 did to it. */
export function observationNote(
  test: TestDefinition,
  { chiSquare, used, reason }: Observation,
  { pit, layout }: Sample,
  labels: string[],
): string {
  const infinite = chiSquare === Infinity;
  if (reason || !(infinite || (test.method === 'z' && test.pitOfOne))) return reason;
  const tail = tailOf(test, layout.tail);
  const days = labels.filter((_, day) => used[day] && orient(pit[day], tail) === 1);
  const fact = `the PIT is exactly ${{ losses: '1', profits: '0', both: '0 or 1' }[tail]} on ${listed(days)}`;
  if (infinite) return `infinite: the kernel is unbounded, and ${fact}`;
  return days.length > 0 ? `${fact}, which scores as a day just beyond the most extreme other one` : '';
}

/** A row of the result, before any p-value that needs the other rows or a simulation. */
export function testResult(planned: PlannedTest, observation: Observation | undefined, note: string): TestResult {
  const { key, test, window, cvt, definition } = planned;
  return {
    key,
    test,
    window,
    cvt,
    definition,
    days: observation?.days ?? 0,
    chiSquare: figure(observation?.chiSquare ?? NaN),
    df: definition && degreesOfFreedom(definition),
    z: figure(observation?.z ?? NaN),
    pValue: finite(observation?.pValue),
    holm: null,
    bonferroni: null,
    simulated: null,
    note,
  };
}
