// Centring the regressors makes the paper's covariance A ∘ H block-diagonal, so a conditional statistic is the
// unconditional one on its rows plus a lag term. docs/methods.md has the algebra.
import { SINGULAR } from '../numerics/cholesky.ts';
import type { Moments } from '../spectral/moments.ts';
import type { Batch, Block } from './batch.ts';
import { loops, type Address } from './loops.ts';
import { addressOf, productOf, type Regressor } from './regressors.ts';
import type { MaskedRows, Response } from './responses.ts';

/** The centred cross-products of some regressors, factored once a sample for all kernels that regress on them. */
interface LagSystem {
  means: Block;
  matrix: Block;
}

/** Columns, all NaN where the regressors are singular. */
export interface LagTerm {
  /** The part of a conditional statistic that its regressors explain. */
  values: Block;
  /** With one regressor, its signed root. */
  scores: Block;
  /** Of the factor. Unlike the others, it is NaN for no other reason. */
  lastEntry: Address;
}

function lowerTriangle<Item, Value>(items: Item[], of: (row: Item, column: Item) => Value): Value[] {
  return items.flatMap((row, i) => items.slice(0, i + 1).map((column) => of(row, column)));
}

function systemOf(batch: Batch, rows: MaskedRows, regressors: Regressor[], correlations: number[]): LagSystem {
  const addresses = regressors.map(addressOf);
  return batch.shared(['system', rows.masks.address, addresses, correlations], () => {
    const size = regressors.length;
    const totals = batch.table(regressors.map((regressor) => regressor.series.sums.address));
    const products = batch.table(lowerTriangle(regressors, (row, column) => productOf(batch, row, column)));
    const [series, unused, weights] = [batch.table(addresses), batch.table(rows.unused), batch.constants(correlations)];
    const [means, matrix, scratch] = [batch.columns(size), batch.columns(correlations.length), batch.columns(size)];
    const [sums, triangle] = [means.address, matrix.address];
    const unusedCount = rows.unused.length;
    batch.add(loops.sumOverRows, sums, triangle, size, totals, products, series, unused, unusedCount, scratch.address);
    batch.add(loops.factor, sums, triangle, size, products, weights, rows.count, SINGULAR);
    return { means, matrix };
  });
}

/** The column Σ W h. One pass gives four lags: 1 to 4, 5 to 8, and so on. */
function laggedSum(batch: Batch, { series, lag }: Regressor, { list, values }: Response): Address {
  const first = lag === 0 ? 0 : lag - ((lag - 1) % 4);
  const lagged = addressOf({ series, lag: first });
  const four = batch.shared(['lagged sums', lagged, values.address], () => {
    const columns = batch.columns(4);
    batch.addInFours(['lagged', lagged, list.days.address], [columns.address, values.address], (jobs, count) =>
      loops.sumLagged(jobs, count, lagged, list.days.address, list.ends.address),
    );
    batch.addEarlierParts(columns.address);
    return columns;
  });
  return batch.columnAt(four, lag - first);
}

/** `responses` and `regressors` are by kernel. */
export function lagTermOf(
  batch: Batch,
  rows: MaskedRows,
  responses: Response[],
  regressors: Regressor[][],
  moments: Moments,
): LagTerm {
  const entries = regressors.flatMap((own, kernel) => own.map((regressor) => ({ regressor, kernel })));
  const correlations = lowerTriangle(entries, (a, b) => moments.correlations[a.kernel * responses.length + b.kernel]);
  const { means, matrix } = systemOf(batch, rows, regressors.flat(), correlations);
  const sumAddresses = entries.map(({ kernel }) => responses[kernel].sums.address);
  return batch.shared(['lag term', matrix.address, sumAddresses], () => {
    const lagged = batch.table(entries.map(({ regressor, kernel }) => laggedSum(batch, regressor, responses[kernel])));
    const sums = batch.table(sumAddresses);
    const scales = batch.constants(entries.map(({ kernel }) => 1 / moments.deviations[kernel]));
    const [size, values, scores] = [entries.length, batch.columns(), batch.columns(entries.length)];
    batch.add(loops.solve, values.address, scores.address, means.address, matrix.address, size, lagged, sums, scales);
    return { values, scores, lastEntry: batch.columnAt(matrix, correlations.length - 1) };
  });
}
