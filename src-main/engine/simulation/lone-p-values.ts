import { free } from '../numerics/free.ts';
import { countReachingAmong, simulatedPValue, type SimulatedPValue } from './null-distribution.ts';
import { Simulator, type Experiment } from './simulator.ts';
import type { Look } from './stopping.ts';

/** Keeps a table of scores small enough for the processor's cache. */
const SAMPLES_AT_ONCE = 256;

/** Each test's p-value by itself, from null samples that are counted and not kept. It is null where a score is NaN. */
export function lonePValues(experiment: Experiment, scores: number[], looks: Look[]): (SimulatedPValue | null)[] {
  const found = scores.map((): SimulatedPValue | null => null);
  const reaching = scores.map(() => 0);
  let open = [...scores.keys()].filter((test) => !Number.isNaN(scores[test]));
  let drawn = 0;
  for (const { samples, stopAbove } of looks) {
    if (open.length === 0) break;
    const simulator = new Simulator({ ...experiment, tests: open.map((test) => experiment.tests[test]) });
    while (drawn < samples) {
      const length = Math.min(SAMPLES_AT_ONCE, samples - drawn);
      const table = simulator.record(drawn, (drawn += length));
      open.forEach(
        (test, i) => (reaching[test] += countReachingAmong(table.subarray(i * length, (i + 1) * length), scores[test])),
      );
      free(table);
    }
    open = open.filter((test) => (found[test] = simulatedPValue(reaching[test], samples)).value <= stopAbove);
  }
  return found;
}
