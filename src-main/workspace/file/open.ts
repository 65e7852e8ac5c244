import fs from 'node:fs';
import path from 'node:path';
import { ensureFolder, realPath } from '../../files.ts';
import { packageFile } from '../../package-files.ts';
import { UserError } from '../../user-error.ts';
import { record } from '../ledger/entry.ts';
import { requiredLine } from '../text.ts';
import { backUpAutomatically, OWNER_ONLY, requireFileName, requireSound } from './backup.ts';
import { closingOnFailure, DEFAULT_BUSY_TIMEOUT_MS } from './connection.ts';
import { codeOf, damaged, inPlainWords, newerVersion, notAWorkspace, wrongPassphrase } from './failures.ts';
import { APPLICATION_ID, fileKind, isCutShort } from './file-kind.ts';
import { clearLeftovers, withSafetyCopy } from './leftovers.ts';
import { applyMigrations, formatOf, missingColumns, readMigrations, viewAsMigrated } from './migrations.ts';
import { encryptBackupsInClear } from './passphrase.ts';
import type { Readers } from './readers.ts';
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
  /** Where another thread reads the file too. */
  readers?: Readers;
}

export function openStore(givenPath: string, options: OpenOptions): Store {
  const actor = requiredLine(options.actor, 'Your name');
  const migrations = readMigrations(options.migrationsFolder ?? packageFile('migrations'));
  const create = options.create ?? false;
  const file = inPlainWords(givenPath, () => locate(givenPath, create));
  try {
    return inPlainWords(file, () => {
      const store = unlock({
        path: file,
        key: passphraseFor(file, options.passphrase || null, create),
        actor,
        format: migrations.length,
        busyTimeoutMs: options.busyTimeoutMs ?? DEFAULT_BUSY_TIMEOUT_MS,
        // A large change is then held in memory, and shuts readers out only while it is committed.
        onConnect: (connection) => options.readers && connection.pragma('cache_spill = OFF'),
      });
      return closingOnFailure(store, () => prepare(store, migrations, create));
    });
  } catch (error) {
    const unreadable = error instanceof UserError && ['damaged', 'wrong-passphrase'].includes(error.code);
    throw unreadable ? withSafetyCopy(error, file) : error;
  }
}

function prepare(store: Store, migrations: string[], create: boolean): void {
  const format = store.read(() => checkedFormat(store, migrations, create));
  // WAL needs shared memory, which a network share cannot give. Another program may have switched to it.
  store.whenFree(() => store.connection.pragma('journal_mode = DELETE'));
  clearLeftovers(store);
  try {
    if (format < store.format) migrate(store, migrations);
  } catch (error) {
    // An archived workspace is often read-only, and must still open.
    if (format === 0 || !(error instanceof UserError) || !['no-access', 'disk-full'].includes(error.code)) throw error;
    const cause = error.code === 'no-access' ? 'it or its folder is read-only' : 'the disk had no room for its backup';
    const message = `${store.path} is open for reading only: it is of an older format, and ${cause}. To change it, open a copy in another place.`;
    store.read(() => viewAsMigrated(store.connection, migrations));
    store.unmigrated = { format, refusal: new UserError(message, error.code) };
  }
  encryptBackupsInClear(store);
  try {
    fs.rmSync(unfinishedMark(store.path), { force: true });
  } catch {
    // A read-only folder must not keep the workspace shut.
  }
}

/** Lies beside a workspace until it has been created. An empty file without it is one that has lost its contents. */
const unfinishedMark = (file: string): string => `${file}.creating`;

/** Links are resolved, so that the journal and the automatic backups lie beside the file itself. */
function locate(givenPath: string, create: boolean): string {
  const file = path.resolve(givenPath);
  if (!fs.existsSync(file)) {
    if (!create) throw new UserError(`There is no workspace at ${file}.`, 'not-found');
    requireFileName(givenPath, 'workspace');
    ensureFolder(path.dirname(file));
    for (const made of [unfinishedMark(file), file]) fs.closeSync(fs.openSync(made, 'a', OWNER_ONLY));
  }
  return realPath(file);
}

function passphraseFor(file: string, given: string | null, create: boolean): string | null {
  // In this order, since another process that is creating the file fills it before it removes the mark.
  const [isUnfinished, kind] = [fs.existsSync(unfinishedMark(file)), fileKind(file)];
  if (kind === 'empty') {
    if (!isUnfinished) throw damaged(file, 'the file is empty');
    if (!create) throw new UserError(`There is no workspace at ${file}: creating it was cut short.`, 'not-found');
    return given;
  }
  if (kind !== 'foreign' && isCutShort(file)) throw damaged(file, 'the end of the file is missing');
  if (kind === 'plain') return null;
  if (kind !== 'encrypted') throw notAWorkspace(file);
  if (given === null) throw new UserError(`The workspace ${file} needs its passphrase.`, 'passphrase-needed');
  return given;
}

function unlock(settings: StoreSettings): Store {
  try {
    return closingOnFailure(new Store(settings), (store) => store.whenFree(() => store.connection));
  } catch (error) {
    // After a crash the journal is read first, and under a wrong key it looks corrupt. It is left for the right one.
    const unreadableJournal = codeOf(error) === 'SQLITE_CORRUPT' && fs.existsSync(`${settings.path}-journal`);
    if (codeOf(error) !== 'SQLITE_NOTADB' && !unreadableJournal) throw error;
    throw settings.key === null ? damaged(settings.path) : wrongPassphrase(settings.path);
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
  requireSound(store);
  const [missing] = missingColumns(connection, migrations.slice(0, format));
  if (missing) throw damaged(store.path, `it lacks the column ${missing}`);
  return format;
}

function migrate(store: Store, migrations: string[]): void {
  store.write(() => {
    const format = formatOf(store.connection);
    // Another process may have got there first.
    if (format === store.format) return;
    // A file that cannot be written refuses this, before a backup is made in vain.
    store.connection.pragma(`user_version = ${format}`);
    const backup = format === 0 ? null : backUpAutomatically(store, `format-${store.format}`);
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
