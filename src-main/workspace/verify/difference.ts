import { capitalised } from '../../words.ts';
import type { Store } from '../file/store.ts';
import type { Row } from '../ledger/hash.ts';
import { claimedPortfolio, rowName, type Table } from '../ledger/tables.ts';
import { titleOf } from '../portfolios.ts';

export interface Difference {
  /** `file`: SQLite's own checks. `log`: the chain. `stored`: a row against the log. `recomputed`: a run done again. */
  kind: 'file' | 'log' | 'stored' | 'recomputed';
  /** Whole sentences that name what differs. */
  message: string;
  portfolioId: number | null;
}

export function logDifference(message: string): Difference {
  return { kind: 'log', message, portfolioId: null };
}

/** `loggedPortfolio` is believed before the row, which may have been moved to another portfolio. */
export function rowDifference(
  store: Store,
  table: Table,
  row: Row,
  loggedPortfolio: number | null,
  predicate: string,
): Difference {
  const portfolioId = loggedPortfolio ?? claimedPortfolio(store, table, row);
  const message = `${capitalised(rowName(store, table, row))}${ofPortfolio(store, portfolioId)} ${predicate}.`;
  return { kind: 'stored', message, portfolioId };
}

export function ofPortfolio(store: Store, id: number | null): string {
  if (id === null) return '';
  const portfolio = store.one<{ name: string; institution: string }>(
    'SELECT name, institution FROM portfolios WHERE id = ?',
    id,
  );
  return ` of ${portfolio ? titleOf(portfolio) : `portfolio ${id}`}`;
}
