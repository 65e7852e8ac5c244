// AssemblyScript. Every function works on a whole batch of samples, through addresses that ../batch.ts hands out.
// A *series* has a row of doubles for each sample, with zeros between the rows. A *column* has one double for each.

/** A multiple of four. */
export let samples: usize = 0;
/** Bytes: of a row's days, and from one row to the next. */
export let rowBytes: usize = 0;
export let stride: usize = 0;

export function setBatch(sampleCount: usize, days: usize, rowStride: usize): void {
  samples = sampleCount;
  rowBytes = days * 8;
  stride = rowStride;
}

export function columnAt(columns: usize, index: usize): usize {
  return columns + index * samples * 8;
}

export function pair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function storeLanes(first: usize, second: usize, vector: v128): void {
  v128.store64_lane(first, vector, 0);
  v128.store64_lane(second, vector, 1);
}

export function sumOfLanes(vector: v128): f64 {
  return f64x2.extract_lane(vector, 0) + f64x2.extract_lane(vector, 1);
}

/** A *table* is an array of addresses. */
export function entry(table: usize, index: usize): usize {
  return load<u32>(table + index * 4);
}

/** V8 builds a literal vector afresh at each use, even inside a loop, but keeps one that it has loaded. Address 0 is free. */
export function constant(value: f64): v128 {
  store<f64>(0, value);
  return v128.load64_splat(0);
}
