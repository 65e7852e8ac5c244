import fs from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { sleep } from '../../files.ts';
import { UserError } from '../../user-error.ts';
import { closingOnFailure, connect, derivedKey, type Connection, type Key } from './connection.ts';
import { changedElsewhere, codeOf, inPlainWords, moved, newerVersion } from './failures.ts';
import { FileIdentity } from './identity.ts';
import { formatOf } from './migrations.ts';

export type SqlValue = string | number | Uint8Array | null;

export interface StoreSettings {
  path: string;
  /** Null for a file in clear. */
  key: Key | null;
  actor: string;
  /** The format version that this application writes. */
  format: number;
  busyTimeoutMs: number;
  onConnect?: (connection: Connection) => void;
}

const READ = { begin: 'BEGIN', commit: 'COMMIT', rollBack: 'ROLLBACK' };
const WRITE = { ...READ, begin: 'BEGIN IMMEDIATE' };
const SAVEPOINT = { begin: 'SAVEPOINT part', commit: 'RELEASE part', rollBack: 'ROLLBACK TO part; RELEASE part' };

const LONGEST_PAUSE_MS = 16;

/** Where a finished copy waits to take a workspace's place. */
export function replacementOf(workspacePath: string): string {
  return `${workspacePath}.replacement`;
}

/** The connection, made on first use, and its transactions. Between calls it holds no lock, so other processes may use the file. */
export class Store {
  readonly path: string;
  readonly format: number;
  readonly busyTimeoutMs: number;
  actor: string;
  /** Set where the file is of an older format that could not be migrated, with the reason that it takes no writes. */
  unmigrated: { format: number; refusal: UserError } | null = null;
  readonly #onConnect: (connection: Connection) => void;
  #key: Key | null;
  #identity: FileIdentity | null = null;
  #connection: Connection | null = null;
  #closed = false;
  #writing = false;
  readonly #statements = new Map<string, Sqlite.Statement<SqlValue[]>>();

  constructor(settings: StoreSettings) {
    this.path = settings.path;
    this.format = settings.format;
    this.busyTimeoutMs = settings.busyTimeoutMs;
    this.actor = settings.actor;
    this.#onConnect = settings.onConnect ?? (() => {});
    this.#key = settings.key;
  }

  get key(): Key | null {
    return this.#key;
  }

  /** The key as it comes out of the slow derivation, with which another connection opens at once. */
  get derivedKey(): Uint8Array | null {
    return typeof this.#key === 'string' ? derivedKey(this.#key, this.#file.header) : this.#key;
  }

  /** Use it only inside `read`, `write` or `whenFree`. */
  get connection(): Connection {
    this.#refuseIfClosed();
    this.#connection ??= closingOnFailure(connect(this.path, this.#key), this.#onConnect);
    return this.#connection;
  }

  close(): void {
    this.disconnect();
    this.#key = null;
    this.#closed = true;
  }

  /** Lets go of the file. The next use connects to whatever is then at the path. */
  disconnect(): void {
    this.#statements.clear();
    this.#connection?.close();
    this.#identity?.close();
    this.#connection = this.#identity = null;
  }

  /** After `disconnect`, takes the file that is now at the path for its own. */
  adopt(key: Key | null): void {
    this.#key = key;
    this.#identity = new FileIdentity(this.path);
  }

  /** Works on another workspace file, such as a copy of this one, and closes it. */
  withOther<T>(path: string, key: Key | null, work: (other: Store) => T): T {
    const { actor, format, busyTimeoutMs } = this;
    const other = new Store({ path, key, actor, format, busyTimeoutMs });
    try {
      return work(other);
    } finally {
      other.close();
    }
  }

  /** Everything that `work` reads is of one moment. */
  read<T>(work: () => T): T {
    return this.#connection?.inTransaction ? work() : this.#transaction(READ, work);
  }

  /** Takes the write lock first, so that two writers queue instead of deadlocking. Inside another, it is a part of that. */
  write<T>(work: () => T): T {
    if (this.unmigrated) throw this.unmigrated.refusal;
    if (this.#writing) return this.#transaction(SAVEPOINT, work);
    return this.#transaction(WRITE, () => {
      // A replacement would lack this change. Either it is removed here, or it has been put in place and that is seen.
      fs.rmSync(replacementOf(this.path), { force: true });
      this.#refuseIfReplaced();
      // A newer application may have migrated the file since it was opened here.
      if (formatOf(this.connection) > this.format) throw newerVersion(this.path);
      this.#writing = true;
      try {
        return work();
      } finally {
        this.#writing = false;
      }
    });
  }

  /** Tries a step that takes a lock until it gets it. SQLite could wait too, but would not look at the file anew. */
  whenFree<T>(step: () => T): T {
    const deadline = performance.now() + this.busyTimeoutMs;
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      if (!this.#connection?.inTransaction) this.#refuseIfReplaced();
      try {
        return step();
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() >= deadline) throw error;
        sleep(pause);
      }
    }
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.read(() => inPlainWords(this.path, () => this.#statement(sql).all(...values) as Row[]));
  }

  one<Row>(sql: string, ...values: SqlValue[]): Row | null {
    return this.read(() => inPlainWords(this.path, () => (this.#statement(sql).get(...values) as Row) ?? null));
  }

  /** `rows` is what follows FROM. */
  count(rows: string, ...values: SqlValue[]): number {
    return this.one<{ total: number }>(`SELECT count(*) AS total FROM ${rows}`, ...values)?.total ?? 0;
  }

  get #file(): FileIdentity {
    this.#refuseIfClosed();
    return (this.#identity ??= new FileIdentity(this.path));
  }

  #refuseIfClosed(): void {
    if (this.#closed) throw new UserError(`The workspace ${this.path} has been closed.`, 'closed');
  }

  #refuseIfReplaced(): void {
    const change = this.#file.change(this.#key === null);
    if (change !== 'none') throw change === 'gone' ? moved(this.path) : changedElsewhere(this.path);
  }

  #statement(sql: string): Sqlite.Statement<SqlValue[]> {
    const statement = this.#statements.get(sql) ?? this.connection.prepare<SqlValue[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #begin(begin: string, rollBack: string): void {
    this.#statement(begin).run();
    try {
      // A plain BEGIN takes no lock until something is read.
      const { user_version: format } = this.#statement('PRAGMA user_version').get() as { user_version: number };
      if (this.unmigrated && format !== this.unmigrated.format) throw moved(this.path);
    } catch (error) {
      this.#undo(rollBack);
      throw error;
    }
  }

  #undo(rollBack: string): void {
    // After some failures, such as a full disk, SQLite has rolled back already.
    if (this.connection.inTransaction) this.connection.exec(rollBack);
  }

  #transaction<T>({ begin, commit, rollBack }: typeof READ, work: () => T): T {
    return inPlainWords(this.path, () => {
      this.whenFree(() => this.#begin(begin, rollBack));
      try {
        const value = work();
        this.whenFree(() => this.#statement(commit).run());
        return value;
      } catch (error) {
        this.#undo(rollBack);
        throw error;
      }
    });
  }
}
