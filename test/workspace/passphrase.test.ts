import { createDecipheriv, pbkdf2Sync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addDesk } from './samples.ts';
import { folderOf, fresh, furnished, open, refusal } from './scratch.ts';

const PASSPHRASE = `it's a "café"; --`;
const VALUE = Buffer.from(Float64Array.of(1000.25).buffer).toString('latin1');
const SECRETS = ['Rates desk', 'Example Bank', '0.123456789', '2020-01-04', VALUE];

const secretsBeside = (file: string) =>
  SECRETS.filter((secret) => Object.values(folderOf(file)).some((content) => content.includes(secret)));
const automaticBackup = (file: string, occasion = 'format-2') => `${file}.before-${occasion}.20200101T000000000Z.sbw`;

test('a workspace made with a passphrase, and its backup, hold no name or value in clear', async () => {
  const workspace = furnished({ passphrase: PASSPHRASE });
  const copy = workspace.backup(path.join(path.dirname(workspace.path), 'copy.sbw'));
  expect(workspace.encrypted).toBe(true);
  expect(secretsBeside(workspace.path)).toEqual([]);
  expect(await open(copy, { passphrase: PASSPHRASE.normalize('NFD') }).verify()).toMatchObject({
    ok: true,
    checked: { runs: 3 },
  });
});

test('the file is encrypted as SQLCipher 4 specifies', () => {
  const page = fs.readFileSync(fresh({ passphrase: PASSPHRASE }).path).subarray(0, 4096);
  const key = pbkdf2Sync(PASSPHRASE, page.subarray(0, 16), 256_000, 32, 'sha512');
  const decipher = createDecipheriv('aes-256-cbc', key, page.subarray(4016, 4032)).setAutoPadding(false);
  expect(decipher.update(page.subarray(16, 4016)).toString('latin1', 52, 56)).toBe('SBWK');
});

test('a missing or wrong passphrase gets a plain message, and the file is untouched', () => {
  const workspace = fresh({ passphrase: PASSPHRASE });
  workspace.close();
  const before = folderOf(workspace.path);
  expect(refusal(() => open(workspace.path, { create: true })).code).toBe('passphrase-needed');
  expect(refusal(() => open(workspace.path, { passphrase: 'other', create: true }))).toMatchObject({
    code: 'wrong-passphrase',
    message: `That passphrase does not open the workspace ${workspace.path}.`,
  });
  expect(folderOf(workspace.path)).toEqual(before);
});

test('a damaged encrypted workspace is called damaged', () => {
  const workspace = furnished({ passphrase: PASSPHRASE });
  workspace.close();
  fs.writeFileSync(workspace.path, fs.readFileSync(workspace.path).fill(7, 4096 * 4 + 100, 4096 * 4 + 110));
  expect(refusal(() => open(workspace.path, { passphrase: PASSPHRASE })).code).toBe('damaged');
});

test('a passphrase can be set, changed and removed, and automatic backups follow', async () => {
  const workspace = furnished();
  const backup = workspace.backup(automaticBackup(workspace.path));
  fs.copyFileSync(backup, `${backup}.0123abcd.partial`);
  expect(secretsBeside(workspace.path)).toEqual(SECRETS);

  expect(workspace.setPassphrase(PASSPHRASE)).toEqual({ backupsChanged: [backup], backupsUnchanged: [] });
  addDesk(workspace, 'FX');
  expect(secretsBeside(workspace.path)).toEqual([]);

  workspace.setPassphrase('second');
  expect([workspace.passphraseIs('second'), workspace.passphraseIs(PASSPHRASE)]).toEqual([true, false]);
  expect(refusal(() => open(workspace.path, { passphrase: PASSPHRASE })).code).toBe('wrong-passphrase');

  expect(workspace.removePassphrase().backupsChanged).toEqual([backup]);
  expect(workspace.encrypted).toBe(false);
  expect(await open(workspace.path).verify()).toMatchObject({ ok: true, checked: { portfolios: 3 } });
  expect(await open(backup).verify()).toMatchObject({ ok: true, checked: { portfolios: 2 } });
  expect(Object.keys(folderOf(workspace.path))).toHaveLength(2);
  expect(workspace.log.page({ limit: 2 }).rows.map((entry) => entry.sentence)).toEqual([
    'Removed the passphrase.',
    'Changed the passphrase.',
  ]);
});

