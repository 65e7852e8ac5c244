import { UserError } from '../../user-error.ts';
import { altered, notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { isAsLogged } from '../ledger/chain.ts';
import { record } from '../ledger/entry.ts';
import { sha256 } from '../ledger/hash.ts';
import { getPortfolio, titleOf } from '../portfolios.ts';
import { quoted, requiredLine } from '../text.ts';

export const LARGEST_ATTACHMENT_MB = 10;

/** An action, or the exception of a portfolio's day. */
export type AttachedTo = { actionId: number } | { portfolioId: number; day: string };

export interface Attachment {
  id: number;
  actionId: number | null;
  /** Null for an action on a whole book. */
  portfolioId: number | null;
  day: string | null;
  name: string;
  /** In bytes. */
  size: number;
  sha256: string;
  at: string;
  actor: string;
}

type Subject = Pick<Attachment, 'actionId' | 'portfolioId' | 'day'>;

const SELECT =
  'SELECT id, action_id AS actionId, portfolio_id AS portfolioId, day, name, size, sha256, at, actor FROM attachments';

/** Evidence, such as the bank's letter, kept byte for byte. */
export class Attachments {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The same file again changes nothing. */
  add(to: AttachedTo, { bytes, ...file }: { name: string; bytes: Uint8Array }): Attachment {
    const store = this.#store;
    const name = requiredLine(file.name, 'A file’s name');
    if (bytes.length === 0) throw new UserError(`${name} is empty, so it was not attached.`);
    if (bytes.length > LARGEST_ATTACHMENT_MB * 2 ** 20) {
      throw new UserError(`${name} was not attached: it is over the limit of ${LARGEST_ATTACHMENT_MB} MB.`);
    }
    const hash = sha256(bytes);
    return store.write(() => {
      const subject = this.#subjectOf(to);
      const { actionId, portfolioId, day } = subject;
      const same = store.one<Attachment>(
        `${SELECT} WHERE action_id IS ? AND portfolio_id IS ? AND day IS ? AND name = ? AND sha256 = ?`,
        ...[actionId, portfolioId, day, name, hash],
      );
      if (same) return same;
      return record(store, 'attachment', (entry) => {
        const id = entry.insert('attachments', {
          action_id: actionId,
          portfolio_id: portfolioId,
          day,
          name,
          size: bytes.length,
          sha256: hash,
          at: entry.at,
          actor: entry.actor,
          log_sequence: entry.sequence,
        });
        entry.insert('attachment_files', { id, bytes });
        entry.says(`Attached ${quoted(name)}, with SHA-256 ${hash}, to ${this.#wordsFor(subject)}.`, portfolioId);
        return this.get(id);
      });
    });
  }

  /** For a file that was attached by mistake. The log keeps its name and hash. */
  remove(id: number): void {
    this.#store.write(() => {
      const attachment = this.get(id);
      record(this.#store, 'attachment', (entry) => {
        for (const table of ['attachment_files', 'attachments'] as const) entry.delete(table, 'id = ?', id);
        entry.says(`Removed ${quoted(attachment.name)} from ${this.#wordsFor(attachment)}.`, attachment.portfolioId);
      });
    });
  }

  get(id: number): Attachment {
    const attachment = this.#store.one<Attachment>(`${SELECT} WHERE id = ?`, id);
    if (!attachment) throw notFound(`attachment ${id}`);
    return attachment;
  }

  /** Oldest first. */
  list(): Attachment[] {
    return this.#store.all(`${SELECT} ORDER BY id`);
  }

  /** Refuses with the code `damaged` if it is not what was attached. */
  file(id: number): { name: string; bytes: Uint8Array } {
    const store = this.#store;
    return store.read(() => {
      const { name, sha256: hash } = this.get(id);
      const [row] = store.all<{ id: number; log_sequence: number }>('SELECT * FROM attachments WHERE id = ?', id);
      const file = store.one<{ bytes: Buffer }>('SELECT bytes FROM attachment_files WHERE id = ?', id);
      if (!file || sha256(file.bytes) !== hash || !isAsLogged(store, 'attachments', row)) {
        throw altered(`The attached file ${quoted(name)}`);
      }
      return { name, bytes: file.bytes };
    });
  }

  #subjectOf(to: AttachedTo): Subject {
    if ('day' in to) return { actionId: null, portfolioId: getPortfolio(this.#store, to.portfolioId).id, day: to.day };
    const action = this.#store.one<{ id: number | null }>(
      'SELECT portfolio_id AS id FROM actions WHERE id = ?',
      to.actionId,
    );
    if (!action) throw notFound(`action ${to.actionId}`);
    return { actionId: to.actionId, portfolioId: action.id, day: null };
  }

  #wordsFor({ actionId, portfolioId, day }: Subject): string {
    if (actionId !== null || portfolioId === null) return `action ${actionId}`;
    return `the exception of ${titleOf(getPortfolio(this.#store, portfolioId))} on ${day}`;
  }
}
