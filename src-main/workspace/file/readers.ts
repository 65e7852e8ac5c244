// A second connection to an open workspace, on another thread of this process, that only reads.
import { packageFile } from '../../package-files.ts';
import type { Connection } from './connection.ts';
import { formatOf, readMigrations, viewAsMigrated } from './migrations.ts';
import { Store } from './store.ts';

export interface ReaderAccess {
  path: string;
  derivedKey: Uint8Array | null;
  format: number;
}

/** Windows replaces no file that is open, and on POSIX a reader that closed at another time would drop the writer's locks. */
export interface Readers {
  /** Returns once they are closed. */
  close(): void;
  open(access: ReaderAccess): void;
}

export function readerAccess({ path, derivedKey, format }: Store): ReaderAccess {
  return { path, derivedKey, format };
}

/** It neither checks the file nor waits for it: while a change is being committed, it refuses with the code `busy`. */
export function openReadingStore({ path, derivedKey: key, format }: ReaderAccess): Store {
  const migrations = readMigrations(packageFile('migrations'));
  const onConnect = (connection: Connection): void => {
    if (formatOf(connection) < migrations.length) viewAsMigrated(connection, migrations);
    connection.pragma('query_only = ON');
  };
  return new Store({ path, key, actor: '', format, busyTimeoutMs: 0, onConnect });
}
