import type { Store } from './file/store.ts';
import { DataVersions } from './data/versions.ts';
import { notFound } from './file/failures.ts';
import { record } from './ledger/entry.ts';
import { getPortfolio, titleOf } from './portfolio-rows.ts';
import { line, quoted, required } from './text.ts';

export interface Dismissal {
  id: number;
  key: string;
  /** The doubt as it was worded then. */
  message: string;
  reason: string;
  at: string;
  actor: string;
  /** The data that the validator had before them. */
  dataVersionId: number;
}

/** The doubts about a portfolio's data that a validator has dismissed. What a key means is the caller's matter. */
export class Doubts {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  dismiss(portfolioId: number, doubt: { key: string; message: string }, reason: string): void {
    this.#store.write(() => this.#append(portfolioId, doubt, required(reason, 'The reason')));
  }

  /** Takes a dismissal back. */
  reinstate(portfolioId: number, key: string): void {
    this.#store.write(() => {
      const dismissal = this.dismissals(portfolioId).find((each) => each.key === key);
      if (!dismissal) throw notFound('such dismissed doubt');
      this.#append(portfolioId, dismissal, null);
    });
  }

  /** Those in force, oldest first. */
  dismissals(portfolioId: number): Dismissal[] {
    return this.#store.all(
      `SELECT id, key, message, reason, at, actor, data_version_id AS dataVersionId FROM dismissals
       WHERE id IN (SELECT max(id) FROM dismissals WHERE portfolio_id = ? GROUP BY key) AND reason IS NOT NULL ORDER BY id`,
      portfolioId,
    );
  }

  #append(portfolioId: number, { key, message }: { key: string; message: string }, reason: string | null): void {
    const store = this.#store;
    const doubt = `the doubt ${quoted(line(message))} about ${titleOf(getPortfolio(store, portfolioId))}`;
    record(store, 'dismissal', (entry) => {
      entry.insert('dismissals', {
        portfolio_id: portfolioId,
        data_version_id: new DataVersions(store).latest(portfolioId).id,
        key,
        message: line(message),
        at: entry.at,
        actor: entry.actor,
        reason,
      });
      entry.says(reason === null ? `Reinstated ${doubt}.` : `Dismissed ${doubt}. Reason: ${line(reason)}`, portfolioId);
    });
  }
}
