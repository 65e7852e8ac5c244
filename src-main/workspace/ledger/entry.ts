import type { SqlValue, Store } from '../file/store.ts';
import { chainHead, entryHash, lastSequenceIssued } from './chain.ts';
import { writeEffects, type Effect } from './effects.ts';
import { rowHash, type Row } from './hash.ts';
import type { Table } from './tables.ts';
import type { DataLogAction } from '../data/tables.ts';
import type { ReviewLogAction } from '../review/tables.ts';

export type LogAction = 'create' | 'migrate' | 'passphrase' | DataLogAction | ReviewLogAction;

/** A log entry in the making, and the only way to write a row: so no change can escape the log. */
export class Entry {
  readonly at = new Date().toISOString();
  readonly actor: string;
  readonly sequence: number;
  readonly #store: Store;
  readonly #previousHash: string;
  readonly #effects: Effect[] = [];
  #sentence = '';
  #portfolioId: number | null = null;

  constructor(store: Store) {
    const head = chainHead(store);
    this.#store = store;
    this.#previousHash = head.hash;
    this.actor = store.actor;
    // A gap left by removed entries stays a gap.
    this.sequence = Math.max(head.sequence, lastSequenceIssued(store)) + 1;
  }

  says(sentence: string, portfolioId: number | null = null): void {
    this.#sentence = sentence.toWellFormed();
    this.#portfolioId = portfolioId;
  }

  /** Returns the row's id. */
  insert(table: Table, values: Row): number {
    const row = insertRow(this.#store, table, values);
    const id = row.id as number;
    this.#effects.push({ table, id, before: null, after: rowHash(row) });
    return id;
  }

  /** Records the row's earlier hash too, so that an honest edit cannot cover up a dishonest one. */
  update(table: Table, id: number, values: Row): void {
    const before = this.#store.one<Row>(`SELECT * FROM ${table} WHERE id = ?`, id);
    const assignments = Object.keys(values).map((column) => `${column} = ?`);
    const after = this.#store.one<Row>(
      `UPDATE ${table} SET ${assignments.join(', ')} WHERE id = ? RETURNING *`,
      ...Object.values(values),
      id,
    );
    if (!before || !after) throw new Error(`There is no row ${id} in ${table}.`);
    this.#effects.push({ table, id, before: rowHash(before), after: rowHash(after) });
  }

  delete(table: Table, condition: string, ...values: SqlValue[]): void {
    // One at a time, because rows can be large.
    for (const { id } of this.#store.all<{ id: number }>(`SELECT id FROM ${table} WHERE ${condition}`, ...values)) {
      const [row] = this.#store.all<Row>(`DELETE FROM ${table} WHERE id = ? RETURNING *`, id);
      this.#effects.push({ table, id, before: rowHash(row), after: null });
    }
  }

  append(action: LogAction): void {
    const entry = {
      sequence: this.sequence,
      at: this.at,
      actor: this.actor,
      action,
      portfolio_id: this.#portfolioId,
      sentence: this.#sentence,
      effects: writeEffects(this.#effects),
      previous_hash: this.#previousHash,
    };
    insertRow(this.#store, 'audit_log', { ...entry, hash: entryHash(entry) });
  }
}

export function wouldChange(row: Row, values: Row): boolean {
  return Object.keys(values).some((column) => values[column] !== row[column]);
}

/** Makes one change and its log entry, inside the caller's `store.write`. */
export function record<T>(store: Store, action: LogAction, change: (entry: Entry) => T): T {
  if (!store.connection.inTransaction) throw new Error('A change must be recorded inside a transaction.');
  const entry = new Entry(store);
  const value = change(entry);
  entry.append(action);
  return value;
}

function insertRow(store: Store, table: Table | 'audit_log', values: Row): Row {
  const columns = Object.keys(values);
  const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')}) RETURNING *`;
  return store.all<Row>(sql, ...Object.values(values))[0];
}
