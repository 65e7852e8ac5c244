// What has been written of a portfolio goes with its days when it is joined to another, under its authors' names.
import type { Store } from '../file/store.ts';
import type { Entry } from '../ledger/entry.ts';
import type { Row } from '../ledger/hash.ts';

/** In each of these tables rows are only added, and the latest with the same `key` is in force unless `isVoid`. */
const NOTES = {
  explanations: { table: 'day_comments', key: 'day', isVoid: `text = '' AND cause IS NULL` },
  decisions: { table: 'day_decisions', key: 'day', isVoid: `decision = 'cleared'` },
  declarations: { table: 'declarations', key: `kind || ' ' || key`, isVoid: 'value IS NULL' },
  dismissals: { table: 'dismissals', key: 'key', isVoid: 'reason IS NULL' },
} as const;

type Notes = (typeof NOTES)[keyof typeof NOTES];
export type NoteCounts = Record<keyof typeof NOTES | 'actions', number>;

function inForce(store: Store, { table, key, isVoid }: Notes, portfolioId: number): Map<unknown, Row> {
  const rows = store.all<Row>(
    `SELECT *, ${key} AS subject FROM ${table}
     WHERE id IN (SELECT max(id) FROM ${table} WHERE portfolio_id = ? GROUP BY ${key}) AND NOT (${isVoid}) ORDER BY id`,
    portfolioId,
  );
  return new Map(rows.map(({ id, subject, ...row }) => [subject, row]));
}

export function countNotes(store: Store, portfolioId: number): NoteCounts {
  const counts = Object.entries(NOTES).map(([kind, notes]) => [kind, inForce(store, notes, portfolioId).size]);
  return { ...Object.fromEntries(counts), actions: store.count('actions WHERE portfolio_id = ?', portfolioId) };
}

/** Where both have a note on one subject, that of the portfolio which stays is in force, and two explanations become one. */
export function carryNotes(store: Store, entry: Entry, fromId: number, intoId: number): void {
  for (const notes of Object.values(NOTES)) {
    const own = inForce(store, notes, intoId);
    for (const [subject, row] of inForce(store, notes, fromId)) {
      entry.insert(notes.table, { ...row, portfolio_id: intoId });
      const rival = own.get(subject);
      if (rival) entry.insert(notes.table, notes === NOTES.explanations ? together(rival, row) : rival);
    }
  }
  const idsIn = (table: string): number[] =>
    store.all<{ id: number }>(`SELECT id FROM ${table} WHERE portfolio_id = ?`, fromId).map(({ id }) => id);
  for (const id of idsIn('actions')) entry.update('actions', id, { portfolio_id: intoId });
  // An attachment is checked against the log entry that it names.
  for (const id of idsIn('attachments'))
    entry.update('attachments', id, { portfolio_id: intoId, log_sequence: entry.sequence });
}

function together(own: Row, other: Row): Row {
  const text = [...new Set([own.text, other.text])].filter(Boolean).join('\n');
  return { ...own, text, cause: own.cause ?? other.cause };
}
