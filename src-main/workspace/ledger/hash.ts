import { createHash } from 'node:crypto';
import type { SqlValue } from '../file/store.ts';

export type Row = Record<string, SqlValue>;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Part of the file format: stored hashes depend on every detail. Each value is framed by its name, type and length.
 * NULLs are left out, so that a migration can add a column without changing any hash.
 */
export function rowHash(row: object): string {
  const hash = createHash('sha256');
  for (const column of Object.keys(row).sort()) {
    const value = (row as Row)[column];
    if (value === null) continue;
    const bytes = value instanceof Uint8Array ? value : Buffer.from(String(value));
    hash.update(`${column}:${value instanceof Uint8Array ? 'blob' : typeof value}:${bytes.length}:`).update(bytes);
  }
  return hash.digest('hex');
}
