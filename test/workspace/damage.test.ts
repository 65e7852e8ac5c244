import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderOf, fresh, open, refusal, scratchFile } from './scratch.ts';

test.each([undefined, 'secret'])(
  'a workspace that is cut short is damaged, and stays as it is (passphrase %s)',
  (passphrase) => {
    const workspace = fresh({ passphrase });
    workspace.close();
    const whole = fs.readFileSync(workspace.path);
    for (const length of [0, whole.length - 1, whole.length - 4096, 5000]) {
      fs.writeFileSync(workspace.path, whole.subarray(0, length));
      const before = folderOf(workspace.path);
      for (const create of [true, false])
        expect(refusal(() => open(workspace.path, { passphrase, create })).code, `${length}`).toBe('damaged');
      expect(folderOf(workspace.path)).toEqual(before);
    }
  },
);

test('a workspace whose creation was cut short is created by the next attempt', () => {
  const file = scratchFile();
  const migrationsFolder = path.dirname(scratchFile());
  fs.writeFileSync(path.join(migrationsFolder, '001-broken.sql'), 'NOT SQL');
  expect(() => open(file, { create: true, migrationsFolder })).toThrow('syntax');
  expect(fs.statSync(file).size).toBe(0);
  expect(open(file, { create: true }).log.head().sequence).toBe(1);
  expect(Object.keys(folderOf(file))).toEqual(['book.sbw']);
});

test('a folder is no name for a backup or a new workspace, with the extension behind it or without', () => {
  const workspace = fresh();
  const folder = path.dirname(workspace.path);
  for (const name of ['/', '/.sbw', '/..sbw', '/absent/', '/absent/.SBW']) {
    expect(refusal(() => workspace.backup(folder + name)).message).toContain('is a folder');
    if (name !== '/') expect(refusal(() => open(folder + name, { create: true })).message).toContain('is a folder');
  }
  expect(fs.readdirSync(folder)).toEqual(['book.sbw']);
});

test('a chain head verifies however it was copied, and a slip in it is refused rather than called false', async () => {
  const workspace = fresh();
  const { sequence, hash } = workspace.log.head();
  const verify = (printedHead) => workspace.verify(undefined, { printedHead });
  const copies = [
    `${sequence}:${hash}`,
    `Chain head ${sequence}:${hash}`,
    ` ${hash.slice(0, 40).toUpperCase()}\n${hash.slice(40)} `,
  ];
  for (const copy of copies) {
    for (const given of [sequence, undefined]) expect((await verify({ sequence: given, hash: copy })).ok).toBe(true);
  }
  for (const other of ['0'.repeat(64), `${sequence + 1}:${hash}`])
    expect((await verify({ hash: other })).ok).toBe(false);
  await expect(verify({ sequence, hash: hash.slice(1) })).rejects.toThrow('64 digits');
  await expect(verify({ sequence: sequence + 1, hash: copies[0] })).rejects.toThrow(`log entry ${sequence},`);
});
