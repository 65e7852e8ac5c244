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

/** For the tables in which an entry without a portfolio writes: SQL for the institution of the row whose id is `touched`. */
const OWNERS = {
  book: 'SELECT institution FROM portfolios WHERE id = touched',
  // They are logged as one block, whose first rows may since have been deleted.
  data_versions: `SELECT iif(log_sequence = audit_log.sequence, p.institution, NULL)
    FROM data_versions v JOIN portfolios p ON p.id = v.portfolio_id WHERE v.id >= touched ORDER BY v.id LIMIT 1`,
  reviews: 'SELECT institution FROM reviews WHERE id = touched',
  signatures: 'SELECT institution FROM signatures s JOIN reviews w ON w.id = review_id WHERE s.id = touched',
  actions: 'SELECT institution FROM actions WHERE id = touched',
  action_states: 'SELECT institution FROM action_states s JOIN actions a ON a.id = action_id WHERE s.id = touched',
  attachments: 'SELECT institution FROM attachments f JOIN actions a ON a.id = action_id WHERE f.id = touched',
  report_runs: `SELECT institution FROM report_runs link JOIN runs r ON r.id = run_id
    JOIN portfolios p ON p.id = portfolio_id WHERE link.id = touched`,
};

const OWNER_OF_ROW = `CASE kind ${Object.entries(OWNERS)
  .map(([table, sql]) => `WHEN '${table}' THEN (${sql})`)
  .join(' ')} END`;

const IS_OF_INSTITUTION = `institution_key(?) = CASE
  WHEN portfolio_id IS NOT NULL THEN (SELECT institution_key(institution) FROM portfolios WHERE id = audit_log.portfolio_id)
  ELSE (
    SELECT iif(count(DISTINCT owner) = 1, min(owner), NULL) FROM (
      SELECT institution_key(${OWNER_OF_ROW}) AS owner FROM (
        SELECT value ->> 'table' AS kind, value ->> 'id' AS touched FROM json_each(audit_log.effects))))
  END`;

/** A daily file has one entry for all the portfolios that it extends. */
const IS_OF_PORTFOLIO = `portfolio_id = ? OR sequence IN (SELECT log_sequence FROM data_versions WHERE portfolio_id = ?)`;

export class AuditLog {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  head(): ChainHead {
    return { ...chainHead(this.#store) };
  }

  /** Newest first: all, one portfolio's, or those that concern one institution and no other. */
  page(request: PageRequest & { portfolioId?: number; institution?: string } = {}): Page<LogEntry> {
    const { portfolioId, institution } = request;
    const [condition, ...values] =
      portfolioId !== undefined
        ? [IS_OF_PORTFOLIO, portfolioId, portfolioId]
        : institution !== undefined
          ? [IS_OF_INSTITUTION, institution]
          : ['TRUE'];
    const source = `audit_log WHERE ${condition}`;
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
