// Centring the regressors makes the paper's covariance A ∘ H block-diagonal, so a conditional statistic is the
// unconditional one on its rows plus a lag term. docs/methods.md has the algebra.
import { factor } from './cholesky.ts';
import type { Rows } from './layout.ts';
import { MAX_LAGS, type Regressor } from './regressors.ts';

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
  private readonly row: Float64Array;

  /** `correlations` holds, for each pair of columns, the correlation of the kernels that they belong to. */
  constructor(rows: Rows, columns: Column[], correlations: Float64Array) {
    this.rows = rows;
    this.columns = columns;
    this.correlations = correlations;
    this.means = new Float64Array(columns.length);
    this.row = new Float64Array(columns.length);
    this.scale = new Float64Array(columns.length);
    this.factored = new Float64Array(columns.length ** 2);
    for (const { regressor, lag } of columns) regressor.reach(lag);
  }

  /** Starts from sums over all days and takes out the few rows that are not used. */
  update(): void {
    const { columns, means, factored, correlations, row, scale } = this;
    const { unused, count } = this.rows;
    const size = columns.length;
    for (let i = 0; i < size; i++) {
      const { regressor, lag } = columns[i];
      means[i] = regressor.total;
      scale[i] = regressor.products[0];
      for (let j = 0; j <= i; j++)
        factored[i * size + j] = regressor.productWith(columns[j].regressor, columns[j].lag - lag);
    }
    for (let k = 0; k < unused.length; k++) {
      const at = unused[k] + MAX_LAGS;
      for (let i = 0; i < size; i++) {
        const value = (row[i] = columns[i].regressor.values[at - columns[i].lag]);
        if (value === 0) continue;
        means[i] -= value;
        for (let j = 0; j <= i; j++) factored[i * size + j] -= value * row[j];
      }
    }
    for (let i = 0; i < size; i++) {
      const sum = means[i];
      means[i] = sum / count;
      for (let j = 0; j <= i; j++)
        factored[i * size + j] = (factored[i * size + j] - sum * means[j]) * correlations[i * size + j];
    }
    this.singular = factor(factored, size, this.scale);
  }
}
