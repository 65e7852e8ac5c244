import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fresh, open, scratchFile } from './scratch.ts';

const FOLDER = path.join(import.meta.dirname, '../fixtures/workspaces');
const kept = fs.readdirSync(FOLDER).filter((name) => /^format-.*\.sbw$/.test(name));

test('a workspace of the present format is kept', () => {
  expect(kept).toContain(`format-${fresh().format}.sbw`);
});

test.each(kept)('%s opens whole and verifies', async (name) => {
  const copy = scratchFile(name);
  fs.copyFileSync(path.join(FOLDER, name), copy);
  const workspace = open(copy);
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
