import { UserError } from '../../user-error.ts';

export function damaged(path: string, detail = 'SQLite cannot read all of it'): UserError {
  return new UserError(
    `The workspace ${path} is damaged: ${detail}. It has not been changed. Use a backup.`,
    'damaged',
  );
}

export function notAWorkspace(path: string): UserError {
  return new UserError(`${path} is not a Spectral Backtest workspace. It has not been changed.`, 'not-a-workspace');
}

export function newerVersion(path: string): UserError {
  return new UserError(
    `The workspace ${path} was written by a newer version of Spectral Backtest. Install that version to open it. It has not been changed.`,
    'newer-version',
  );
}

export function wrongPassphrase(path: string): UserError {
  return new UserError(`That passphrase does not open the workspace ${path}.`, 'wrong-passphrase');
}

export function moved(path: string): UserError {
  return new UserError(`${path} was moved or replaced while it was open. Open it again.`, 'not-found');
}

export function changedElsewhere(path: string): UserError {
  return new UserError(
    `The workspace ${path} was replaced while it was open here. Its passphrase may have been changed elsewhere. Open it again.`,
    'passphrase-needed',
  );
}

export function altered(what: string): UserError {
  return new UserError(
    `${what} no longer matches what was recorded, so it cannot be used. Verify the workspace, and use a backup.`,
    'damaged',
  );
}

export function notFound(what: string): UserError {
  return new UserError(`There is no ${what} in this workspace.`, 'not-found');
}

/** A change that was not stored. Where earlier steps of the same work were, `trouble` is told in place of the message. */
export class NotSaved extends UserError {
  readonly trouble: string;

  constructor(cause: string, advice: string, code: string) {
    // A query can find the file busy or closed to it too, and had nothing to save.
    const outcome = code === 'disk-full' ? ', so this was not saved' : '. Nothing was changed';
    super(`${cause}${outcome}. ${advice}`.trim(), code);
    this.trouble = `${cause}. ${advice}`.trim();
  }
}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Puts a failure of SQLite or of the file system in plain words. Any other error comes back as it is. */
export function explained(error: unknown, path: string): unknown {
  const code = codeOf(error);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)$/.test(code)) {
    return new NotSaved(
      `The disk that holds ${path} is full`,
      'Everything saved before is safe. Free some space and try again.',
      'disk-full',
    );
  }
  // SQLite reports a quota or a limit on file size as a plain failure to write.
  if (code === 'SQLITE_IOERR_WRITE') {
    return new NotSaved(
      `${path} could not be written`,
      'The disk may be full, over its quota or disconnected. Everything saved before is safe.',
      'disk-full',
    );
  }
  if (/^(SQLITE_BUSY|EBUSY)/.test(code)) {
    return new NotSaved(
      `${path} is busy: another window or command is using it`,
      'Try again when that has finished.',
      'busy',
    );
  }
  if (code === 'SQLITE_READONLY_DBMOVED') return moved(path);
  if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/.test(code)) {
    return new NotSaved(`${path} or its folder is read-only, or is not open to you`, '', 'no-access');
  }
  if (/^(SQLITE_IOERR|EIO$)/.test(code)) {
    return new UserError(
      `The disk or network share that holds ${path} failed to answer. Check it, open the workspace again, and look whether your last change is there.`,
      'disk-failure',
    );
  }
  if (/^(ENOENT|ENOTDIR)$/.test(code)) return new UserError(`${path} or its folder does not exist.`, 'not-found');
  if (code.startsWith('SQLITE_CORRUPT')) return damaged(path);
  if (code === 'SQLITE_NOTADB') return changedElsewhere(path);
  return error;
}

export function inPlainWords<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(error, path);
  }
}
