/** The zeros on each side of a series. They bound the lags. */
export const MAX_LAGS = 64;

/** A value for each day, between zeros, so that a lagged read needs no test of its bounds. */
export class PaddedSeries {
  /** Day t is at t + MAX_LAGS. */
  readonly values: Float64Array;
  /** Day t is at t. Up to two zeros follow the last day, to make the length a multiple of three. */
  readonly inner: Float64Array;

  constructor(days: number) {
    const length = 3 * Math.ceil(days / 3);
    this.values = new Float64Array(length + 2 * MAX_LAGS);
    this.inner = this.values.subarray(MAX_LAGS, MAX_LAGS + length);
  }

  /** Σ h[t] g[t − offset], where g is `other`. */
  productWith(other: PaddedSeries, offset: number): number {
    const { inner } = this;
    const shift = MAX_LAGS - offset;
    let sum = 0;
    for (let day = 0; day < inner.length; day++) sum += inner[day] * other.values[day + shift];
    return sum;
  }

  /** Returns Σ h, and puts Σ h[t] h[t − d] in `products` for d = 0, 1, … There must be room for four. */
  sumWithProducts(products: Float64Array): number {
    const { inner } = this;
    // Three days to a turn, x, y and z, keep those of the turn before, a, b and c, in registers.
    let total = 0, sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, a = 0, b = 0, c = 0; // prettier-ignore
    for (let day = 2; day < inner.length; day += 3) {
      const x = inner[day - 2], y = inner[day - 1], z = inner[day]; // prettier-ignore
      total += x + y + z;
      sum0 += x * x + y * y + z * z;
      sum1 += x * c + y * (x + z);
      sum2 += x * (b + z) + y * c;
      sum3 += x * a + y * b + z * c;
      a = x;
      b = y;
      c = z;
    }
    products[0] = sum0;
    products[1] = sum1;
    products[2] = sum2;
    products[3] = sum3;
    for (let offset = 4; offset < products.length; offset++) products[offset] = this.productWith(this, offset);
    return total;
  }
}
