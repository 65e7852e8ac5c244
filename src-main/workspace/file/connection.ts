import { createRequire } from 'node:module';
import Sqlite from 'better-sqlite3';

export type Connection = Sqlite.Database;

interface CipherConnection extends Connection {
  key(key: Buffer): number;
  rekey(key: Buffer): number;
}
type CipherSqlite = new (path: string, options: Sqlite.Options) => CipherConnection;

export const DEFAULT_BUSY_TIMEOUT_MS = 20_000;

/** Opens a file that exists. A null passphrase means a file in clear. */
export function connect(path: string, passphrase: string | null, timeout = DEFAULT_BUSY_TIMEOUT_MS): Connection {
  const connection =
    passphrase === null ? new Sqlite(path, { fileMustExist: true, timeout }) : withCipher(path, passphrase, timeout);
  return configured(connection);
}

/**
 * Rewrites a file in place under another passphrase, or none. The caller closes its own connection first: the two
 * SQLite packages cannot see each other's locks within one process.
 */
export function rekey(path: string, from: string | null, to: string | null, timeout = DEFAULT_BUSY_TIMEOUT_MS): void {
  const connection = configured(withCipher(path, from, timeout));
  try {
    connection.rekey(keyOf(to ?? ''));
  } finally {
    connection.close();
  }
}

/** The same words must give the same key, however a keyboard composes their accents. */
export function keyOf(passphrase: string): Buffer {
  return Buffer.from(passphrase.normalize('NFC'));
}

function withCipher(path: string, passphrase: string | null, timeout: number): CipherConnection {
  // Loaded on demand, so that most sessions hold one copy of SQLite.
  const Cipher = createRequire(import.meta.url)('better-sqlite3-multiple-ciphers') as CipherSqlite;
  const connection = new Cipher(path, { fileMustExist: true, timeout });
  return closingOnFailure(connection, () => {
    connection.pragma("cipher = 'sqlcipher'");
    connection.pragma('legacy = 4');
    if (passphrase !== null) connection.key(keyOf(passphrase));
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
  });
}

function closingOnFailure<C extends Connection>(connection: C, work: () => void): C {
  try {
    work();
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
