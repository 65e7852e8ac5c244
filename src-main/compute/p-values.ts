import { stepDown } from '../engine/simulation/min-p.ts';
import { countReachingAmong, simulatedPValue, type SimulatedPValue } from '../engine/simulation/null-distribution.ts';
import type { Look } from '../engine/simulation/stopping.ts';
import type { PValues } from '../analysis/verdict/judge.ts';
import type { NullSamples } from './null-samples.ts';
import { share, type Control } from '../control.ts';

type Found = (SimulatedPValue | null)[];

/** A member's own p-value may rest on other samples than its adjusted one, which must not then seem the smaller. */
function atLeast(adjusted: SimulatedPValue | null, own: SimulatedPValue | null): SimulatedPValue | null {
  return adjusted && own && own.value > adjusted.value ? own : adjusted;
}

/**
 * Each test's p-value, and the family's adjusted ones. Every test stops at its own look, and the verdict at its own,
 * which is what keeps each valid. `scores` are the observed ones, and NaN is a test that is undefined.
 */
export async function sequentialPValues(
  scores: number[],
  family: number[],
  samples: NullSamples,
  looks: Look[],
  control: Control,
): Promise<Omit<PValues, 'power'>> {
  const reaching = scores.map((score): number | null => (Number.isNaN(score) ? null : 0));
  const reachingOf = (test: number): number => reaching[test] ?? 0;
  const simulated: Found = scores.map(() => null);
  let open = [...scores.keys()].filter((test) => reaching[test] !== null);
  let adjusted: Found = family.map(() => null);
  let verdictIsOpen = family.some((test) => open.includes(test));
  const most = looks[looks.length - 1].samples;
  for (const [index, { samples: drawn, stopAbove }] of looks.entries()) {
    const tests = [...new Set(verdictIsOpen ? [...open, ...family] : open)];
    const progress = share(control, (looks[index - 1]?.samples ?? 0) / most, drawn / most);
    const nullScores = await samples.scores(index, tests, progress);
    for (const test of tests.filter((test) => reaching[test] !== null)) {
      reaching[test] = reachingOf(test) + countReachingAmong(nullScores[test], scores[test]);
    }
    for (const test of open) simulated[test] = simulatedPValue(reachingOf(test), drawn);
    const goesOn = (pValue: SimulatedPValue | null): boolean => pValue !== null && pValue.value <= stopAbove;
    open = open.filter((test) => goesOn(simulated[test]));
    if (verdictIsOpen) {
      const counts = family.map((test) => reaching[test]);
      adjusted = stepDown(counts, await samples.ranks(index, control.signal));
      verdictIsOpen = adjusted.some(goesOn);
    }
  }
  return { simulated, adjusted: adjusted.map((pValue, member) => atLeast(pValue, simulated[family[member]])) };
}
