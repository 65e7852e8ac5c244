import fs from 'node:fs';
import { UserError } from '../../user-error.ts';
import { record } from '../ledger/entry.ts';
import { automaticBackups, moveIntoPlace, partialOf, requireSound, writeCopy } from './backup.ts';
import { keyOf, rekey } from './connection.ts';
import { codeOf, inPlainWords } from './failures.ts';
import { fileKind } from './file-kind.ts';
import { clearLeftovers } from './leftovers.ts';
import { readerAccess, type Readers } from './readers.ts';
import { replacementOf, type Store } from './store.ts';

export interface PassphraseChange {
  /** Automatic backups that now open as the workspace does. */
  backupsChanged: string[];
  /** Automatic backups that could not be changed, and may be in clear. Tell the validator. */
  backupsUnchanged: string[];
}

function passphraseOf({ key }: Store): string | null {
  return typeof key === 'string' ? key : null;
}

/** Sets or changes the passphrase, or with null removes it. Whenever it is cut short, one of the two opens the file. */
export function changePassphrase(store: Store, next: string | null, readers?: Readers): PassphraseChange {
  if (next?.trim() === '') throw new UserError('A passphrase cannot be empty.');
  const previous = passphraseOf(store);
  if (previous === null && next === null) throw new UserError('This workspace has no passphrase.');
  const verb = previous === null ? 'Set' : next === null ? 'Removed' : 'Changed';
  clearLeftovers(store);
  const access = stageReplacement(store, next, (copy) => {
    copy.write(() => record(copy, 'passphrase', (entry) => entry.says(`${verb} the passphrase.`)));
    return readers && { ...readerAccess(copy), path: store.path };
  });
  readers?.close();
  try {
    replace(store, next);
  } catch (error) {
    readers?.open(readerAccess(store));
    throw error;
  }
  if (access) readers?.open(access);
  return changeBackups(store, previous, next);
}

export function passphraseIs(store: Store, candidate: string): boolean {
  const passphrase = passphraseOf(store);
  return passphrase !== null && keyOf(passphrase).equals(keyOf(candidate));
}

/** Finishes what a change of passphrase that was cut short may have left undone. The next opening tries again. */
export function encryptBackupsInClear(store: Store): void {
  const passphrase = passphraseOf(store);
  if (passphrase !== null) changeBackups(store, null, passphrase);
}

/** Writes a checked copy under the new key beside the file. Writers wait meanwhile, and readers do not. */
function stageReplacement<T>(store: Store, next: string | null, amend: (copy: Store) => T): T {
  const staged = replacementOf(store.path);
  const stage = (partial: string): T => {
    writeCopy(store, partial);
    rekey(partial, passphraseOf(store), next);
    const value = store.withOther(partial, next, (copy) => {
      requireSound(copy);
      return amend(copy);
    });
    keepAccess(store.path, partial);
    moveIntoPlace(partial, staged);
    return value;
  };
  const partial = partialOf(staged);
  try {
    return store.write(() => stage(partial));
  } catch (error) {
    for (const file of [partial, `${partial}-journal`, staged]) fs.rmSync(file, { force: true });
    throw error;
  }
}

/** The one step that changes the file. It holds no lock, so any write that comes first removes the replacement. */
function replace(store: Store, next: string | null): void {
  const staged = replacementOf(store.path);
  store.disconnect();
  inPlainWords(store.path, () => {
    try {
      moveIntoPlace(staged, store.path);
    } catch (error) {
      fs.rmSync(staged, { force: true });
      if (!['ENOENT', 'EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error))) throw error;
      throw new UserError(
        `${store.path} is in use by another window or command, so its passphrase is as it was. Close that, and try again.`,
        'busy',
      );
    }
    store.adopt(next);
  });
}

/** A workspace that was shared with a team stays so. */
function keepAccess(original: string, copy: string): void {
  const { mode, uid, gid } = fs.statSync(original);
  try {
    fs.chmodSync(copy, mode);
    fs.chownSync(copy, -1, gid);
    fs.chownSync(copy, uid, -1);
  } catch {
    // Only root may give a file away, and some drives have no owners.
  }
}

/** With no `previous`, only those in clear can be changed. */
function changeBackups(store: Store, previous: string | null, next: string | null): PassphraseChange {
  const change: PassphraseChange = { backupsChanged: [], backupsUnchanged: [] };
  for (const backup of automaticBackups(store.path)) {
    try {
      const from = fileKind(backup) === 'plain' ? null : (previous ?? undefined);
      if (from !== undefined && from !== next) store.withOther(backup, from, (other) => changeBackup(other, next));
      (from === undefined ? change.backupsUnchanged : change.backupsChanged).push(backup);
    } catch {
      change.backupsUnchanged.push(backup);
    }
  }
  return change;
}

function changeBackup(backup: Store, next: string | null): void {
  stageReplacement(backup, next, () => {});
  replace(backup, next);
}
