import { rmSync } from 'node:fs';
import { UserError } from '../../user-error.ts';
import { record } from '../ledger/entry.ts';
import { automaticBackups, backUpAutomatically, checkCopy } from './backup.ts';
import { keyOf, rekey } from './connection.ts';
import { explained, inPlainWords } from './failures.ts';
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

  // A journal cannot be trusted to undo a rewrite from one key to another, so a whole copy stands by.
  const safetyCopy = backUpAutomatically(store, OCCASION);
  store.close();
  try {
    rekey(store.path, previous, next, store.busyTimeoutMs);
  } catch (error) {
    resume(store, previous, safetyCopy);
    throw explained(error, store.path);
  }
  resume(store, next, safetyCopy);

  const change = changeBackups(store.path, previous, next);
  const verb = previous === null ? 'Set' : next === null ? 'Removed' : 'Changed';
  store.write(() => record(store, 'passphrase', (entry) => entry.says(`${verb} the passphrase.`)));
  return change;
}

export function passphraseIs(store: Store, candidate: string): boolean {
  return store.passphrase !== null && keyOf(store.passphrase).equals(keyOf(candidate));
}

/** Copies left by a change of passphrase that was cut short. */
export function safetyCopies(workspacePath: string): string[] {
  return automaticBackups(workspacePath, OCCASION);
}

export function interruptedChange(workspacePath: string, safetyCopy: string): UserError {
  return new UserError(
    `The workspace ${workspacePath} is damaged: a change of its passphrase was cut short. ${safetyCopy} holds everything, and opens as the workspace did before the change.`,
    'damaged',
  );
}

/** The safety copy goes only once the workspace has been read from end to end. */
function resume(store: Store, passphrase: string | null, safetyCopy: string): void {
  try {
    inPlainWords(store.path, () => {
      checkCopy(store.path, passphrase);
      store.reconnect(passphrase);
    });
  } catch (error) {
    if (error instanceof UserError && error.code === 'busy') throw error;
    throw interruptedChange(store.path, safetyCopy);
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
