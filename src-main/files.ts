// File operations that Windows refuses where other systems do not.
import fs from 'node:fs';
import path from 'node:path';

/** What Windows answers while a virus scanner or an indexer holds a file that was just written. */
const HELD_BY_ANOTHER = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MILLISECONDS = [10, 20, 40, 80, 160, 320, 640, 1280];

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function renameWithRetry(from: string, to: string): void {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!HELD_BY_ANOTHER.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      sleep(pause);
    }
  }
  fs.renameSync(from, to);
}

/** Private to its owner, if it is new. It looks first, because even a recursive `mkdir` fails at a drive's root. */
export function ensureFolder(folder: string): void {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  }
}

/** With links resolved, and in the case that the disk has. RAM disks and some virtual drives cannot tell that. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return fs.realpathSync(path.resolve(file));
  }
}
