import { capitalised } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { rowHash, type Row } from '../ledger/hash.ts';
import { rowNoun, type Table } from '../ledger/tables.ts';
import { ofPortfolio, rowDifference, type Difference } from './difference.ts';
import type { Replay } from './replay.ts';

/** Keeps each lock short and memory small. Files can be large, so they go one at a time. */
const batchSize = (table: Table): number => (table === 'source_files' || table === 'report_files' ? 1 : 200);

export interface Batch {
  rows: number;
  /** The last id covered: Infinity once the table is finished. */
  upTo: number;
  differences: Difference[];
}

/** Compares the next rows of a table, after the id `after`, with what the log expects. */
export function compareRows(store: Store, table: Table, replay: Replay, after: number): Batch {
  const expected = replay.expected[table];
  const rows = store.all<Row>(`SELECT * FROM ${table} WHERE id > ? ORDER BY id LIMIT ?`, after, batchSize(table));
  const last = rows.at(-1)?.id as number;
  // An id beyond JavaScript's integers cannot be paged past. It was never issued here, and is reported below.
  const upTo = rows.length < batchSize(table) || last > Number.MAX_SAFE_INTEGER ? Infinity : last;
  const differences: Difference[] = [];
  for (const row of rows) {
    const logged = expected.get(row.id as number);
    if (!logged) {
      differences.push(rowDifference(store, table, row, null, 'is in the file but not in the log'));
    } else if (!replay.confirm(logged, rowHash(row))) {
      const predicate = `differs from what log entry ${logged.sequence} recorded`;
      differences.push(rowDifference(store, table, row, logged.portfolioId, predicate));
    }
  }
  const present = new Set(rows.map((row) => row.id));
  for (const [id, { portfolioId, sequence, sentence }] of expected) {
    if (id <= after || id > upTo || present.has(id)) continue;
    const subject = capitalised(rowNoun(table)) + ofPortfolio(store, portfolioId);
    const message = `${subject} is missing. It was written by log entry ${sequence}, which reads: ${sentence}`;
    differences.push({ kind: 'stored', message, portfolioId });
  }
  return { rows: rows.length, upTo, differences };
}
