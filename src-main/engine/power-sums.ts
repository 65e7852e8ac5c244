// The paper's two power CVTs take a third of a simulation's time, so each has a loop of its own. It takes three days to
// a turn, which keeps the lagged values in registers without moving them. Each writes h(P) to `into`, puts
// Σ h[t] h[t − d] for d = 0 to 3 in `products`, and returns Σ h. The arrays' lengths are multiples of three, with
// P = ½ in the spare places, where h is 0.

export function fillFourthPower(pit: Float64Array, into: Float64Array, products: Float64Array): number {
  let total = 0, sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, a = 0, b = 0, c = 0; // prettier-ignore
  for (let day = 2; day < pit.length; day += 3) {
    const u = pit[day - 2] - 0.5, v = pit[day - 1] - 0.5, w = pit[day] - 0.5; // prettier-ignore
    const x = u * u * (u * u) * 16, y = v * v * (v * v) * 16, z = w * w * (w * w) * 16; // prettier-ignore
    total += x + y + z;
    sum0 += x * x + y * y + z * z;
    sum1 += x * c + y * (x + z);
    sum2 += x * (b + z) + y * c;
    sum3 += x * a + y * b + z * c;
    into[day - 2] = a = x;
    into[day - 1] = b = y;
    into[day] = c = z;
  }
  return finish(products, total, sum0, sum1, sum2, sum3);
}

export function fillSquareRoot(pit: Float64Array, into: Float64Array, products: Float64Array): number {
  let total = 0, sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, a = 0, b = 0, c = 0; // prettier-ignore
  for (let day = 2; day < pit.length; day += 3) {
    const u = Math.abs(2 * pit[day - 2] - 1), v = Math.abs(2 * pit[day - 1] - 1), w = Math.abs(2 * pit[day] - 1); // prettier-ignore
    const x = Math.sqrt(u), y = Math.sqrt(v), z = Math.sqrt(w); // prettier-ignore
    total += x + y + z;
    sum0 += u + v + w;
    sum1 += x * c + y * (x + z);
    sum2 += x * (b + z) + y * c;
    sum3 += x * a + y * b + z * c;
    into[day - 2] = a = x;
    into[day - 1] = b = y;
    into[day] = c = z;
  }
  return finish(products, total, sum0, sum1, sum2, sum3);
}

function finish(products: Float64Array, total: number, sum0: number, sum1: number, sum2: number, sum3: number): number {
  products[0] = sum0;
  products[1] = sum1;
  products[2] = sum2;
  products[3] = sum3;
  return total;
}

/** The length to give those arrays. */
export function paddedLength(days: number): number {
  return 3 * Math.ceil(days / 3);
}
