import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src-main/package-files.ts';
import { readMigrations } from '../../src-main/workspace/file/migrations.ts';
import { addDesk } from './samples.ts';
import { folderOf, fresh, furnished, open, plainSql, refusal, scratchFile } from './scratch.ts';

function closedFile() {
  const workspace = furnished();
  workspace.close();
  return workspace.path;
}

function expectRefusedUntouched(file: string, code: string) {
  const before = folderOf(file);
  for (const create of [false, true]) {
    expect(refusal(() => open(file, { create }))).toMatchObject({ code, message: expect.stringContaining(file) });
  }
  expect(folderOf(file)).toEqual(before);
}

/** Today's migrations and one more. */
function laterMigrations(sql: string) {
  const folder = scratchFile('migrations');
  fs.cpSync(packageFile('migrations'), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, `${String(readMigrations(folder).length + 1).padStart(3, '0')}-later.sql`), sql);
  return folder;
}

describe('opening', () => {
  test('a missing workspace is made, with its folder, only when that is asked for', () => {
    const file = scratchFile('new/book.sbw');
    expect(refusal(() => open(file)).code).toBe('not-found');
    expect(fs.existsSync(path.dirname(file))).toBe(false);
    addDesk(open(file, { create: true }), 'FX');
    expect(open(file, { create: true }).portfolios.list()).toHaveLength(1);
  });

  test.skipIf(process.platform === 'win32')('a workspace and its backup are private to their owner', () => {
    const workspace = fresh();
    for (const file of [workspace.path, workspace.backup(scratchFile())])
      expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  });

  test('a workspace that was switched to WAL goes back to a rollback journal, and is one file at rest', () => {
    const file = closedFile();
    plainSql(file, 'PRAGMA journal_mode = WAL');
    addDesk(open(file), 'FX');
    expect([...fs.readFileSync(file).subarray(18, 20)]).toEqual([1, 1]);
    expect(Object.keys(folderOf(file))).toEqual(['book.sbw']);
  });

  test('a closed workspace says so', () => {
    const workspace = fresh();
    workspace.close();
    expect(refusal(() => workspace.book.page()).code).toBe('closed');
  });
});

describe('a file is refused and left untouched', () => {
  test('when it is from a newer version', () => {
    const file = closedFile();
    plainSql(file, 'PRAGMA user_version = 999');
    expectRefusedUntouched(file, 'newer-version');
  });

  test('when it is text, even of a whole number of pages', () => {
    const file = scratchFile();
    fs.writeFileSync(file, 'date,pit\n1,0.25\n'.repeat(512));
    expectRefusedUntouched(file, 'not-a-workspace');
  });

  test('when it is the database of another program', () => {
    const file = scratchFile();
    plainSql(file, 'PRAGMA journal_mode = WAL; CREATE TABLE other (x); PRAGMA user_version = 1');
    expectRefusedUntouched(file, 'not-a-workspace');
  });

  test('when it is a folder', () => {
    const file = scratchFile();
    expect(refusal(() => open(path.dirname(file))).code).toBe('not-a-workspace');
    expect(folderOf(file)).toEqual({});
  });

  test('when it has been cut short', () => {
    const file = closedFile();
    fs.truncateSync(file, fs.statSync(file).size / 2);
    expectRefusedUntouched(file, 'damaged');
  });

  test('when a page has been overwritten', () => {
    const file = closedFile();
    fs.writeFileSync(file, fs.readFileSync(file).fill(0xab, 4096 * 4, 4096 * 5));
    expectRefusedUntouched(file, 'damaged');
  });

  test('when a table has been dropped', () => {
    const file = closedFile();
    plainSql(file, 'DROP TABLE sign_offs');
    expectRefusedUntouched(file, 'damaged');
  });
});

describe('a migration', () => {
  test('follows a backup in the old format, and leaves a workspace that verifies', async () => {
    const file = closedFile();
    const migrated = open(file, { migrationsFolder: laterMigrations('ALTER TABLE runs ADD COLUMN label TEXT') });
    const [, backupName] = Object.keys(folderOf(file)).sort();
    const backup = open(path.join(path.dirname(file), backupName));
    expect(migrated.format).toBe(backup.format + 1);
    expect(migrated.log.page().rows[0]).toMatchObject({
      action: 'migrate',
      sentence: expect.stringContaining(backupName),
    });
    expect(await migrated.verify(undefined, { printedHead: backup.log.head() })).toMatchObject({ ok: true });
    expect(migrated.runs.get(2)).toEqual(backup.runs.get(2));
  });

  test('that fails changes nothing', () => {
    const file = closedFile();
    const before = folderOf(file);
    const migrationsFolder = laterMigrations('DELETE FROM results; SELECT * FROM nowhere');
    expect(() => open(file, { migrationsFolder })).toThrow('nowhere');
    expect(folderOf(file)).toMatchObject(before);
  });

  test('stops an older application that still has the file open from writing', () => {
    const older = furnished();
    open(older.path, { migrationsFolder: laterMigrations('CREATE INDEX later ON runs (seed)') });
    expect(refusal(() => addDesk(older, 'FX')).code).toBe('newer-version');
  });
});

describe('a backup', () => {
  test('verifies, with the same head', async () => {
    const workspace = furnished();
    const copy = workspace.backup(scratchFile('copy.sbw'));
    expect(await open(copy).verify()).toEqual(await workspace.verify());
    expect(Object.keys(folderOf(copy))).toEqual(['copy.sbw']);
  });

  test('never takes the place of the workspace or its journal, under any name', () => {
    const workspace = furnished();
    const link = scratchFile('link');
    fs.symlinkSync(path.dirname(workspace.path), link, 'junction');
    fs.linkSync(workspace.path, `${link}.sbw`);
    const before = folderOf(workspace.path);
    for (const target of [workspace.path, `${workspace.path}-journal`, path.join(link, 'book.sbw'), `${link}.sbw`]) {
      expect(refusal(() => workspace.backup(target, { overwrite: true })).message).toContain('the workspace itself');
    }
    expect(folderOf(workspace.path)).toEqual(before);
  });

  test('replaces another file only when told to', () => {
    const workspace = furnished();
    const target = scratchFile();
    fs.writeFileSync(target, 'earlier');
    expect(refusal(() => workspace.backup(target)).code).toBe('exists');
    expect(fs.readFileSync(target, 'utf8')).toBe('earlier');
    expect(open(workspace.backup(target, { overwrite: true })).log.head()).toEqual(workspace.log.head());
  });

  test('into a folder that does not exist is refused', () => {
    expect(refusal(() => fresh().backup(scratchFile('nowhere/copy.sbw'))).code).toBe('not-found');
  });
});
