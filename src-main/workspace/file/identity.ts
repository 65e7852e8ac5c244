import fs from 'node:fs';
import { SQLITE_MAGIC } from './file-kind.ts';

/** SQLite's magic words in a file in clear, and the key's salt in an encrypted one. */
const HEADER_BYTES = SQLITE_MAGIC.length;

/**
 * Tells whether a path still leads to the file that was opened, under the same key. SQLite finds a journal by the
 * path alone, so a connection to an earlier file would play a new one's journal into the wrong file, and delete it.
 */
export class FileIdentity {
  readonly #path: string;
  /** Kept open: on POSIX, closing any descriptor of a file drops all of the process's locks on it. */
  readonly #descriptor: number;
  #header: Buffer;

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = fs.openSync(path, 'r');
    this.#header = this.#readHeader();
  }

  get header(): Buffer {
    // A file that is being created has none yet.
    if (this.#header.length === 0) this.#header = this.#readHeader();
    return this.#header;
  }

  change(inClear: boolean): 'none' | 'gone' | 'replaced' {
    const atPath = fs.statSync(this.#path, { bigint: true, throwIfNoEntry: false });
    if (!atPath) return 'gone';
    // Windows lets no open file be replaced, and some of its drives have no steady file numbers.
    const moved = process.platform !== 'win32' && atPath.ino !== fs.fstatSync(this.#descriptor, { bigint: true }).ino;
    const rekeyed = this.header.length > 0 && inClear !== (this.header.toString('latin1') === SQLITE_MAGIC);
    return moved || rekeyed || !this.header.equals(this.#readHeader()) ? 'replaced' : 'none';
  }

  close(): void {
    fs.closeSync(this.#descriptor);
  }

  #readHeader(): Buffer {
    const header = Buffer.alloc(HEADER_BYTES);
    return header.subarray(0, fs.readSync(this.#descriptor, header, 0, HEADER_BYTES, 0));
  }
}
