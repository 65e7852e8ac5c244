import type Sqlite from 'better-sqlite3';
import { UserError } from '../../user-error.ts';
import { connect, type Connection } from './connection.ts';
import { inPlainWords, newerVersion } from './failures.ts';
import { formatOf } from './migrations.ts';

export type SqlValue = string | number | Uint8Array | null;

export interface StoreSettings {
  path: string;
  passphrase: string | null;
  actor: string;
  /** The format version that this application writes. */
  format: number;
  busyTimeoutMs: number;
}

const READ = { begin: 'BEGIN', commit: 'COMMIT', rollBack: 'ROLLBACK' };
const WRITE = { ...READ, begin: 'BEGIN IMMEDIATE' };
const SAVEPOINT = { begin: 'SAVEPOINT part', commit: 'RELEASE part', rollBack: 'ROLLBACK TO part; RELEASE part' };

/** The connection and its transactions. Between calls it holds no lock, so other processes may use the file. */
export class Store {
  readonly path: string;
  readonly format: number;
  readonly busyTimeoutMs: number;
  actor: string;
  #passphrase: string | null;
  #connection: Connection | null;
  #closed = false;
  #writing = false;
  readonly #statements = new Map<string, Sqlite.Statement<SqlValue[]>>();

  constructor(settings: StoreSettings) {
    this.path = settings.path;
    this.format = settings.format;
    this.busyTimeoutMs = settings.busyTimeoutMs;
    this.actor = settings.actor;
    this.#passphrase = settings.passphrase;
    this.#connection = connect(this.path, this.#passphrase, this.busyTimeoutMs);
  }

  get passphrase(): string | null {
    return this.#passphrase;
  }

  get connection(): Connection {
    if (this.#closed) throw new UserError(`The workspace ${this.path} has been closed.`, 'closed');
    this.#connection ??= inPlainWords(this.path, () => connect(this.path, this.#passphrase, this.busyTimeoutMs));
    return this.#connection;
  }

  close(): void {
    this.disconnect(null);
    this.#closed = true;
  }

  /** Lets go of the file. The next use connects again, with this passphrase. */
  disconnect(passphrase: string | null): void {
    this.#statements.clear();
    this.#connection?.close();
    this.#connection = null;
    this.#passphrase = passphrase;
  }

  /** Everything that `work` reads is of one moment. */
  read<T>(work: () => T): T {
    return this.connection.inTransaction ? work() : this.#transaction(READ, work);
  }

  /** Takes the write lock first, so that two writers queue instead of deadlocking. */
  write<T>(work: () => T): T {
    if (this.#writing) return this.#transaction(SAVEPOINT, work);
    return this.#transaction(WRITE, () => {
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

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return inPlainWords(this.path, () => this.#statement(sql).all(...values) as Row[]);
  }

  one<Row>(sql: string, ...values: SqlValue[]): Row | null {
    return inPlainWords(this.path, () => (this.#statement(sql).get(...values) as Row | undefined) ?? null);
  }

  /** `rows` is what follows FROM. */
  count(rows: string, ...values: SqlValue[]): number {
    return this.one<{ total: number }>(`SELECT count(*) AS total FROM ${rows}`, ...values)?.total ?? 0;
  }

  #statement(sql: string): Sqlite.Statement<SqlValue[]> {
    const statement = this.#statements.get(sql) ?? this.connection.prepare<SqlValue[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #transaction<T>({ begin, commit, rollBack }: typeof READ, work: () => T): T {
    return inPlainWords(this.path, () => {
      this.#statement(begin).run();
      try {
        const value = work();
        this.#statement(commit).run();
        return value;
      } catch (error) {
        // After some failures, such as a full disk, SQLite has rolled back already.
        if (this.connection.inTransaction) this.connection.exec(rollBack);
        throw error;
      }
    });
  }
}
