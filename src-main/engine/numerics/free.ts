/**
 * Gives back the memory of arrays that nothing will read again. V8 would first let tens of megabytes of them gather on
 * each thread. Every other view of the same buffers is emptied too.
 */
export function free(...arrays: ArrayBufferView[]): void {
  for (const buffer of new Set(arrays.map((array) => array.buffer as ArrayBuffer))) buffer.transfer(0);
}

/**
 * For an array from another thread that is to be kept. Each thread has a heap of its own in glibc, which stays as large
 * as the most that was ever held in it, so what is kept should lie in one.
 */
export function movedHere<Values extends Float64Array | Int32Array>(values: Values): Values {
  const copy = values.slice() as Values;
  free(values);
  return copy;
}
