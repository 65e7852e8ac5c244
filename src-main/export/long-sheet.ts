import { setImmediate } from 'node:timers/promises';
import { free } from '../engine/numerics/free.ts';
import type { Sheet, Value } from './sheets.ts';

/** Excel's last row, less the header. */
export const MOST_ROWS = 1_048_575;

/** A sheet that is too long to hold. Its rows are made as they are written, a portfolio at a time. */
export interface LongSheet extends Omit<Sheet, 'rows'> {
  parts: Iterable<Value[][]>;
}

/** Makes each item only when it is reached. */
export function* lazily<Item, Made>(items: Iterable<Item>, make: (item: Item, index: number) => Made): Generator<Made> {
  let index = 0;
  for (const item of items) yield make(item, index++);
}

export function inOnePart({ rows, ...sheet }: Sheet): LongSheet {
  return { ...sheet, parts: [rows] };
}

/** Frees each piece as it is copied, so that a large file is never in memory twice. The pieces must own their buffers. */
export function joinPieces(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
    free(piece);
  }
  return whole;
}

/** The C library gives a freed block of this size back to the system at once, and keeps smaller ones. */
const BLOCK_BYTES = 33 * 2 ** 20;

/** Makes a file from its pieces, and lets the work be cancelled between them. */
export async function gatherPieces(pieces: Iterable<Uint8Array>, signal?: AbortSignal): Promise<Uint8Array> {
  const gathered: Uint8Array[] = [];
  let [block, filled] = [new Uint8Array(0), 0];
  for (const piece of pieces) {
    if (filled + piece.length > block.length) {
      gathered.push(block.subarray(0, filled));
      [block, filled] = [new Uint8Array(Math.max(BLOCK_BYTES, piece.length)), 0];
    }
    block.set(piece, filled);
    filled += piece.length;
    await setImmediate(undefined, { signal });
  }
  return joinPieces([...gathered, block.subarray(0, filled)]);
}
