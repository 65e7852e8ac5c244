// One set of null draws serves every length. Each sample is summed once up to a checkpoint, and a desk of any length
// beyond it adds only its few further days.
import { canBeResumed, Evaluator } from '../fast/evaluator.ts';
import { completeLayout, type Layout } from '../spectral/layout.ts';
import type { TestDefinition } from '../spectral/test-definition.ts';
import { scoreBatches, type Experiment } from './simulator.ts';
import { gridOf } from './true-model.ts';

/** Each test has a sample carry a few numbers, and a checkpoint of many would take too much memory. */
const MOST_TESTS = 10;
/** With more gaps than one in so many days, REACT's memory is too unlike that of a sample without them. */
const DAYS_PER_GAP = 10;

/**
 * The tested days with the gaps between them closed, where that may stand in for a layout. It is exact for an
 * unconditional test. For REACT it moves a few days' place in the memory, and docs/validation.md has the true size.
 */
export function closedUp(tests: TestDefinition[], { days, untested, tail }: Layout): Layout | null {
  const gaps = untested.filter((day, i) => untested[i - 1] !== day - 1).length;
  const fits = tests.length <= MOST_TESTS && tests.every(canBeResumed) && gaps * DAYS_PER_GAP <= days;
  return fits && days - untested.length > 1 ? completeLayout(days - untested.length, tail) : null;
}

/** The checkpoint that a length goes on from. It depends on that length alone, and lies within an eighth of it. */
export function checkpointBefore(days: number): number {
  const step = 2 ** Math.max(0, Math.floor(Math.log2(days / 8)));
  return step * Math.floor((days - 1) / step);
}

/** What null samples from..to carry past their last day, batch after batch. */
export function drawCheckpoint(
  { tests, layout, resolution, seed, stream }: Experiment,
  from: number,
  to: number,
): Uint32Array {
  const [evaluator, grid] = [new Evaluator(tests, layout, 0), gridOf(resolution)];
  const [{ samples }, words] = [evaluator.batch, evaluator.state.length];
  const states = new Uint32Array(words * Math.ceil((to - from) / samples));
  for (let batch = 0; batch * words < states.length; batch++) {
    evaluator.restart(seed, stream, from + batch * samples);
    evaluator.drawUniform(grid);
    evaluator.evaluate();
    states.set(evaluator.state, batch * words);
  }
  return states;
}

/** The scores that `Simulator` records for so many samples, to rounding, from their states at the checkpoint. */
export function scoresFromCheckpoint(
  { tests, layout, resolution }: Experiment,
  states: Uint32Array,
  samples: number,
): Float64Array {
  const before = checkpointBefore(layout.days);
  const evaluator = new Evaluator(tests, completeLayout(layout.days - before, layout.tail), before);
  const [words, grid] = [evaluator.state.length, gridOf(resolution)];
  return scoreBatches(evaluator, 0, samples, (first) => {
    const start = (words * first) / evaluator.batch.samples;
    evaluator.resume(states.subarray(start, start + words));
    evaluator.drawUniform(grid);
  });
}
