import { pbkdf2Sync } from 'node:crypto';
import { createRequire } from 'node:module';
import Sqlite from 'better-sqlite3';
import { institutionKey } from '../institution-key.ts';

export type Connection = Sqlite.Database;

interface CipherConnection extends Connection {
  key(key: Buffer): number;
  rekey(key: Buffer): number;
}
type CipherSqlite = new (path: string, options: Sqlite.Options) => CipherConnection;

export const DEFAULT_BUSY_TIMEOUT_MS = 20_000;

/** A passphrase, or the key derived from it for one file. A derived key is only for reading. */
export type Key = string | Uint8Array;

const OPTIONS = { fileMustExist: true, timeout: 0 };
const KEY_ROUNDS = 256_000;

/** Opens a file that exists, in clear if the key is null. It never waits for a lock: `Store` does that. */
export function connect(path: string, key: Key | null): Connection {
  return configured(key === null ? new Sqlite(path, OPTIONS) : withCipher(path, key));
}

/**
 * Rewrites a file in place under another passphrase, or none. A crash meanwhile can ruin it, so it is only for copies.
 * No other connection may be open: the two SQLite packages cannot see each other's locks within one process.
 */
export function rekey(path: string, from: string | null, to: string | null): void {
  const connection = configured(withCipher(path, from));
  try {
    connection.pragma('synchronous = OFF');
    connection.rekey(keyOf(to ?? ''));
  } finally {
    connection.close();
  }
}

/** As SQLCipher 4 derives it. */
export function derivedKey(passphrase: string, salt: Uint8Array): Uint8Array {
  return pbkdf2Sync(keyOf(passphrase), salt, KEY_ROUNDS, 32, 'sha512');
}

/** The same words must give the same key, however a keyboard composes their accents. */
export function keyOf(passphrase: string): Buffer {
  return Buffer.from(passphrase.normalize('NFC'));
}

function withCipher(path: string, key: Key | null): CipherConnection {
  // Loaded on demand, so that most sessions hold one copy of SQLite.
  const Cipher = createRequire(import.meta.url)('better-sqlite3-multiple-ciphers') as CipherSqlite;
  const connection = new Cipher(path, OPTIONS);
  return closingOnFailure(connection, () => {
    connection.pragma("cipher = 'sqlcipher'");
    connection.pragma('legacy = 4');
    if (key === null) return;
    connection.key(typeof key === 'string' ? keyOf(key) : Buffer.from(`x'${Buffer.from(key).toString('hex')}'`));
  });
}

function configured<C extends Connection>(connection: C): C {
  return closingOnFailure(connection, () => {
    // EXTRA also syncs the folder once the journal is deleted, which is the moment of commit.
    connection.pragma('synchronous = EXTRA');
    connection.pragma('fullfsync = ON');
    connection.pragma('foreign_keys = ON');
    connection.pragma('trusted_schema = OFF');
    // Bank data must reach no temporary file, and must not linger in free pages.
    connection.pragma('temp_store = MEMORY');
    connection.pragma('secure_delete = ON');
    // SQLite's own NOCASE knows only ASCII. This is for queries alone, so any SQLite still reads the file.
    connection.function('institution_key', { deterministic: true }, (name: string | null) =>
      name === null ? null : institutionKey(name),
    );
  });
}

export function closingOnFailure<C extends { close(): unknown }>(connection: C, work: (connection: C) => void): C {
  try {
    work(connection);
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** What SQLite finds wrong with the file. The quick check reads every page, but does not compare indexes with tables. */
export function integrityProblems(connection: Connection, check: 'quick_check' | 'integrity_check'): string[] {
  const lines = connection.prepare(`PRAGMA ${check}(20)`).pluck().all() as string[];
  return lines.filter((line) => line !== 'ok');
}
