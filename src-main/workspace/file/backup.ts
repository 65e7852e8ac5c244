import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { realPath, renameWithRetry } from '../../files.ts';
import { UserError } from '../../user-error.ts';
import { connect, integrityProblems } from './connection.ts';
import { damaged, inPlainWords } from './failures.ts';
import type { Store } from './store.ts';

export const OWNER_ONLY = 0o600;

export const AUTOMATIC_NAME = String.raw`[a-z\d-]+\.\d{8}T\d{9}Z\.sbw`;
export const PARTIAL_ENDING = String.raw`\.[\da-f]{8}\.partial(-journal)?`;

export interface BackupOptions {
  /** Replace a file that is there. Without it such a file is refused with the code `exists`. */
  overwrite?: boolean;
}

/** A folder's path, with or without the extension put behind it, would give a hidden file or one named like the folder. */
export function requireFileName(given: string, purpose: string): void {
  const folder = given.replace(/(?<=^|[\\/])\.*(\.sbw)?$/i, '');
  if (folder === '' || /[\\/]$/.test(folder)) {
    throw new UserError(`${path.resolve(folder)} is a folder. Give the ${purpose} a file name.`);
  }
}

/** Writes a checked copy under the workspace's own passphrase. It appears whole or not at all. Returns its path. */
export function backUp(store: Store, toPath: string, { overwrite = false }: BackupOptions = {}): string {
  requireFileName(toPath, 'backup');
  const target = path.resolve(toPath);
  return inPlainWords(target, () => {
    refuseTarget(store.path, target, overwrite);
    const partial = partialOf(target);
    try {
      writeCopy(store, partial);
      store.withOther(partial, store.key, requireSound);
      // SQLite would play the journal of the file being replaced into the copy.
      fs.rmSync(`${target}-journal`, { force: true });
      moveIntoPlace(partial, target);
      return target;
    } finally {
      removePartials(target);
    }
  });
}

/** Beside the workspace: `book.sbw` gives `book.sbw.before-format-2.20270105T093000123Z.sbw`. */
export function backUpAutomatically(store: Store, occasion: string): string {
  return backUp(store, `${store.path}.before-${occasion}.${new Date().toISOString().replace(/[-:.]/g, '')}.sbw`);
}

/** Oldest first for each occasion. */
export function automaticBackups(workspacePath: string, occasion = ''): string[] {
  return filesNamed(`${workspacePath}.before-`, new RegExp(`^(?=${occasion})${AUTOMATIC_NAME}$`));
}

/** A name under which to write a file until it is whole. */
export function partialOf(file: string): string {
  return `${file}.${randomUUID().slice(0, 8)}.partial`;
}

/** Also those that a crash left earlier. */
function removePartials(file: string): void {
  for (const partial of filesNamed(file, new RegExp(`^${PARTIAL_ENDING}$`))) fs.rmSync(partial, { force: true });
}

/** Under the same key. It has a connection of its own, so that the store may hold the write lock meanwhile. */
export function writeCopy(store: Store, copy: string): void {
  fs.writeFileSync(copy, '', { flag: 'wx', mode: OWNER_ONLY });
  store.whenFree(() => {
    const connection = connect(store.path, store.key);
    try {
      connection.prepare('VACUUM INTO ?').run(copy);
    } finally {
      connection.close();
    }
  });
}

export function requireSound(store: Store): void {
  if (store.read(() => integrityProblems(store.connection, 'quick_check')).length > 0) throw damaged(store.path);
}

/** The file is on disk before it has the name, and the name is when this returns. */
export function moveIntoPlace(from: string, to: string): void {
  flush(from, 'r+');
  renameWithRetry(from, to);
  flushFolder(path.dirname(to));
}

export function filesNamed(start: string, rest: RegExp): string[] {
  const [folder, prefix] = [path.dirname(start), path.basename(start)];
  try {
    return fs
      .readdirSync(folder)
      .filter((name) => name.startsWith(prefix) && rest.test(name.slice(prefix.length)))
      .sort()
      .map((name) => path.join(folder, name));
  } catch {
    // A folder may let a file be opened and yet not be listed.
    return [];
  }
}

function refuseTarget(workspacePath: string, target: string, overwrite: boolean): void {
  const own = fs.statSync(workspacePath, { bigint: true, throwIfNoEntry: false });
  const existing = fs.statSync(target, { bigint: true, throwIfNoEntry: false });
  const resolved = path.join(realPath(path.dirname(target)), path.basename(target));
  // Some network file systems give every file the number 0, and many ignore case.
  const sameFile = existing && own && own.ino !== 0n && own.ino === existing.ino && own.dev === existing.dev;
  const ownNames = ['', '-journal', '-wal', '-shm', '.replacement'].map((suffix) =>
    (workspacePath + suffix).toLowerCase(),
  );
  if (sameFile || ownNames.includes(resolved.toLowerCase())) {
    throw new UserError(`${target} is the workspace itself. Choose another name for the backup.`);
  }
  if (existing?.isDirectory()) throw new UserError(`${target} is a folder. Give the backup a file name.`);
  if (existing && !overwrite) throw new UserError(`${target} exists. Choose another name for the backup.`, 'exists');
}

function flush(file: string, flags: string): void {
  const descriptor = fs.openSync(file, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function flushFolder(folder: string): void {
  try {
    flush(folder, 'r');
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}
