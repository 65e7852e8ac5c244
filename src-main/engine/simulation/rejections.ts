import type { Block } from '../fast/batch.ts';
import type { Evaluator } from '../fast/evaluator.ts';
import { loops, type Address } from '../fast/loops.ts';
import { NEAR_ZERO, TIE } from './null-distribution.ts';

/** By test, the score that a sample must exceed to be rejected by the test alone, and by the verdict. */
export interface Thresholds {
  tests: Float64Array;
  verdict: Float64Array;
}

/** Counts the rejections among an evaluator's scores, batch after batch. */
export class Rejections {
  private readonly scores: Block[];
  private readonly table: Address;
  private readonly alone: Block;
  private readonly inVerdict: Block;
  private readonly totals: Block;
  private readonly samples: number;

  constructor({ batch, scores }: Evaluator) {
    this.scores = scores;
    this.samples = batch.samples;
    this.table = batch.table(scores.map(({ address }) => address));
    [this.alone, this.inVerdict, this.totals] = [0, 0, 1].map((more) => batch.block(scores.length + more));
  }

  restart({ tests, verdict }: Thresholds): void {
    this.alone.doubles.set(tests);
    this.inVerdict.doubles.set(verdict);
    this.totals.integers.fill(0);
  }

  /** Of the batch's first so many samples. It spoils the scores of the others. */
  add(samples: number): void {
    const { scores, totals, table, alone, inVerdict } = this;
    if (samples < this.samples) for (const { doubles } of scores) doubles.fill(NaN, samples);
    loops.countRejections(totals.address, table, scores.length, alone.address, inVerdict.address, TIE, NEAR_ZERO);
  }

  /** By each test, and last by the verdict. */
  counts(): Int32Array {
    return Int32Array.from(this.totals.integers.subarray(0, this.scores.length + 1));
  }
}
