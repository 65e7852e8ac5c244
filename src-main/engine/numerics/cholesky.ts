/** A pivot this small beside its column's scale is rounding noise, so the matrix is singular. */
export const SINGULAR = 1e-10;

/**
 * Overwrites the lower triangle of a row-major symmetric matrix with its Cholesky factor, the diagonal inverted.
 * Returns the first column that depends on the earlier ones, or -1.
 */
export function factor(matrix: Float64Array, size: number, scale: Float64Array): number {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column];
      for (let k = 0; k < column; k++) rest -= matrix[row * size + k] * matrix[column * size + k];
      if (column < row) matrix[row * size + column] = rest * matrix[column * size + column];
      else if (rest > SINGULAR * scale[row]) matrix[row * size + row] = 1 / Math.sqrt(rest);
      else return row;
    }
  }
  return -1;
}

/** v′ M⁻¹ v from the factor of M. May overwrite `vector`. */
export function quadraticForm(factored: Float64Array, size: number, vector: Float64Array): number {
  let total = 0;
  for (let row = 0; row < size; row++) {
    let rest = vector[row];
    for (let k = 0; k < row; k++) rest -= factored[row * size + k] * vector[k];
    rest *= factored[row * size + row];
    vector[row] = rest;
    total += rest * rest;
  }
  return total;
}
