import type { Store } from './file/store.ts';
import { chainHead, type ChainHead } from './ledger/chain.ts';
import type { LogAction } from './ledger/entry.ts';
import { limitAndOffset, type Page, type PageRequest } from './page.ts';

export interface LogEntry {
  sequence: number;
  at: string;
  actor: string;
  action: LogAction;
  /** The portfolio may since have been deleted. */
  portfolioId: number | null;
  sentence: string;
  hash: string;
}

export class AuditLog {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  head(): ChainHead {
    return { ...chainHead(this.#store) };
  }

  /** Newest first. */
  page(request: PageRequest & { portfolioId?: number } = {}): Page<LogEntry> {
    const values = request.portfolioId === undefined ? [] : [request.portfolioId];
    const source = values.length === 0 ? 'audit_log' : 'audit_log WHERE portfolio_id = ?';
    return this.#store.read(() => ({
      rows: this.#store.all<LogEntry>(
        `SELECT sequence, at, actor, action, portfolio_id AS portfolioId, sentence, hash
         FROM ${source} ORDER BY sequence DESC LIMIT ? OFFSET ?`,
        ...values,
        ...limitAndOffset(request),
      ),
      total: this.#store.count(source, ...values),
    }));
  }
}
