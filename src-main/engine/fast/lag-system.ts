// Centring the regressors makes the paper's covariance A ∘ H block-diagonal, so a conditional statistic is the
// unconditional one on its rows plus a lag term. docs/methods.md has the algebra.
import { factor, quadraticForm } from '../numerics/cholesky.ts';
import type { Rows } from '../spectral/layout.ts';
import { MAX_LAGS } from './padded-series.ts';
import type { Regressor } from './regressors.ts';
import type { Response } from './responses.ts';

export interface Column {
  regressor: Regressor;
  lag: number;
}

/** A kernel's values, with the inverse of their standard deviation. */
export interface Owner {
  response: Response;
  scale: number;
}

/** The part of a conditional statistic that its regressors explain. Its system keeps it up to date. */
export class LagTerm {
  /** NaN where the system is singular. */
  value = NaN;
  /** Positive where high regressors go with high responses. */
  lean = NaN;
  readonly system: LagSystem;

  constructor(system: LagSystem) {
    this.system = system;
  }
}

/** The centred cross-products of some regressors, factored once a sample for all kernels that regress on them. */
export interface LagSystem {
  readonly columns: Column[];
  /** The first column that the earlier ones and the constant explain, or -1. */
  readonly singular: number;
  /** `owners` has, for each column, the kernel that it belongs to. */
  addTerm(owners: Owner[]): LagTerm;
  update(): void;
}

/** Any columns, belonging to any kernels. */
export class GeneralLags implements LagSystem {
  readonly columns: Column[];
  singular = -1;
  private readonly members: { owners: Owner[]; term: LagTerm }[] = [];
  private readonly rows: Rows;
  private readonly correlations: Float64Array;
  private readonly means: Float64Array;
  private readonly factored: Float64Array;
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

  addTerm(owners: Owner[]): LagTerm {
    const term = new LagTerm(this);
    this.members.push({ owners, term });
    return term;
  }

  update(): void {
    this.factorCovariance();
    for (const { owners, term } of this.members) {
      if (this.singular >= 0) term.value = NaN;
      else this.solve(owners, term);
    }
  }

  /** Starts from sums over all days and takes out the few rows that are not used. */
  private factorCovariance(): void {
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
        const value = (row[i] = columns[i].regressor.series.values[at - columns[i].lag]);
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
    this.singular = factor(factored, size, scale);
  }

  private solve(owners: Owner[], term: LagTerm): void {
    const { columns, means, row: scores } = this;
    let lean = 0;
    for (let i = 0; i < columns.length; i++) {
      const { values, sum, list } = owners[i].response;
      const { days, count } = list;
      const [lagged, shift] = [columns[i].regressor.series.values, MAX_LAGS - columns[i].lag];
      let product = 0;
      for (let k = 0; k < count; k++) product += values[k] * lagged[days[k] + shift];
      lean += scores[i] = (product - means[i] * sum) * owners[i].scale;
    }
    term.lean = lean;
    term.value = quadraticForm(this.factored, columns.length, scores);
  }
}
