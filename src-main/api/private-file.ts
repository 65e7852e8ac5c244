import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { renameWithRetry } from '../files.ts';
import { UserError } from '../user-error.ts';
import { WORKSPACE_EXTENSION } from '../workspace/index.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

/** Words the failures that a validator can mend, and passes any other on. */
export function fileError(error: unknown, what: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new UserError(`${what}: ${cause}.`) : error;
}

/** Readable by its owner alone, and whole or not at all. */
export function writePrivately(file: string, contents: string | Uint8Array): void {
  if (file.toLowerCase().endsWith(WORKSPACE_EXTENSION))
    throw new UserError(`${file} is a workspace’s name. Choose another.`);
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    fs.writeFileSync(partial, contents, { mode: 0o600, flag: 'wx', flush: true });
    renameWithRetry(partial, file);
  } catch (error) {
    if (fs.existsSync(partial)) fs.rmSync(partial);
    throw fileError(error, `${file} cannot be written`);
  }
}
