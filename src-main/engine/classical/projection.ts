import { SINGULAR } from '../numerics/cholesky.ts';

/**
 * The squared length of y's projection on the columns of X, and their rank, from the lower triangle of X′X (row-major)
 * and X′y. It overwrites both. A column that depends on the earlier ones is passed over, whatever its unit.
 */
export function projection(gram: Float64Array, products: Float64Array): { squaredLength: number; rank: number } {
  const size = products.length;
  let squaredLength = 0;
  let rank = 0;
  for (let row = 0; row < size; row++) {
    const start = row * size;
    let pivot = gram[start + row];
    let product = products[row];
    for (let column = 0; column < row; column++) {
      let rest = gram[start + column];
      for (let k = 0; k < column; k++) rest -= gram[start + k] * gram[column * size + k];
      rest *= gram[column * size + column];
      gram[start + column] = rest;
      pivot -= rest * rest;
      product -= rest * products[column];
    }
    const inverse = pivot > SINGULAR * gram[start + row] ? 1 / Math.sqrt(pivot) : 0;
    gram[start + row] = inverse;
    products[row] = product * inverse;
    squaredLength += products[row] ** 2;
    if (inverse > 0) rank++;
  }
  return { squaredLength, rank };
}
