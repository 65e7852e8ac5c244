import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { record } from '../ledger/entry.ts';
import { getReview, reviewTitle } from '../reviews.ts';
import { requiredLine } from '../text.ts';
import { refuseSamePerson } from './run-notes.ts';

export const ROLES = ['preparer', 'reviewer'] as const;
export type Role = (typeof ROLES)[number];

export interface Signature {
  id: number;
  /** As it was typed. No name is authenticated. */
  name: string;
  at: string;
  actor: string;
}

export interface Signed extends Record<Role, Signature | null> {
  /** The review has changed since someone signed it, and that signature has not been given again. */
  lapsed: boolean;
}

/** A signature holds for the review as it then stood, which `signedHash` identifies. */
export class Signatures {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  sign(reviewId: number, role: Role, givenName: string, signedHash: string): void {
    const store = this.#store;
    const name = requiredLine(givenName, `The ${role}’s name`);
    store.write(() => {
      const title = reviewTitle(getReview(store, reviewId));
      const signed = this.of(reviewId, signedHash);
      if (signed[role]?.name === name) return;
      if (role === 'reviewer') {
        if (!signed.preparer)
          throw new UserError(`The preparer must sign ${title}, as it now stands, before the reviewer.`);
        refuseSamePerson(signed.preparer.name, name);
      }
      record(store, 'signature', (entry) => {
        const { at, actor } = entry;
        entry.insert('signatures', { review_id: reviewId, role, name, signed_hash: signedHash, at, actor });
        entry.says(`${name} signed ${title} as its ${role}.`);
      });
    });
  }

  /** Those that hold for the review as it stands. The reviewer's must follow the preparer's. */
  of(reviewId: number, signedHash: string): Signed {
    const all = this.#store.all<Signature & { role: Role; hash: string }>(
      'SELECT id, role, name, signed_hash AS hash, at, actor FROM signatures WHERE review_id = ? ORDER BY id',
      reviewId,
    );
    const latest = (role: Role, afterId = 0): Signature | null => {
      const found = all.findLast((one) => one.role === role && one.id > afterId);
      return found?.hash === signedHash ? { id: found.id, name: found.name, at: found.at, actor: found.actor } : null;
    };
    const preparer = latest('preparer');
    return { preparer, reviewer: preparer && latest('reviewer', preparer.id), lapsed: all.length > 0 && !preparer };
  }
}
