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
  EIO: 'the disk or network share failed to answer',
  ENAMETOOLONG: 'the name is too long',
};

const NO_ROOM: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full, as far as your quota goes',
  EFBIG: 'the disk is full, or takes no file this large',
};

/** Words a want of room, wherever it is met. Another program, such as the printing browser, names it only in its message. */
export function diskFull(error: unknown, what: string): UserError | null {
  if (!(error instanceof Error) || error instanceof UserError) return null;
  const code = (error as NodeJS.ErrnoException).code ?? /\b(ENOSPC|EDQUOT|EFBIG)\b/.exec(error.message)?.[0] ?? '';
  return NO_ROOM[code] ? new UserError(`${what}: ${NO_ROOM[code]}. Free some space and try again.`, 'disk-full') : null;
}

/** Words the failures that a validator can mend, and passes any other on. */
export function fileError(error: unknown, what: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new UserError(`${what}: ${cause}.`) : (diskFull(error, what) ?? error);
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
