// Centring the regressors makes the paper's covariance A ∘ H block-diagonal, so a conditional statistic is the
// unconditional one on its rows plus a lag term. docs/methods.md has the algebra.
import { factor, quadraticForm } from './cholesky.ts';
import type { Rows } from './layout.ts';
import { MAX_LAGS, type Regressor } from './regressors.ts';
import type { Response } from './responses.ts';

export interface Column {
  regressor: Regressor;
  lag: number;
}

/** The centred cross-products of some regressors, factored. All kernels under one CVT share one. */
export class LagSystem {
  readonly columns: Column[];
  readonly means: Float64Array;
  readonly factored: Float64Array;
  /** The first column that the earlier ones and the constant explain, or -1. */
  singular = -1;
  private readonly rows: Rows;
  private readonly correlations: Float64Array;
  private readonly scale: Float64Array;

  /** `correlations` holds, for each pair of columns, the correlation of the kernels that they belong to. */
  constructor(rows: Rows, columns: Column[], correlations: Float64Array) {
    this.rows = rows;
    this.columns = columns;
    this.correlations = correlations;
    this.means = new Float64Array(columns.length);
    this.scale = new Float64Array(columns.length);
    this.factored = new Float64Array(columns.length ** 2);
    for (const { regressor, lag } of columns) regressor.reach(lag);
  }

  /** Starts from sums over all days and takes out the few rows that are not used. */
  update(): void {
    const { columns, means, factored, correlations } = this;
    const { unused, count } = this.rows;
    const size = columns.length;
    const padding = MAX_LAGS;
    for (let i = 0; i < size; i++) {
      const { regressor, lag } = columns[i];
      const values = regressor.values;
      let sum = regressor.total;
      for (let k = 0; k < unused.length; k++) sum -= values[unused[k] + padding - lag];
      means[i] = sum / count;
      this.scale[i] = regressor.products[0];
      for (let j = 0; j <= i; j++) {
        const other = columns[j];
        const otherValues = other.regressor.values;
        let product = regressor.productWith(other.regressor, other.lag - lag);
        for (let k = 0; k < unused.length; k++) {
          const at = unused[k] + padding;
          product -= values[at - lag] * otherValues[at - other.lag];
        }
        factored[i * size + j] = (product - sum * means[j]) * correlations[i * size + j];
      }
    }
    this.singular = factor(factored, size, this.scale);
  }
}

/** Up to four successive lags of one regressor for one kernel: one pass over the kernel's days serves them all. */
interface Stretch {
  column: number;
  length: number;
  lagged: Float64Array;
  shift: number;
  response: Response;
}

/** The part of a conditional statistic that its regressors explain. */
export class LagTerm {
  readonly system: LagSystem;
  value = NaN;
  /** Positive where high regressors go with high responses. */
  lean = NaN;
  private readonly stretches: Stretch[] = [];
  private readonly scales: Float64Array;
  private readonly scores: Float64Array;

  /** `owners` has each column's kernel. */
  constructor(system: LagSystem, owners: { response: Response; deviation: number }[]) {
    this.system = system;
    this.scales = Float64Array.from(owners, ({ deviation }) => 1 / deviation);
    this.scores = new Float64Array(owners.length + 3);
    system.columns.forEach(({ regressor, lag }, column) => {
      const last = this.stretches.at(-1);
      if (last && lag > 1 && last.length < 4) last.length++;
      else {
        const { response } = owners[column];
        this.stretches.push({ column, length: 1, lagged: regressor.values, shift: MAX_LAGS - lag, response });
      }
    });
  }

  update(): void {
    const { system, scores, scales } = this;
    if (system.singular >= 0) {
      this.value = NaN;
      return;
    }
    const { means } = system;
    let lean = 0;
    for (const { column, length, lagged, shift, response } of this.stretches) {
      const { values, sum } = response;
      const { days, count } = response.list;
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let k = 0; k < count; k++) {
        const value = values[k];
        const at = (days[k] + shift) | 0;
        first += value * lagged[at];
        second += value * lagged[(at - 1) | 0];
        third += value * lagged[(at - 2) | 0];
        fourth += value * lagged[(at - 3) | 0];
      }
      scores[column] = first;
      scores[column + 1] = second;
      scores[column + 2] = third;
      scores[column + 3] = fourth;
      for (let i = column; i < column + length; i++) lean += scores[i] = (scores[i] - means[i] * sum) * scales[i];
    }
    this.lean = lean;
    this.value = quadraticForm(system.factored, scales.length, scores);
  }
}
