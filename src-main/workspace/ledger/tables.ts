import { DATA_TABLES } from '../data/tables.ts';
import type { Store } from '../file/store.ts';
import { REVIEW_TABLES } from '../review/tables.ts';
import type { Row } from './hash.ts';
import type { TableDescription } from './table-description.ts';

export type Table = keyof typeof DATA_TABLES | keyof typeof REVIEW_TABLES;

/** Every table but the log. Only an `Entry` writes to them. */
const DESCRIPTIONS: Record<Table, TableDescription> = { ...DATA_TABLES, ...REVIEW_TABLES };

export const TABLES = Object.keys(DESCRIPTIONS) as Table[];

export function rowNoun(table: Table): string {
  return DESCRIPTIONS[table].noun;
}

export function rowName(store: Store, table: Table, row: Row): string {
  return DESCRIPTIONS[table].name?.(row, store) ?? rowNoun(table);
}

/** The portfolio that a row says it belongs to. */
export function claimedPortfolio(store: Store, table: Table, row: Row): number | null {
  if (table === 'portfolios' || table === 'book') return row.id as number;
  if ('portfolio_id' in row) return row.portfolio_id as number;
  const parent = DESCRIPTIONS[table].extends ?? ('run_id' in row ? 'runs' : null);
  if (!parent) return null;
  const sql = `SELECT portfolio_id AS id FROM ${parent} WHERE id = ?`;
  return store.one<{ id: number }>(sql, row.run_id ?? row.id)?.id ?? null;
}
