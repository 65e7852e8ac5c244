import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Connection } from './connection.ts';
import { APPLICATION_ID } from './file-kind.ts';

/** The SQL of each migration in order. The format version of a file is the number of them that it has had. */
export function readMigrations(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name, index) => {
      if (Number.parseInt(name, 10) !== index + 1) throw new Error(`Migration ${name} should be number ${index + 1}.`);
      return readFileSync(path.join(folder, name), 'utf8');
    });
}

export function formatOf(connection: Connection): number {
  return connection.pragma('user_version', { simple: true }) as number;
}

/** The caller holds the transaction, so that a file gets all its migrations or none. */
export function applyMigrations(connection: Connection, migrations: string[]): void {
  for (const sql of migrations.slice(formatOf(connection))) connection.exec(sql);
  connection.pragma(`application_id = ${APPLICATION_ID}`);
  connection.pragma(`user_version = ${migrations.length}`);
}

/** The columns, as `table.column`, that these migrations make and the file lacks. */
export function missingColumns(connection: Connection, migrations: string[]): string[] {
  const model = new Sqlite(':memory:');
  try {
    applyMigrations(model, migrations);
    const present = new Set(columnsOf(connection));
    return columnsOf(model).filter((column) => !present.has(column));
  } finally {
    model.close();
  }
}

function columnsOf(connection: Connection): string[] {
  return connection
    .prepare(`SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'`)
    .pluck()
    .all() as string[];
}
