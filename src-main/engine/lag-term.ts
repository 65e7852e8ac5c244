import { quadraticForm } from './cholesky.ts';
import type { LagSystem } from './lag-system.ts';
import { MAX_LAGS, type Regressor } from './regressors.ts';
import type { DayList, Response } from './responses.ts';

/** Successive lags are taken four to a pass over a kernel's days. */
export const STRETCH_LAGS = 4;

/** The places in a list of days where four successive lags of a regressor can be other than 0. Kernels share it. */
export class Exposure {
  readonly places: Int32Array;
  /** For each place, where the first of the lags lies in `lagged`. */
  readonly positions: Int32Array;
  readonly lagged: Float64Array;
  count = 0;
  private readonly list: DayList;
  private readonly sparse: boolean;
  private readonly shift: number;

  constructor(list: DayList, regressor: Regressor, firstLag: number) {
    this.list = list;
    this.lagged = regressor.values;
    this.sparse = regressor.sparse;
    this.shift = MAX_LAGS - firstLag;
    this.places = Int32Array.from(list.days.keys());
    this.positions = new Int32Array(list.days.length);
  }

  update(): void {
    const { places, positions, lagged, shift } = this;
    const { days, count } = this.list;
    if (!this.sparse) {
      for (let k = 0; k < count; k++) positions[k] = days[k] + shift;
      this.count = count;
      return;
    }
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const at = (days[k] + shift) | 0;
      if (lagged[at] + lagged[at - 1] + (lagged[at - 2] + lagged[at - 3]) === 0) continue;
      places[kept] = k;
      positions[kept++] = at;
    }
    this.count = kept;
  }
}

/** Up to four columns of a system, from `column` on, that belong to one kernel and one regressor. */
export interface Stretch {
  column: number;
  response: Response;
  exposure: Exposure;
}

/** The part of a conditional statistic that its regressors explain. */
export class LagTerm {
  readonly system: LagSystem;
  value = NaN;
  /** Positive where high regressors go with high responses. */
  lean = NaN;
  private readonly stretches: Stretch[];
  private readonly scales: Float64Array;
  private readonly scores: Float64Array;

  /** `scales` has, for each column, the inverse of its kernel's standard deviation. */
  constructor(system: LagSystem, stretches: Stretch[], scales: Float64Array) {
    this.system = system;
    this.stretches = stretches;
    this.scales = scales;
    this.scores = new Float64Array(scales.length + STRETCH_LAGS);
  }

  update(): void {
    const { system, stretches, scores, scales } = this;
    if (system.singular >= 0) {
      this.value = NaN;
      return;
    }
    const { means } = system;
    let lean = 0;
    for (let s = 0; s < stretches.length; s++) {
      const { column, response, exposure } = stretches[s];
      const { values, sum } = response;
      const { places, positions, lagged, count } = exposure;
      let first = 0, second = 0, third = 0, fourth = 0; // prettier-ignore
      for (let k = 0; k < count; k++) {
        const value = values[places[k]];
        const at = positions[k];
        first += value * lagged[at];
        second += value * lagged[(at - 1) | 0];
        third += value * lagged[(at - 2) | 0];
        fourth += value * lagged[(at - 3) | 0];
      }
      // A short stretch writes past its end, into columns that the next one overwrites.
      scores[column] = first;
      scores[column + 1] = second;
      scores[column + 2] = third;
      scores[column + 3] = fourth;
      const end = s + 1 < stretches.length ? stretches[s + 1].column : scales.length;
      for (let i = column; i < end; i++) lean += scores[i] = (scores[i] - means[i] * sum) * scales[i];
    }
    this.lean = lean;
    this.value = quadraticForm(system.factored, scales.length, scores);
  }
}
