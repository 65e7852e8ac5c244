import { buildKernel, type Kernel } from '../spectral/kernel.ts';
import type { Layout, Tail } from '../spectral/layout.ts';
import { momentsOf } from '../spectral/moments.ts';
import { cvtMean, memoryOf } from '../spectral/reaction.ts';
import {
  longestLag,
  regressorCount,
  tailOf,
  usesValueAtRisk,
  type Conditioning,
  type Cvt,
  type ReactionTest,
  type TestDefinition,
} from '../spectral/test-definition.ts';
import { Batch, type Block } from './batch.ts';
import { Exceedances, type Threshold } from './exceedances.ts';
import { transformedBy, type Transformed } from './kernel-values.ts';
import { lagTermOf, type LagTerm } from './lag-system.ts';
import { loops, type Address } from './loops.ts';
import {
  fixedSeries,
  indicatorSeries,
  memorySeries,
  powerSeries,
  standardised,
  type Regressor,
  type Series,
} from './regressors.ts';
import { maskedRows, responseOf, type MaskedRows, type Response } from './responses.ts';
import { berkowitzScores, conditionalScores, multinomialScores, tScores, zScores } from './statistics.ts';

/** A likelihood-ratio test reads the exceedances of some levels, which are steps. */
function kernelsOf(test: TestDefinition): Kernel[] {
  if (test.method === 'z') return test.kernels.map((spec) => buildKernel(spec, test.window));
  if (test.method === 'reaction') return [buildKernel(test.kernel, test.window)];
  const levels = test.method === 'multinomial' ? test.levels : [test.window[0]];
  return levels.map((level) => buildKernel({ kind: 'discrete', levels: [level] }, test.window));
}

function thresholdOf({ kind, level }: Exclude<Cvt, { kind: 'power' }>, tail: Tail): Threshold {
  return { side: kind === 'exceedance' ? tail : 'either', level };
}

function thresholdsOf(test: TestDefinition, kernels: Kernel[], tail: Tail): Threshold[] {
  const conditions = test.method === 'z' ? test.conditioning : test.method === 'reaction' ? [test] : [];
  return [
    ...kernels.map(({ start }) => ({ side: tail, level: start })),
    ...conditions.flatMap(({ cvt }) => ('level' in cvt ? thresholdOf(cvt, tail) : [])),
  ];
}

/** A uniform value U is reported as min(⌊U cells + offset⌋, steps) / steps. */
export interface Grid {
  cells: number;
  offset: number;
  steps: number;
}

/** A test that needs only running sums, so that a sample's first days can be summed once for every length. */
export function canBeResumed(test: TestDefinition): boolean {
  if (test.method === 'reaction') return test.cvt.kind !== 'move';
  return test.method !== 'berkowitz' && regressorCount(test) === 0;
}

/** By kernel of a test. */
type Inputs = (Transformed & { regressors: Regressor[] })[];

/**
 * The scores of `observe`, for a batch of samples at a time. A test's score depends on its sample alone, to the last
 * bit: not on the other tests, nor on the sample's place in the batch.
 */
export class Evaluator {
  readonly batch: Batch;
  /** By test, a column. NaN where the test is undefined. */
  readonly scores: Block[];
  private readonly layout: Layout;
  private readonly pit: Block;
  private readonly generators: Block;
  private readonly exceedances: Exceedances;
  private distortion: Address | null = null;

  /** With `daysBefore`, the layout is a part of a longer sample without gaps, and every test must be one that can be resumed. */
  constructor(tests: TestDefinition[], layout: Layout, daysBefore: number | null = null) {
    this.batch = new Batch(layout.days, daysBefore);
    this.generators = this.batch.carried(2);
    this.layout = layout;
    this.pit = this.batch.series(0.5);
    const kernels = tests.map(kernelsOf);
    const thresholds = tests.flatMap((test, i) => thresholdsOf(test, kernels[i], tailOf(test, layout.tail)));
    this.exceedances = new Exceedances(this.batch, this.pit, thresholds);
    // Each stage is done for every test before the next, since one step may serve several tests.
    const inputs = tests.map((test, i) => this.inputsOf(test, kernels[i]));
    const responses = tests.map((test, i) => this.responsesOf(test, inputs[i]));
    this.scores = tests.map((test, i) => this.bind(test, inputs[i], responses[i]));
  }

  /** Fill each of these, imputed values included, or call `drawUniform`; then `evaluate`. */
  pitOf(sample: number): Float64Array {
    return this.batch.rowOf(this.pit, sample);
  }