test('an automatic backup that cannot be changed is named', () => {
  const workspace = fresh();
  fs.writeFileSync(automaticBackup(workspace.path), 'no database');
  expect(workspace.setPassphrase(PASSPHRASE).backupsUnchanged).toEqual([automaticBackup(workspace.path)]);
});

test('what a change that was cut short left behind is cleared by the next opening', () => {
  const workspace = furnished();
  workspace.close();
  for (const ending of ['replacement', 'replacement.0123abcd.partial', 'replacement.0123abcd.partial-journal']) {
    fs.writeFileSync(`${workspace.path}.${ending}`, 'unfinished');
  }
  fs.writeFileSync(`${workspace.path}.notes`, 'the validator’s own');
  open(workspace.path);
  expect(Object.keys(folderOf(workspace.path))).toEqual(['book.sbw', 'book.sbw.notes']);
});

test('a write that comes just before the new file takes its place is kept, and the change is refused', async () => {
  const file = furnished().path;
  const close = () => addDesk(open(file), 'FX');
  const changing = open(file, { readers: { close, open: () => {} } });
  expect(refusal(() => changing.setPassphrase(PASSPHRASE)).code).toBe('busy');
  expect(await changing.verify()).toMatchObject({ ok: true, checked: { portfolios: 3 } });
  expect(Object.keys(folderOf(file))).toEqual(['book.sbw']);
});

test('where the file cannot be replaced, as on Windows while it is open elsewhere, it stays as it was', async () => {
  const workspace = furnished();
  const head = workspace.log.head();
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === workspace.path) throw Object.assign(new Error('in use'), { code: 'EPERM' });
    rename(from, to);
  });
  onTestFinished(() => spy.mockRestore());
  expect(refusal(() => workspace.setPassphrase(PASSPHRASE)).message).toContain('in use by another window');
  expect(await workspace.verify()).toMatchObject({ ok: true, head });
  expect(Object.keys(folderOf(workspace.path))).toEqual(['book.sbw']);
});

test.skipIf(process.platform === 'win32')('a workspace that was shared with a group stays so', () => {
  const workspace = fresh();
  fs.chmodSync(workspace.path, 0o660);
  workspace.setPassphrase(PASSPHRASE);
  expect(fs.statSync(workspace.path).mode & 0o777).toBe(0o660);
});

describe('the safety copy that version 0.1.0 left', () => {
  test('does not make a typo read as a crash, and goes once the workspace is seen to hold it all', () => {
    const workspace = furnished({ passphrase: PASSPHRASE });
    workspace.backup(automaticBackup(workspace.path, 'passphrase-change'));
    expect(refusal(() => open(workspace.path, { passphrase: 'typo' })).message).not.toContain('cut short');
    open(workspace.path, { passphrase: PASSPHRASE });
    expect(Object.keys(folderOf(workspace.path))).toEqual(['book.sbw']);
  });

  test('is named if the workspace is ruined, and is kept, encrypted, beside a workspace made anew', async () => {
    const ruined = furnished();
    const copy = ruined.backup(automaticBackup(ruined.path, 'passphrase-change'));
    ruined.close();
    fs.truncateSync(ruined.path, 8192);
    expect(refusal(() => open(ruined.path)).message).toContain(`${copy} holds the workspace`);
    fs.rmSync(ruined.path);
    open(ruined.path, { create: true, passphrase: PASSPHRASE }).close();
    open(ruined.path, { passphrase: PASSPHRASE });
    expect(secretsBeside(ruined.path)).toEqual([]);
    expect(await open(copy, { passphrase: PASSPHRASE }).verify()).toMatchObject({ ok: true, checked: { runs: 3 } });
  });
});

test('an empty passphrase is refused, and a workspace in clear ignores one that is offered', () => {
  const workspace = fresh();
  expect(refusal(() => workspace.setPassphrase(' ')).message).toContain('cannot be empty');
  expect(refusal(() => workspace.removePassphrase()).message).toContain('has no passphrase');
  expect(open(workspace.path, { passphrase: PASSPHRASE }).encrypted).toBe(false);
});
