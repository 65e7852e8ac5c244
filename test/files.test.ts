import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { SettingsFile } from '../src-main/api/settings.ts';
import { ensureFolder, realPath, renameWithRetry } from '../src-main/files.ts';
import { scratchFolder } from './scratch.ts';

afterEach(() => vi.restoreAllMocks());

const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

test('a rename waits for a virus scanner to let go, but not for a file that is absent', () => {
  const [from, to] = ['from', 'to'].map((name) => path.join(scratchFolder(), name));
  fs.writeFileSync(from, 'whole');
  const rename = vi.spyOn(fs, 'renameSync');
  rename.mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
  renameWithRetry(from, to);
  expect(fs.readFileSync(to, 'utf8')).toBe('whole');
  rename.mockClear();
  expect(() => renameWithRetry(from, to)).toThrow('ENOENT');
  expect(rename).toHaveBeenCalledTimes(1);
});

test('a folder that is there is not made again, as a drive’s root cannot be', () => {
  const folder = path.join(scratchFolder(), 'a', 'b');
  ensureFolder(folder);
  vi.spyOn(fs, 'mkdirSync').mockImplementation(failing('EPERM'));
  ensureFolder(folder);
  expect(() => ensureFolder(path.join(folder, 'c'))).toThrow('EPERM');
});

test('a path is resolved on a drive that the system cannot name, and an absent file is still refused', () => {
  const folder = scratchFolder();
  vi.spyOn(fs.realpathSync, 'native').mockImplementation(failing('EISDIR'));
  expect(realPath(path.join(folder, '.'))).toBe(folder);
  expect(() => realPath(path.join(folder, 'absent'))).toThrow('ENOENT');
});

test.each([
  ['its folder cannot be made', (folder) => fs.writeFileSync(folder, '')],
  ['it cannot be replaced', (folder) => fs.mkdirSync(path.join(folder, 'settings.json', 'x'), { recursive: true })],
])('where %s, settings last until the program ends, and that is said once', (_, obstruct) => {
  const folder = path.join(scratchFolder(), 'data');
  obstruct(folder);
  const said = vi.spyOn(console, 'error').mockImplementation(() => {});
  const settings = new SettingsFile(folder);
  settings.update({ theme: 'dark' });
  settings.update({ paper: 'letter' });
  expect(settings.read()).toMatchObject({ theme: 'dark', paper: 'letter' });
  expect(said.mock.calls).toEqual([[expect.stringContaining('settings.json')]]);
});
