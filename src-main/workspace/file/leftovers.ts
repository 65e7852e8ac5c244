import fs from 'node:fs';
import { UserError } from '../../user-error.ts';
import { chainHead } from '../ledger/chain.ts';
import { AUTOMATIC_NAME, automaticBackups, filesNamed, PARTIAL_ENDING } from './backup.ts';
import { fileKind } from './file-kind.ts';
import type { Store } from './store.ts';

/** Version 0.1.0 changed a passphrase in place, and kept a copy under this name until it had finished. */
const SAFETY_COPY = 'passphrase-change';

const UNFINISHED = new RegExp(
  String.raw`^(before-${AUTOMATIC_NAME}\.)?replacement(${PARTIAL_ENDING})?$|^before-${AUTOMATIC_NAME}${PARTIAL_ENDING}$`,
);

/** Removes what a crash left beside a workspace that has just been found sound. */
export function clearLeftovers(store: Store): void {
  const unfinished = (): string[] => filesNamed(`${store.path}.`, UNFINISHED);
  try {
    // Whoever is still at work on such a file holds the write lock.
    if (unfinished().length > 0) store.write(() => unfinished().forEach((file) => fs.rmSync(file, { force: true })));
    for (const copy of automaticBackups(store.path, SAFETY_COPY)) if (holdsAllOf(store, copy)) fs.rmSync(copy);
  } catch {
    // They must not keep the workspace shut. The next opening tries again.
  }
}

/** The copy may be all that is left of a workspace that was ruined and then made anew. */
function holdsAllOf(store: Store, copy: string): boolean {
  const { sequence, hash } = store.withOther(copy, fileKind(copy) === 'plain' ? null : store.key, chainHead);
  return store.count('audit_log WHERE sequence = ? AND hash = ?', sequence, hash) === 1;
}

/** Adds to a refusal where everything can be found, if version 0.1.0 was cut short while it rewrote the file. */
export function withSafetyCopy(refusal: UserError, workspacePath: string): UserError {
  const copy = automaticBackups(workspacePath, SAFETY_COPY).at(-1);
  const unfinished = refusal.code === 'damaged' || fs.existsSync(`${workspacePath}-journal`);
  if (!copy || !unfinished) return refusal;
  return new UserError(
    `${refusal.message} A change of its passphrase was cut short: ${copy} holds the workspace as it was just before. Open that file under its own name, and do not put it in the workspace’s place.`,
    refusal.code,
  );
}
