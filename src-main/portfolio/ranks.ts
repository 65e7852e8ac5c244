/** How many values of a sorted array are below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** In any order. A blank is never counted. */
export function countAtLeast(values: Float64Array, least: number): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (values[index] >= least) count++;
  return count;
}

export function sortedFinite(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  let end = sorted.length;
  // Typed arrays sort NaN last.
  while (end > 0 && Number.isNaN(sorted[end - 1])) end--;
  return sorted.subarray(0, end);
}

/** Ties share their lowest rank, and NaN stays NaN. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = sortedFinite(values);
  return values.map((value) => (Number.isNaN(value) ? NaN : countBelow(sorted, value)));
}

/** Of the values that are not blank, and NaN where there are none. */
export function median(values: Float64Array): number {
  const sorted = sortedFinite(values);
  return sorted[sorted.length >> 1] ?? NaN;
}
