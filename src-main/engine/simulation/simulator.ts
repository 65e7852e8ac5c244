import { Evaluator, type Grid } from '../fast/evaluator.ts';
import type { Layout } from '../spectral/layout.ts';
import type { Sampler } from './loss-path.ts';
import { Random } from './random.ts';
import { Rejections, type Thresholds } from './rejections.ts';
import type { TestDefinition } from '../spectral/test-definition.ts';
import { distortionOf, gridOf, needsPath, samplerOf, type Resolution, type TrueModel } from './true-model.ts';

export interface Experiment {
  tests: TestDefinition[];
  layout: Layout;
  model: TrueModel;
  resolution: Resolution;
  seed: number;
  stream: number;
}

export type { Thresholds };

/** Samples from..to, test after test. `prepare` gives the evaluator the batch that begins with a sample. */
export function scoreBatches(
  evaluator: Evaluator,
  from: number,
  to: number,
  prepare: (first: number) => void,
): Float64Array {
  const columns = evaluator.scores;
  const table = new Float64Array((to - from) * columns.length);
  for (let first = from; first < to; first += evaluator.batch.samples) {
    prepare(first);
    evaluator.evaluate();
    for (let test = 0; test < columns.length; test++) {
      const scores = columns[test].doubles;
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
  /** Null where the days are independent and alike, which the evaluator draws faster. */
  private readonly sampler: Sampler | null;
  private readonly distortion: Float64Array | null;
  private readonly grid: Grid | null;
  private readonly random = new Random();

  constructor(experiment: Experiment) {
    const { model, resolution, layout } = experiment;
    this.experiment = experiment;
    this.sampler = model.arma || needsPath(model) ? samplerOf(model, resolution, layout.days) : null;
    this.distortion = this.sampler ? null : distortionOf(model);
    this.grid = gridOf(resolution);
  }

  /** The scores of samples from..to, test after test. */
  record(from: number, to: number): Float64Array {
    const evaluator = this.readyEvaluator();
    return scoreBatches(evaluator, from, to, (first) => this.draw(evaluator, first));
  }

  /** Rejections among samples from..to by each test, and last by the verdict. */
  countRejections(from: number, to: number, thresholds: Thresholds): Int32Array {
    const evaluator = this.readyEvaluator();
    const { batch } = evaluator;
    const rejections = batch.shared(['rejections'], () => new Rejections(evaluator));
    rejections.restart(thresholds);
    for (let first = from; first < to; first += batch.samples) {
      this.draw(evaluator, first);
      evaluator.evaluate();
      rejections.add(to - first);
    }
    return rejections.counts();
  }

  private readyEvaluator(): Evaluator {
    if (!this.evaluator?.batch.hasMemory) this.evaluator = new Evaluator(this.experiment.tests, this.experiment.layout);
    return this.evaluator;
  }

  private draw(evaluator: Evaluator, first: number): void {
    const { seed, stream } = this.experiment;
    evaluator.restart(seed, stream, first);
    if (!this.sampler) return evaluator.drawUniform(this.grid, this.distortion);
    for (let sample = 0; sample < evaluator.batch.samples; sample++) {
      this.random.restart(seed, stream, first + sample);
      this.sampler(evaluator.pitOf(sample), this.random);
    }
  }
}
