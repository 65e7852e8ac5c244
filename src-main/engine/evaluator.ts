import { roundLevel } from './distributions.ts';
import { buildKernel, type Kernel } from './kernel.ts';
import { LagSystem, type Column } from './lag-system.ts';
import { Exposure, LagTerm, STRETCH_LAGS } from './lag-term.ts';
import { orient, rowsOf, type Layout, type Rows } from './layout.ts';
import { momentsOf } from './moments.ts';
import { paddedLength } from './power-sums.ts';
import { Regressor, standardised } from './regressors.ts';
import { DayList, Response } from './responses.ts';
import { BerkowitzStatistic, LevelTerm, MultinomialStatistic, ZStatistic, type Statistic } from './statistics.ts';
import { longestLag, usesValueAtRisk, type Cvt, type TestDefinition, type ZTest } from './test-definition.ts';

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
 * Computes a list of tests on any sample of one layout, allocating nothing. Observed and simulated samples go
 * through this same code, so that ties between them are real.
 */
export class Evaluator {
  /** Fill this with a sample, imputed values included, and call `evaluate`. */
  readonly pit: Float64Array;
  /** By test: see `asymptoticPValue`. NaN where a test is undefined. */
  readonly scores: Float64Array;
  readonly statistics: Statistic[];
  private readonly layout: Layout;
  private readonly padded: Float64Array;
  /** The days that any kernel or indicator can see, with their PIT turned to the tested tail. */
  private readonly extremes: DayList;
  private low = -1;
  private high = 2;
  private readonly rows = new Shared<Rows>();
  private readonly bands = new Shared<{ source: DayList; start: number; rows: Rows; list: DayList }>();
  private readonly responses = new Shared<Response>();
  private readonly regressors = new Shared<Regressor>();
  private readonly systems = new Shared<LagSystem>();
  private readonly exposures = new Shared<Exposure>();
  private readonly levelTerms = new Shared<LevelTerm>();
  private readonly lagTerms = new Shared<LagTerm>();

  constructor(tests: TestDefinition[], layout: Layout) {
    this.layout = layout;
    this.padded = new Float64Array(paddedLength(layout.days)).fill(0.5);
    this.pit = this.padded.subarray(0, layout.days);
    this.extremes = new DayList(layout.days);
    this.scores = new Float64Array(tests.length);
    this.statistics = tests.map((test) => this.bind(test));
  }

  evaluate(): Float64Array {
    const { padded, extremes, scores, statistics } = this;
    this.findExtremes();
    for (const { source, start, rows, list } of this.bands.parts) list.select(source, start, rows);
    for (const response of this.responses.parts) response.update();
    for (const regressor of this.regressors.parts) regressor.refill(padded, extremes);
    for (const system of this.systems.parts) system.update();
    for (const exposure of this.exposures.parts) exposure.update();
    for (const term of this.levelTerms.parts) term.update();
    for (const term of this.lagTerms.parts) term.update();
    for (let i = 0; i < scores.length; i++) scores[i] = statistics[i].score();
    return scores;
  }

  private findExtremes(): void {
    const { pit, low, high } = this;
    const { days, levels } = this.extremes;
    const { tail } = this.layout;
    let count = 0;
    if (tail === 'losses') {
      for (let day = 0; day < pit.length; day++) if (pit[day] >= high || pit[day] <= low) days[count++] = day;
    } else {
      for (let day = 0; day < pit.length; day++) {
        if (orient(pit[day], tail) >= high || pit[day] >= high || pit[day] <= low) days[count++] = day;
      }
    }
    for (let i = 0; i < count; i++) levels[i] = orient(pit[days[i]], tail);
    this.extremes.count = count;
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
    const responses = kernels.map((kernel) => this.responseFor(kernel, rowsKey));
    const level = this.levelTerms.get(
      [rowsKey, kernels.map(({ key }) => key)],
      () => new LevelTerm(rows, responses, moments),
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
      return new LagSystem(rows, columns, Float64Array.from(correlations));
    });
    const lags = this.lagTerms.get([systemKey, wanted.map(({ owner }) => kernels[owner].key)], () => {
      const stretches = wanted.flatMap(({ owner, cvt, lag }, column) => {
        if (lag > 0 && lag % STRETCH_LAGS !== 1) return [];
        const response = responses[owner];
        const exposure = this.exposures.get(
          [rowsKey, kernels[owner].start, cvt, lag],
          () => new Exposure(response.list, this.regressorFor(cvt), lag),
        );
        return [{ column, response, exposure }];
      });
      return new LagTerm(
        system,
        stretches,
        Float64Array.from(wanted, ({ owner }) => 1 / moments.deviations[owner]),
      );
    });
    return new ZStatistic(level, lags, test.alternative);
  }

  private rowsFor(key: RowsKey): Rows {
    return this.rows.get(key, () => rowsOf(this.layout, ...key));
  }

  private daysFrom(start: number, rowsKey: RowsKey): DayList {
    this.high = Math.min(this.high, start);
    return this.bands.get([start, rowsKey], () => ({
      source: isAllRows(rowsKey) ? this.extremes : this.daysFrom(start, ALL_ROWS),
      start,
      rows: this.rowsFor(rowsKey),
      list: new DayList(this.layout.days),
    })).list;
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
    if (cvt && cvt.kind !== 'power') this.high = Math.min(this.high, cvt.level);
    if (cvt?.kind === 'two-tailed') this.low = Math.max(this.low, roundLevel(1 - cvt.level));
    return this.regressors.get(
      [cvt],
      () => new Regressor(days, cvt ?? standardised(valueAtRisk ?? new Float64Array(days))),
    );
  }
}
