import { Evaluator } from '../fast/evaluator.ts';
import type { Layout } from '../spectral/layout.ts';
import { tieThreshold } from './null-distribution.ts';
import { Random } from './random.ts';
import type { TestDefinition } from '../spectral/test-definition.ts';
import { samplerOf, type Resolution, type Sampler, type TrueModel } from './true-model.ts';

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

/** Draws numbered samples and tests them. A sample depends on its number and the experiment alone. */
export class Simulator {
  private readonly experiment: Experiment;
  private readonly evaluator: Evaluator;
  private readonly sampler: Sampler;
  private readonly random = new Random();

  constructor(experiment: Experiment) {
    this.experiment = experiment;
    this.evaluator = new Evaluator(experiment.tests, experiment.layout);
    this.sampler = samplerOf(experiment.model, experiment.resolution, experiment.layout.days);
  }

  scoresOf(sample: number): Float64Array {
    this.random.restart(this.experiment.seed, this.experiment.stream, sample);
    this.sampler(this.evaluator.pit, this.random);
    return this.evaluator.evaluate();
  }

  /** The scores of samples from..to, test after test. */
  record(from: number, to: number): Float64Array {
    const samples = to - from;
    const table = new Float64Array(samples * this.experiment.tests.length);
    for (let i = 0; i < samples; i++) {
      const scores = this.scoresOf(from + i);
      for (let test = 0; test < scores.length; test++) table[test * samples + i] = scores[test];
    }
    return table;
  }

  /** Rejections among samples from..to by each test, and last by the verdict. */
  countRejections(from: number, to: number, thresholds: Thresholds): Int32Array {
    const counts = new Int32Array(this.experiment.tests.length + 1);
    for (let sample = from; sample < to; sample++) {
      const scores = this.scoresOf(sample);
      let verdict = 0;
      for (let test = 0; test < scores.length; test++) {
        const score = tieThreshold(scores[test]);
        if (score > thresholds.tests[test]) counts[test]++;
        if (score > thresholds.verdict[test]) verdict = 1;
      }
      counts[scores.length] += verdict;
    }
    return counts;
  }
}
