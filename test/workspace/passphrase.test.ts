import { createDecipheriv, pbkdf2Sync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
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

test('after a change that was cut short, a refusal points to the safety copy, and an opening encrypts it', () => {
  const workspace = fresh({ passphrase: PASSPHRASE });
  const copy = furnished().backup(automaticBackup(workspace.path, 'passphrase-change'));
  expect(refusal(() => open(workspace.path, { passphrase: 'other' })).message).toContain(copy);
  open(workspace.path, { passphrase: PASSPHRASE });
  expect(secretsBeside(workspace.path)).toEqual([]);
});

test('an empty passphrase is refused, and a workspace in clear ignores one that is offered', () => {
  const workspace = fresh();
  expect(refusal(() => workspace.setPassphrase(' ')).message).toContain('cannot be empty');
  expect(refusal(() => workspace.removePassphrase()).message).toContain('has no passphrase');
  expect(open(workspace.path, { passphrase: PASSPHRASE }).encrypted).toBe(false);
});
