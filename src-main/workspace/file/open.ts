import fs from 'node:fs';
import path from 'node:path';
import { packageFile } from '../../package-files.ts';
import { UserError } from '../../user-error.ts';
import { record } from '../ledger/entry.ts';
import { requiredLine } from '../text.ts';
import { backUpAutomatically, OWNER_ONLY } from './backup.ts';
import { DEFAULT_BUSY_TIMEOUT_MS, integrityProblems } from './connection.ts';
import { codeOf, damaged, inPlainWords, newerVersion, notAWorkspace, wrongPassphrase } from './failures.ts';
import { APPLICATION_ID, fileKind } from './file-kind.ts';
import { applyMigrations, formatOf, missingColumns, readMigrations } from './migrations.ts';
import { encryptBackupsInClear, withSafetyCopy } from './passphrase.ts';
import { Store, type StoreSettings } from './store.ts';

export interface OpenOptions {
  /** The person's name for the log. */
  actor: string;
  /** Opens an encrypted workspace, or encrypts one being created. A workspace in clear ignores it. */
  passphrase?: string;
  /** Makes the workspace and its folder if they are not there. One that is there is opened. */
  create?: boolean;
  /** How long to wait for another process to finish with the file. */
  busyTimeoutMs?: number;
  /** Where the numbered SQL files are, if not in the application. */
  migrationsFolder?: string;
}

export function openStore(givenPath: string, options: OpenOptions): Store {
  const actor = requiredLine(options.actor, 'Your name');
  const migrations = readMigrations(options.migrationsFolder ?? packageFile('migrations'));
  const create = options.create ?? false;
  const file = inPlainWords(givenPath, () => locate(path.resolve(givenPath), create));
  try {
    return inPlainWords(file, () => {
      const store = unlock({
        path: file,
        passphrase: passphraseFor(file, options.passphrase || null, create),
        actor,
        format: migrations.length,
        busyTimeoutMs: options.busyTimeoutMs ?? DEFAULT_BUSY_TIMEOUT_MS,
      });
      return prepared(store, migrations, create);
    });
  } catch (error) {
    const unreadable = error instanceof UserError && ['damaged', 'wrong-passphrase'].includes(error.code);
    throw unreadable ? withSafetyCopy(error, file) : error;
  }
}

function prepared(store: Store, migrations: string[], create: boolean): Store {
  try {
    const format = store.read(() => checkedFormat(store, migrations, create));
    // WAL needs shared memory, which a network share cannot give. Another program may have switched to it.
    store.connection.pragma('journal_mode = DELETE');
    if (format < store.format) migrate(store, migrations, format);
    if (store.passphrase !== null) encryptBackupsInClear(store.path, store.passphrase);
    return store;
  } catch (error) {
    store.close();
    throw error;
  }
}

/** Links are resolved, so that the journal and the automatic backups lie beside the file itself. */
function locate(file: string, create: boolean): string {
  if (!fs.existsSync(file)) {
    if (!create) throw new UserError(`There is no workspace at ${file}.`, 'not-found');
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    fs.closeSync(fs.openSync(file, 'a', OWNER_ONLY));
  }
  return fs.realpathSync.native(file);
}

function passphraseFor(file: string, given: string | null, create: boolean): string | null {
  const kind = fileKind(file);
  if (kind === 'plain') return null;
  if (kind === 'empty' && create) {
    fs.chmodSync(file, OWNER_ONLY);
    return given;
  }
  if (kind !== 'encrypted') throw notAWorkspace(file);
  if (given === null) throw new UserError(`The workspace ${file} needs its passphrase.`, 'passphrase-needed');
  return given;
}

function unlock(settings: StoreSettings): Store {
  try {
    return new Store(settings);
  } catch (error) {
    // After a crash the journal is read first, and under a wrong key it looks corrupt. It is left for the right one.
    const unreadableJournal = codeOf(error) === 'SQLITE_CORRUPT' && fs.existsSync(`${settings.path}-journal`);
    if (codeOf(error) !== 'SQLITE_NOTADB' && !unreadableJournal) throw error;
    throw settings.passphrase === null ? damaged(settings.path) : wrongPassphrase(settings.path);
  }
}

/** Only reads, so that a file which is refused stays as it was. */
function checkedFormat(store: Store, migrations: string[], create: boolean): number {
  const { connection } = store;
  const format = formatOf(connection);
  if (create && format === 0 && store.count('sqlite_schema') === 0) return 0;
  if (connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw notAWorkspace(store.path);
  if (format > store.format) throw newerVersion(store.path);
  if (format < 1) throw damaged(store.path, 'it has no format version');
  if (integrityProblems(connection, 'quick_check').length > 0) throw damaged(store.path);
  const [missing] = missingColumns(connection, migrations.slice(0, format));
  if (missing) throw damaged(store.path, `it lacks the column ${missing}`);
  return format;
}

function migrate(store: Store, migrations: string[], formatAtOpening: number): void {
  const backup = formatAtOpening === 0 ? null : backUpAutomatically(store, `format-${store.format}`);
  store.write(() => {
    const format = formatOf(store.connection);
    // Another process may have got there first.
    if (format === store.format) return;
    applyMigrations(store.connection, migrations);
    record(store, backup === null ? 'create' : 'migrate', (entry) =>
      entry.says(
        backup === null
          ? 'Created the workspace.'
          : `Brought the workspace from format ${format} to format ${store.format}, after a backup to ${path.basename(backup)}.`,
      ),
    );
  });
}
