import type { Store } from '../file/store.ts';
import { leaves, readEffects } from './effects.ts';
import { rowHash } from './hash.ts';
import type { Table } from './tables.ts';

export interface ChainHead {
  sequence: number;
  hash: string;
}

export const BEFORE_FIRST_ENTRY: ChainHead = { sequence: 0, hash: '0'.repeat(64) };

export interface LogRow {
  sequence: number;
  at: string;
  actor: string;
  action: string;
  portfolio_id: number | null;
  sentence: string;
  effects: string;
  previous_hash: string;
  hash: string;
}

export function entryHash(entry: Omit<LogRow, 'hash'>): string {
  return rowHash({ ...entry, hash: null });
}

export function chainHead(store: Store): ChainHead {
  return (
    store.one<ChainHead>('SELECT sequence, hash FROM audit_log ORDER BY sequence DESC LIMIT 1') ?? BEFORE_FIRST_ENTRY
  );
}

/** SQLite remembers the highest number given out, even when that entry has been removed. */
export function lastSequenceIssued(store: Store): number {
  return store.one<{ seq: number }>(`SELECT seq FROM sqlite_sequence WHERE name = 'audit_log'`)?.seq ?? 0;
}

/** Whether a row that is never updated is still what its own log entry recorded. */
export function isAsLogged(store: Store, table: Table, row: { id: number; log_sequence: number }): boolean {
  const entry = store.one<LogRow>('SELECT * FROM audit_log WHERE sequence = ?', row.log_sequence);
  const effect = entry && readEffects(entry.effects).find((each) => each.table === table && each.id === row.id);
  return !!effect && leaves(effect, rowHash(row));
}