  /** Begins a batch of new samples, whose draws are those of `Random` when restarted at each sample's number. */
  restart(seed: number, stream: number, firstSample: number): void {
    this.state.fill(0);
    loops.seedGenerators(this.generators.address, seed, stream, firstSample);
  }

  /** Goes on with samples whose earlier days left this state. */
  resume(state: Uint32Array): void {
    this.state.set(state);
  }

  get state(): Uint32Array {
    return this.batch.state;
  }

  /** `distortion` is a table of `distortionOf`, and the same at every call. */
  drawUniform(grid: Grid | null = null, distortion: Float64Array | null = null): void {
    loops.drawUniform(this.pit.address, this.generators.address);
    if (distortion) {
      this.distortion ??= this.batch.constants(distortion);
      loops.distort(this.pit.address, this.distortion, distortion.length - 2);
    }
    if (grid) loops.putOnGrid(this.pit.address, grid.cells, grid.offset, grid.steps);
  }

  evaluate(): void {
    if (this.batch.daysBefore === null) this.state.fill(0);
    this.batch.run();
  }

  private inputsOf(test: TestDefinition, kernels: Kernel[]): Inputs {
    const tail = tailOf(test, this.layout.tail);
    return kernels.map((kernel, i) => {
      const transformed = transformedBy(this.batch, this.exceedances.of({ side: tail, level: kernel.start }), kernel);
      if (test.method === 'reaction') return { ...transformed, regressors: [{ series: this.memory(test), lag: 0 }] };
      const conditioning = test.method === 'z' && test.conditioning[i];
      return { ...transformed, regressors: conditioning ? this.regressorsOf(conditioning, tail) : [] };
    });
  }

  private rowsOf(test: TestDefinition): MaskedRows {
    return maskedRows(this.batch, this.layout, longestLag(test), usesValueAtRisk(test));
  }

  private responsesOf(test: TestDefinition, inputs: Inputs): Response[] {
    if (test.method === 'berkowitz') return [];
    const finite = test.method === 'z' && test.pitOfOne === 'expected';
    return inputs.map((input) => responseOf(this.batch, this.rowsOf(test), input, finite));
  }

  private bind(test: TestDefinition, inputs: Inputs, responses: Response[]): Block {
    const { batch } = this;
    const rows = this.rowsOf(test);
    if (test.method === 'berkowitz') return berkowitzScores(batch, inputs[0].list, test.window, rows);
    const sums = responses.map(({ sums }) => sums);
    if (test.method === 'multinomial') return multinomialScores(batch, sums, test.levels, rows.count);

    const moments = momentsOf(inputs.map(({ kernel }) => kernel));
    const lagTerm = (): LagTerm =>
      lagTermOf(
        batch,
        rows,
        responses,
        inputs.map(({ regressors }) => regressors),
        moments,
      );
    // REACT's Z is the signed root of the lag term of its one regressor.
    if (test.method === 'reaction') return lagTerm().scores;
    if (test.alternative !== 'two-sided') {
      const side = test.alternative === 'understates' ? 1 : -1;
      return zScores(batch, sums[0], rows.count, moments.means[0], side * moments.deviations[0]);
    }
    const unconditional = tScores(batch, sums, rows.count, moments);
    return regressorCount(test) === 0 ? unconditional : conditionalScores(batch, unconditional, lagTerm());
  }

  private memory(test: ReactionTest): Series {
    const { batch, layout } = this;
    const { cvt, decay } = test;
    return cvt.kind === 'move'
      ? fixedSeries(batch, memoryOf(test, layout, new Float64Array(0)))
      : memorySeries(batch, this.seriesOf(cvt, layout.tail), cvtMean(cvt), decay, layout.unknown);
  }

  private regressorsOf({ cvt, lags, valueAtRisk }: Conditioning, tail: Tail): Regressor[] {
    const { batch, layout } = this;
    const lagged = Array.from({ length: lags }, (_, i) => ({ series: this.seriesOf(cvt, tail), lag: i + 1 }));
    if (!valueAtRisk) return lagged;
    const forecasts = (): Series => fixedSeries(batch, standardised(layout.valueAtRisk ?? new Float64Array(0)));
    return [...lagged, { series: batch.shared(['VaR'], forecasts), lag: 0 }];
  }

  /** `applyCvt`. */
  private seriesOf(cvt: Cvt, tail: Tail): Series {
    if (cvt.kind === 'power') return powerSeries(this.batch, this.pit, cvt.power);
    return indicatorSeries(this.batch, this.exceedances.of(thresholdOf(cvt, tail)));
  }
}
