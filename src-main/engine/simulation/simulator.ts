import { Evaluator, type Grid } from '../fast/evaluator.ts';
import type { Layout } from '../spectral/layout.ts';
import type { Sampler } from './loss-path.ts';
import { tieThreshold } from './null-distribution.ts';
import { Random } from './random.ts';
import type { TestDefinition } from '../spectral/test-definition.ts';
import { CORRECT_MODEL, gridOf, samplerOf, type Resolution, type TrueModel } from './true-model.ts';

export interface Experiment {
  tests: TestDefinition[];
  layout: Layout;
  model: TrueModel;
  resolution: Resolution;
  seed: number;
  stream: number;
}

/** By test, the score that a sample must exceed to be rejected by the test alone, and by the verdict. */
export interface Thresholds {
  tests: Float64Array;
  verdict: Float64Array;
}

const isCorrect = (model: TrueModel): boolean => JSON.stringify(model) === JSON.stringify(CORRECT_MODEL);

/** Samples from..to, test after test. `prepare` gives the evaluator the batch that begins with a sample. */
export function scoreBatches(
  evaluator: Evaluator,
  from: number,
  to: number,
  prepare: (first: number) => void,
): Float64Array {
  const columns = evaluator.scores.map(({ doubles }) => doubles);
  const table = new Float64Array((to - from) * columns.length);
  for (let first = from; first < to; first += evaluator.batch.samples) {
    prepare(first);
    evaluator.evaluate();
    for (let test = 0; test < columns.length; test++) {
      const scores = columns[test];
      table.set(
        first + scores.length <= to ? scores : scores.subarray(0, to - first),
        test * (to - from) + first - from,
      );
    }
  }
  return table;
}

/** Draws numbered samples and tests them. A sample depends on its number and the experiment alone. */
export class Simulator {
  private readonly experiment: Experiment;
  private evaluator: Evaluator | null = null;
  /** Null for a correct model, which the evaluator draws faster. */
  private readonly sampler: Sampler | null;
  private readonly grid: Grid | null;
  private readonly random = new Random();

  constructor(experiment: Experiment) {
    const { model, resolution, layout } = experiment;
    this.experiment = experiment;
    this.sampler = isCorrect(model) ? null : samplerOf(model, resolution, layout.days);
    this.grid = gridOf(resolution);
  }

  /** The scores of samples from..to, test after test. */
  record(from: number, to: number): Float64Array {
    const { tests, layout } = this.experiment;
    if (!this.evaluator?.batch.hasMemory) this.evaluator = new Evaluator(tests, layout);
    const { evaluator } = this;
    return scoreBatches(evaluator, from, to, (first) => this.draw(evaluator, first));
  }

  /** Rejections among samples from..to by each test, and last by the verdict. */
  countRejections(from: number, to: number, thresholds: Thresholds): Int32Array {
    const [table, tests] = [this.record(from, to), this.experiment.tests.length];
    const counts = new Int32Array(tests + 1);
    for (let sample = 0; sample < to - from; sample++) {
      let verdict = 0;
      for (let test = 0; test < tests; test++) {
        const score = tieThreshold(table[test * (to - from) + sample]);
        if (score > thresholds.tests[test]) counts[test]++;
        if (score > thresholds.verdict[test]) verdict = 1;
      }
      counts[tests] += verdict;
    }
    return counts;
  }

  private draw(evaluator: Evaluator, first: number): void {
    const { seed, stream } = this.experiment;
    evaluator.restart(seed, stream, first);
    if (!this.sampler) return evaluator.drawUniform(this.grid);
    for (let sample = 0; sample < evaluator.batch.samples; sample++) {
      this.random.restart(seed, stream, first + sample);
      this.sampler(evaluator.pitOf(sample), this.random);
    }
  }
}
