import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Connection } from './connection.ts';
import { APPLICATION_ID } from './file-kind.ts';

/** The SQL of each migration in order, which is that of all the files with its number. A format is a count of them. */
export function readMigrations(folder: string): string[] {
  const files = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return [...Map.groupBy(files.sort(), (name) => Number.parseInt(name, 10))].map(([number, names], index) => {
    if (number !== index + 1) throw new Error(`Migration ${names[0]} should be number ${index + 1}.`);
    return names.map((name) => readFileSync(path.join(folder, name), 'utf8')).join('\n');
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
  const present = columnsOf(connection);
  return [...modelOf(migrations)].flatMap(([table, columns]) =>
    columns.filter((column) => !present.get(table)?.includes(column)).map((column) => `${table}.${column}`),
  );
}

/** Lets one connection read an older file as if it had been migrated, since a migration only adds what starts empty. */
export function viewAsMigrated(connection: Connection, migrations: string[]): void {
  const present = columnsOf(connection);
  for (const [table, columns] of modelOf(migrations)) {
    const had = present.get(table);
    if (had?.length === columns.length) continue;
    const values = columns.map((column) => (had?.includes(column) ? `"${column}"` : `NULL AS "${column}"`));
    connection.exec(
      `CREATE TEMP VIEW ${table} AS SELECT ${values.join(', ')} ${had ? `FROM main.${table}` : 'WHERE FALSE'}`,
    );
  }
}

function modelOf(migrations: string[]): Map<string, string[]> {
  const model = new Sqlite(':memory:');
  try {
    applyMigrations(model, migrations);
    return columnsOf(model);
  } finally {
    model.close();
  }
}

/** By table. */
function columnsOf(connection: Connection): Map<string, string[]> {
  const tables = connection
    .prepare(
      `SELECT t.name, json_group_array(c.name) FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' GROUP BY t.name`,
    )
    .raw()
    .all() as [string, string][];
  return new Map(tables.map(([table, columns]) => [table, JSON.parse(columns) as string[]]));
}
