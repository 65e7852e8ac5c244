// The algebra of a lag term, two samples to a vector. A matrix is the columns of its lower triangle, row after row.
import { columnAt, constant, entry, pair, samples, stride } from './batch';

function triangle(row: usize): usize {
  return (row * (row + 1)) / 2;
}

function copy(to: usize, from: usize): void {
  for (let at: usize = 0, end = samples * 8; at < end; at += 16) v128.store(to + at, v128.load(from + at));
}

function subtractProduct(from: usize, first: usize, second: usize): void {
  for (let at: usize = 0, end = samples * 8; at < end; at += 16) {
    v128.store(from + at, f64x2.sub(v128.load(from + at), f64x2.mul(v128.load(first + at), v128.load(second + at))));
  }
}

/** Sums and cross-products over the rows of a test: those over all days, less the few `unused` days. */
export function sumOverRows(
  sums: usize,
  matrix: usize,
  size: usize,
  sumTable: usize,
  productTable: usize,
  seriesTable: usize,
  unused: usize,
  unusedCount: usize,
  scratch: usize,
): void {
  for (let i: usize = 0; i < size; i++) copy(columnAt(sums, i), entry(sumTable, i));
  for (let k: usize = 0; k < triangle(size); k++) copy(columnAt(matrix, k), entry(productTable, k));
  const step = stride;
  for (let k: usize = 0; k < unusedCount; k++) {
    for (let i: usize = 0; i < size; i++) {
      const values = columnAt(scratch, i);
      const sum = columnAt(sums, i);
      let from = entry(seriesTable, i) + entry(unused, k) * 8;
      for (let at: usize = 0, end = samples * 8; at < end; at += 16, from += 2 * step) {
        const value = pair(from, from + step);
        v128.store(values + at, value);
        v128.store(sum + at, f64x2.sub(v128.load(sum + at), value));
      }
      for (let j: usize = 0; j <= i; j++)
        subtractProduct(columnAt(matrix, triangle(i) + j), values, columnAt(scratch, j));
    }
  }
}

/**
 * Centres the cross-products, multiplies them by the kernels' correlations, and factors them as numerics/cholesky.ts
 * does. `sums` become means. Where the matrix is singular its last entry becomes NaN.
 */
export function factor(
  sums: usize,
  matrix: usize,
  size: usize,
  productTable: usize,
  correlations: usize,
  rows: f64,
  singular: f64,
): void {
  for (let at: usize = 0; at < samples * 8; at += 16) {
    for (let i: usize = 0; i < size; i++) {
      const sum = v128.load(columnAt(sums + at, i));
      v128.store(columnAt(sums + at, i), f64x2.div(sum, f64x2.splat(rows)));
      const row = columnAt(matrix + at, triangle(i));
      for (let j: usize = 0; j <= i; j++) {
        const other = columnAt(matrix + at, triangle(j));
        let rest = f64x2.sub(v128.load(columnAt(row, j)), f64x2.mul(sum, v128.load(columnAt(sums + at, j))));
        rest = f64x2.mul(rest, v128.load64_splat(correlations + (triangle(i) + j) * 8));
        for (let k: usize = 0; k < j; k++) {
          rest = f64x2.sub(rest, f64x2.mul(v128.load(columnAt(row, k)), v128.load(columnAt(other, k))));
        }
        if (j < i) {
          v128.store(columnAt(row, j), f64x2.mul(rest, v128.load(columnAt(other, j))));
          continue;
        }
        const least = f64x2.mul(f64x2.splat(singular), v128.load(entry(productTable, triangle(i) + i) + at));
        const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(rest));
        v128.store(columnAt(row, i), v128.bitselect(inverse, f64x2.splat(NaN), f64x2.gt(rest, least)));
      }
    }
  }
}

/**
 * Each regressor's centred product with its kernel, times `scales`, is solved against the factor. That gives
 * independent standard `scores`, and the lag term is the sum of their squares.
 */
export function solve(
  term: usize,
  scores: usize,
  means: usize,
  matrix: usize,
  size: usize,
  laggedTable: usize,
  responseTable: usize,
  scales: usize,
): void {
  const end = samples * 8;
  for (let i: usize = 0; i < size; i++) {
    const score = columnAt(scores, i);
    const mean = columnAt(means, i);
    const lagged = entry(laggedTable, i);
    const response = entry(responseTable, i);
    const scale = v128.load64_splat(scales + i * 8);
    for (let at: usize = 0; at < end; at += 16) {
      const centred = f64x2.sub(v128.load(lagged + at), f64x2.mul(v128.load(mean + at), v128.load(response + at)));
      v128.store(score + at, f64x2.mul(centred, scale));
    }
    const row = columnAt(matrix, triangle(i));
    for (let k: usize = 0; k < i; k++) subtractProduct(score, columnAt(row, k), columnAt(scores, k));
    const inverse = columnAt(row, i);
    for (let at: usize = 0; at < end; at += 16) {
      const value = f64x2.mul(v128.load(score + at), v128.load(inverse + at));
      v128.store(score + at, value);
      v128.store(term + at, f64x2.add(i ? v128.load(term + at) : f64x2.splat(0), f64x2.mul(value, value)));
    }
  }
}

/**
 * T from a table of the kernels' sums: `quadraticForm` of their standard scores, in a square `factor` that all samples
 * share. `moments` has each kernel's expected sum and scale. T is infinite if any sum is.
 */
export function quadraticForms(
  forms: usize,
  sumTable: usize,
  size: usize,
  moments: usize,
  factor: usize,
  scratch: usize,
): void {
  const infinity = constant(Infinity);
  for (let at: usize = 0, end = samples * 8; at < end; at += 16) {
    let total = f64x2.splat(0);
    let infinite = total;
    for (let i: usize = 0; i < size; i++) {
      let rest = f64x2.sub(v128.load(entry(sumTable, i) + at), v128.load64_splat(moments + i * 16));
      rest = f64x2.mul(rest, v128.load64_splat(moments + i * 16, 8));
      infinite = v128.or(infinite, f64x2.eq(rest, infinity));
      const row = factor + i * size * 8;
      for (let k: usize = 0; k < i; k++) {
        rest = f64x2.sub(rest, f64x2.mul(v128.load64_splat(row + k * 8), v128.load(scratch + k * 16)));
      }
      rest = f64x2.mul(rest, v128.load64_splat(row + i * 8));
      v128.store(scratch + i * 16, rest);
      total = f64x2.add(total, f64x2.mul(rest, rest));
    }
    v128.store(forms + at, v128.bitselect(infinity, total, infinite));
  }
}

/** T plus the lag term. An infinite T stays so, unless the factor's last entry says that it is singular. */
export function addLagTerm(scores: usize, unconditional: usize, term: usize, lastEntry: usize): void {
  const infinity = constant(Infinity);
  for (let at: usize = 0, end = samples * 8; at < end; at += 16) {
    const level = v128.load(unconditional + at);
    const last = v128.load(lastEntry + at);
    const infinite = v128.and(f64x2.eq(level, infinity), f64x2.eq(last, last));
    v128.store(scores + at, v128.bitselect(level, f64x2.add(level, v128.load(term + at)), infinite));
  }
}
