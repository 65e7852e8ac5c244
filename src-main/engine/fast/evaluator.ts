import { Bands } from './bands.ts';
import type { DayList } from './day-list.ts';
import { FourLags } from './four-lags.ts';
import { buildKernel, type Kernel } from '../spectral/kernel.ts';
import { GeneralLags, type Column, type LagSystem, type LagTerm } from './lag-system.ts';
import { rowsOf, type Layout, type Rows } from '../spectral/layout.ts';
import { momentsOf } from '../spectral/moments.ts';
import { Regressor, standardised } from './regressors.ts';
import { Response, StepSum } from './responses.ts';
import { BerkowitzStatistic, LevelTerm, MultinomialStatistic, ZStatistic, type Statistic } from './statistics.ts';
import { Sweep } from './sweep.ts';
import { longestLag, usesValueAtRisk, type Cvt, type TestDefinition, type ZTest } from '../spectral/test-definition.ts';

/** Parts that several tests need, each made once and updated once a sample. */
class Shared<Part> {
  readonly parts: Part[] = [];
  private readonly byKey = new Map<string, Part>();

  get(identity: unknown[], make: () => Part): Part {
    const key = JSON.stringify(identity);
    let part = this.byKey.get(key);
    if (part === undefined) {
      this.byKey.set(key, (part = make()));
      this.parts.push(part);
    }
    return part;
  }
}

type RowsKey = [lags: number, valueAtRisk: boolean];
const ALL_ROWS: RowsKey = [0, false];
const isAllRows = ([lags, valueAtRisk]: RowsKey): boolean => lags === 0 && !valueAtRisk;

/**
 * Computes a list of tests on any sample of one layout, in buffers made once. Observed and simulated samples go
 * through this same code, so that ties between them are real.
 */
export class Evaluator {
  /** Fill this with a sample, imputed values included, and call `evaluate`. */
  readonly pit: Float64Array;
  /** By test: see `asymptoticPValue`. NaN where a test is undefined. */
  readonly scores: Float64Array;
  readonly statistics: Statistic[];
  private readonly layout: Layout;
  private readonly sweep: Sweep;
  private readonly rows = new Shared<Rows>();
  private readonly bands: Bands;
  private readonly responses = new Shared<Response>();
  private readonly regressors = new Shared<Regressor>();
  private readonly systems = new Shared<LagSystem>();
  private readonly stepSums = new Shared<StepSum>();
  private readonly levelTerms = new Shared<LevelTerm>();
  private readonly lagTerms = new Shared<LagTerm>();

  constructor(tests: TestDefinition[], layout: Layout) {
    this.layout = layout;
    this.pit = new Float64Array(layout.days);
    this.sweep = new Sweep(layout);
    this.bands = new Bands(this.sweep.extremes, this.rowsFor(ALL_ROWS));
    this.scores = new Float64Array(tests.length);
    this.statistics = tests.map((test) => this.bind(test));
  }

  evaluate(): Float64Array {
    const { pit, scores, statistics } = this;
    this.sweep.update(pit);
    this.bands.update();
    // Counted loops, since V8 optimises the calls inside a for-of far less well.
    const responses = this.responses.parts;
    for (let i = 0; i < responses.length; i++) responses[i].update();
    const stepSums = this.stepSums.parts;
    for (let i = 0; i < stepSums.length; i++) stepSums[i].update();
    const levelTerms = this.levelTerms.parts;
    for (let i = 0; i < levelTerms.length; i++) levelTerms[i].update();
    const regressors = this.regressors.parts;
    for (let i = 0; i < regressors.length; i++) regressors[i].update(pit);
    const systems = this.systems.parts;
    for (let i = 0; i < systems.length; i++) systems[i].update();
    for (let i = 0; i < statistics.length; i++) {
      statistics[i].update();
      scores[i] = statistics[i].score;
    }
    return scores;
  }

