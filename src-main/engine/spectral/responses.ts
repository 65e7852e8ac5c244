import { applyCvt, regressorOf, type Regressor } from './conditional.ts';
import { transform, type Kernel } from './kernel.ts';
import { orient, rowsOf, type Layout } from './layout.ts';
import { meanAbove } from './moments.ts';
import type { Conditioning } from './test-definition.ts';

/** The days of a sample that a test can use, with the series that tests share, each made once. */
export class Responses {
  /** By day of the sample. */
  readonly used: Uint8Array;
  /** Of the used days, turned to the tested tail. */
  readonly pit: Float64Array;
  private readonly days: Float64Array;
  private readonly layout: Layout;
  private readonly reported: Float64Array;
  private readonly byKernel = new Map<string, Float64Array>();
  private readonly byConditioning = new Map<string, Regressor[]>();

  constructor(layout: Layout, pit: Float64Array, lags: number, needsValueAtRisk: boolean) {
    this.layout = layout;
    this.reported = pit;
    this.used = rowsOf(layout, lags, needsValueAtRisk).used;
    this.days = pit.map((_, day) => day).filter((day) => this.used[day]);
    this.pit = this.select(pit).map((p) => orient(p, layout.tail));
  }

  /** A series of all days, on the used ones, or `lag` days before them. */
  select(series: Float64Array, lag = 0): Float64Array {
    return this.days.map((day) => series[day - lag]);
  }

  /** W = G(P), equation (2). */
  transformed(kernel: Kernel): Float64Array {
    const w = this.byKernel.get(kernel.key) ?? this.pit.map((p) => transform(kernel, p));
    this.byKernel.set(kernel.key, w);
    return w;
  }

  /**
   * The same where an unbounded kernel meets a PIT of exactly 1. That says only that the loss was beyond what the model
   * resolves, so it scores what is expected of a loss beyond the largest PIT below 1.
   */
  transformedFinitely(kernel: Kernel): Float64Array {
    const w = this.transformed(kernel);
    if (!w.includes(Infinity)) return w;
    const largestResolved = this.pit.reduce((largest, p) => (p < 1 && p > largest ? p : largest), 0);
    const expected = meanAbove(kernel, largestResolved);
    return w.map((value) => (value === Infinity ? expected : value));
  }

  /** h(P) at lags 1, 2, …, and then the VaR forecast. */
  regressors(conditioning: Conditioning): Regressor[] {
    const key = JSON.stringify(conditioning);
    const regressors = this.byConditioning.get(key) ?? this.columns(conditioning).map(regressorOf);
    this.byConditioning.set(key, regressors);
    return regressors;
  }

  private columns({ cvt, lags, valueAtRisk }: Conditioning): Float64Array[] {
    const past = applyCvt(cvt, this.reported, this.layout.tail);
    const lagged = Array.from({ length: lags }, (_, i) => this.select(past, i + 1));
    if (!valueAtRisk || !this.layout.valueAtRisk) return lagged;
    // From its first value, so that a large VaR that moves little does not pass for a constant.
    const forecasts = this.select(this.layout.valueAtRisk);
    return [...lagged, forecasts.map((forecast) => forecast - forecasts[0])];
  }
}
