import { rmSync } from 'node:fs';
import { UserError } from '../../user-error.ts';
import { record } from '../ledger/entry.ts';
import { automaticBackups, backUpAutomatically, checkCopy, removeUnfinishedBackups } from './backup.ts';
import { keyOf, rekey } from './connection.ts';
import { codeOf, damaged, explained } from './failures.ts';
import { fileKind } from './file-kind.ts';
import type { Store } from './store.ts';

const OCCASION = 'passphrase-change';

export interface PassphraseChange {
  /** Automatic backups that now open as the workspace does. */
  backupsChanged: string[];
  /** Automatic backups that could not be changed, and may be in clear. Tell the validator. */
  backupsUnchanged: string[];
}

/** Sets or changes the passphrase, or with null removes it. */
export function changePassphrase(store: Store, next: string | null): PassphraseChange {
  if (next?.trim() === '') throw new UserError('A passphrase cannot be empty.');
  const previous = store.passphrase;
  if (previous === null && next === null) throw new UserError('This workspace has no passphrase.');

  removeUnfinishedBackups(store.path);
  // A journal cannot be trusted to undo a rewrite from one key to another, so a whole copy stands by.
  const safetyCopy = backUpAutomatically(store, OCCASION);
  store.disconnect(previous);
  try {
    rekey(store.path, previous, next, store.busyTimeoutMs);
  } catch (error) {
    discardIfSound(store, safetyCopy);
    throw explained(error, store.path);
  }
  store.disconnect(next);
  discardIfSound(store, safetyCopy);

  const change = changeBackups(store.path, previous, next);
  const verb = previous === null ? 'Set' : next === null ? 'Removed' : 'Changed';
  store.write(() => record(store, 'passphrase', (entry) => entry.says(`${verb} the passphrase.`)));
  return change;
}

export function passphraseIs(store: Store, candidate: string): boolean {
  return store.passphrase !== null && keyOf(store.passphrase).equals(keyOf(candidate));
}

/** Adds to a refusal where everything can be found, if a change of passphrase was cut short. */
export function withSafetyCopy(refusal: UserError, workspacePath: string): UserError {
  const copy = automaticBackups(workspacePath, OCCASION).at(-1);
  if (!copy) return refusal;
  return new UserError(
    `${refusal.message} A change of its passphrase was cut short: ${copy} holds the workspace as it was just before.`,
    refusal.code,
  );
}

/** Finishes what a change of passphrase that was cut short may have left undone. */
export function encryptBackupsInClear(workspacePath: string, passphrase: string): void {
  for (const backup of automaticBackups(workspacePath)) {
    try {
      if (fileKind(backup) === 'plain') rekey(backup, null, passphrase);
    } catch {
      // A backup that cannot be written must not keep the workspace shut. The next opening tries again.
    }
  }
}

/** The safety copy goes only once the workspace has been read from end to end. */
function discardIfSound(store: Store, safetyCopy: string): void {
  try {
    checkCopy(store.path, store.passphrase, store.busyTimeoutMs);
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) return;
    store.close();
    throw withSafetyCopy(damaged(store.path), store.path);
  }
  rmSync(safetyCopy, { force: true });
}

function changeBackups(workspacePath: string, previous: string | null, next: string | null): PassphraseChange {
  const change: PassphraseChange = { backupsChanged: [], backupsUnchanged: [] };
  for (const backup of automaticBackups(workspacePath)) {
    try {
      const from = fileKind(backup) === 'plain' ? null : previous;
      if (from !== next) rekey(backup, from, next);
      checkCopy(backup, next);
      change.backupsChanged.push(backup);
    } catch {
      change.backupsUnchanged.push(backup);
    }
  }
  return change;
}
