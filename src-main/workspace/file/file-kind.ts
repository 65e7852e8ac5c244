import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';

/** "SBWK", in the header field that SQLite reserves for the application. */
export const APPLICATION_ID = 0x5342574b;
export const PAGE_SIZE = 4096;

export const SQLITE_MAGIC = 'SQLite format 3\0';
const PAGE_SIZE_OFFSET = 16;
const APPLICATION_ID_OFFSET = 68;
/** Random bytes score 255 give or take 23. Text and other file formats score far more. */
const RANDOM_CHI_SQUARE_LIMIT = 480;

export type FileKind = 'missing' | 'empty' | 'plain' | 'encrypted' | 'foreign';

/** Judges a file without SQLite, which may write to what it opens. */
export function fileKind(path: string): FileKind {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) return 'missing';
  if (!status.isFile()) return 'foreign';
  if (status.size === 0) return 'empty';
  const page = firstPage(path);
  if (page.toString('latin1', 0, SQLITE_MAGIC.length) === SQLITE_MAGIC) {
    const ours = page.length >= APPLICATION_ID_OFFSET + 4 && page.readInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID;
    return ours ? 'plain' : 'foreign';
  }
  // An encrypted file has no header at all.
  return page.length === PAGE_SIZE && looksRandom(page) ? 'encrypted' : 'foreign';
}

/** Whether the file ends before its last page does. While a journal lies beside it, a write may be unfinished. */
export function isCutShort(path: string): boolean {
  const { size } = statSync(path);
  const page = firstPage(path);
  const inClear = page.toString('latin1', 0, SQLITE_MAGIC.length) === SQLITE_MAGIC;
  const pageSize = inClear ? page.readUInt16BE(PAGE_SIZE_OFFSET) || PAGE_SIZE : PAGE_SIZE;
  return size % pageSize !== 0 && !existsSync(`${path}-journal`) && statSync(path).size === size;
}

/** Never call this inside a transaction: on POSIX, closing any descriptor of a file drops the process's locks on it. */
function firstPage(path: string): Buffer {
  const page = Buffer.alloc(PAGE_SIZE);
  const descriptor = openSync(path, 'r');
  try {
    return page.subarray(0, readSync(descriptor, page, 0, PAGE_SIZE, 0));
  } finally {
    closeSync(descriptor);
  }
}

function looksRandom(bytes: Buffer): boolean {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const expected = bytes.length / 256;
  return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0) < RANDOM_CHI_SQUARE_LIMIT;
}