  private bind(test: TestDefinition): Statistic {
    if (test.method === 'z') return this.bindZTest(test);
    const rows = this.rowsFor(ALL_ROWS);
    const exceedances = (level: number): DayList => this.daysFrom(level, ALL_ROWS);
    return test.method === 'multinomial'
      ? new MultinomialStatistic(rows, test.levels, test.levels.map(exceedances))
      : new BerkowitzStatistic(rows, test.window, exceedances(test.window[0]));
  }

  private bindZTest(test: ZTest): Statistic {
    const rowsKey: RowsKey = [longestLag(test), usesValueAtRisk(test)];
    const rows = this.rowsFor(rowsKey);
    const kernels = test.kernels.map((spec) => buildKernel(spec, test.window));
    const moments = momentsOf(kernels);
    const level = this.levelTerms.get(
      [rowsKey, kernels.map(({ key }) => key)],
      () =>
        new LevelTerm(
          rows,
          kernels.map((kernel) => this.sumFor(kernel, rowsKey)),
          moments,
        ),
    );

    const wanted = test.conditioning.flatMap(({ cvt, lags, valueAtRisk }, owner) => [
      ...Array.from({ length: lags }, (_, i) => ({ owner, cvt: cvt as Cvt | null, lag: i + 1 })),
      ...(valueAtRisk ? [{ owner, cvt: null, lag: 0 }] : []),
    ]);
    if (wanted.length === 0) return new ZStatistic(level, null, test.alternative);

    const correlations = wanted.flatMap((a) =>
      wanted.map((b) => moments.correlations[a.owner * kernels.length + b.owner]),
    );
    const systemKey = [rowsKey, wanted.map(({ cvt, lag }) => [cvt, lag]), correlations];
    const system = this.systems.get(systemKey, () => {
      const columns = wanted.map(({ cvt, lag }): Column => ({ regressor: this.regressorFor(cvt), lag }));
      const asInPaper =
        wanted.length === 4 && wanted.every(({ owner, lag }, i) => owner === wanted[0].owner && lag === i + 1);
      return asInPaper ? new FourLags(rows, columns) : new GeneralLags(rows, columns, Float64Array.from(correlations));
    });
    const lags = this.lagTerms.get([systemKey, wanted.map(({ owner }) => kernels[owner].key)], () =>
      system.addTerm(
        wanted.map(({ owner }) => ({
          response: this.responseFor(kernels[owner], rowsKey),
          scale: 1 / moments.deviations[owner],
        })),
      ),
    );
    return new ZStatistic(level, lags, test.alternative);
  }

  private rowsFor(key: RowsKey): Rows {
    return this.rows.get(key, () => rowsOf(this.layout, ...key));
  }

  private daysFrom(start: number, rowsKey: RowsKey): DayList {
    this.sweep.include(-1, start);
    return this.bands.from(start, this.rowsFor(rowsKey));
  }

  private sumFor(kernel: Kernel, rowsKey: RowsKey): Response | StepSum {
    if (kernel.pieces.some(({ kind }) => kind !== 'step')) return this.responseFor(kernel, rowsKey);
    return this.stepSums.get(
      [kernel.key, rowsKey],
      () =>
        new StepSum(kernel.pieces.map(({ weight, window }) => ({ weight, list: this.daysFrom(window[0], rowsKey) }))),
    );
  }

  private responseFor(kernel: Kernel, rowsKey: RowsKey): Response {
    return this.responses.get([kernel.key, rowsKey], () => {
      const superset = isAllRows(rowsKey) ? null : this.responseFor(kernel, ALL_ROWS);
      return new Response(kernel, this.daysFrom(kernel.start, rowsKey), superset);
    });
  }

  /** Null stands for the VaR forecast. */
  private regressorFor(cvt: Cvt | null): Regressor {
    const { days, valueAtRisk } = this.layout;
    return this.regressors.get(
      [cvt],
      () => new Regressor(days, cvt ?? standardised(valueAtRisk ?? new Float64Array(days)), this.sweep),
    );
  }
}
