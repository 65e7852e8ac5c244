import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../src-main/package-files.ts';
import { rekey } from '../../src-main/workspace/file/connection.ts';
import { folderOf, fresh, open, scratchFile, startChild } from './scratch.ts';

const FOLDER = path.join(import.meta.dirname, '../fixtures/workspaces');
const kept = fs.readdirSync(FOLDER).filter((name) => /^format-.*\.sbw$/.test(name));

test('a workspace of the present format is kept', () => {
  expect(kept).toContain(`format-${fresh().format}.sbw`);
});

function copyOf(name: string, passphrase: string) {
  const copy = scratchFile(name);
  fs.copyFileSync(path.join(FOLDER, name), copy);
  if (passphrase) rekey(copy, null, passphrase);
  return copy;
}

test.skipIf(process.platform === 'win32').each(['', 'secret'])(
  'an older workspace that is read-only opens for reading, and stays as it is (passphrase "%s")',
  async (passphrase) => {
    const copy = copyOf('format-1.sbw', passphrase);
    const migrations = scratchFile('migrations');
    fs.cpSync(packageFile('migrations'), migrations, { recursive: true });
    for (const file of [copy, migrations]) fs.chmodSync(path.dirname(file), 0o755);
    fs.chmodSync(copy, 0o444);
    const before = folderOf(copy);
    const [read, written] = await startChild(['read-as-nobody', copy, migrations, passphrase]).finished;
    expect(folderOf(copy)).toEqual(before);
    const migrated = open(copyOf('format-1.sbw', ''));
    const runs = migrated.runs.history().total;
    expect(JSON.parse(read)).toEqual({ ok: true, runs, seen: [migrated.book.page().total, runs, 0], format: 1 });
    expect(written).toContain('open for reading only');
  },
);

const copies = kept.flatMap((name) => ['', 'secret'].map((passphrase) => [name, passphrase]));

test.each(copies)('%s opens whole and verifies (passphrase "%s")', async (name, passphrase) => {
  const workspace = open(copyOf(name, passphrase), { passphrase });
  const { differences, checked } = await workspace.verify(async () => []);
  expect(differences).toEqual([]);
  expect(Math.min(checked.portfolios, checked.dataVersions, checked.runs)).toBeGreaterThan(0);
  expect(checked.runsRecomputed).toBe(checked.runs);
  expect(workspace.book.page({ archived: 'any' }).total).toBe(checked.portfolios);
  for (const { id } of workspace.portfolios.list({ includeArchived: true })) {
    for (const version of workspace.versions.list(id)) {
      expect(workspace.versions.series(version.id).days).toBe(version.days);
      expect(workspace.versions.source(version.id).sha256).toBe(version.sha256);
    }
  }
  for (const run of workspace.runs.history({ limit: checked.runs }).rows)
    expect(workspace.runs.get(run.id)).toMatchObject(run);
});
