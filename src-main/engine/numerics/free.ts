/**
 * Gives back the memory of arrays that nothing will read again. V8 would first let tens of megabytes of them gather on
 * each thread. Every other view of the same buffers is emptied too.
 */
export function free(...arrays: ArrayBufferView[]): void {
  for (const buffer of new Set(arrays.map((array) => array.buffer as ArrayBuffer))) buffer.transfer(0);
}
