import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ACTOR, addDesk, dateOf, runOf } from './samples.ts';
import { fresh, furnished, open, refusal } from './scratch.ts';

describe('a portfolio', () => {
  test('can be renamed, described and archived, and the log says how', async () => {
    const workspace = fresh();
    const { portfolioId } = addDesk(workspace, 'FX');
    const changes = {
      name: `'); DROP TABLE runs; --`,
      institution: 'Bank A',
      tags: ['g10'],
      notes: 'One\nTwo',
      archived: true,
    };
    workspace.portfolios.update(portfolioId, changes);
    expect(workspace.portfolios.findByName(changes.name)).toMatchObject(changes);
    expect(workspace.portfolios.findByName('fx')?.name).toBe(changes.name);
    expect(workspace.portfolios.list()).toEqual([]);
    expect(workspace.portfolios.list({ includeArchived: true })).toHaveLength(1);
    expect(workspace.log.page({ portfolioId }).rows[0].sentence).toMatch(
      /^Renamed “FX” to .* from none to “Bank A”.* Archived/,
    );
    const head = workspace.log.head();
    workspace.portfolios.update(portfolioId, changes);
    expect(await workspace.verify()).toMatchObject({ ok: true, head });
  });

  test('cannot take an empty name, or one that its institution has already', () => {
    const { portfolios } = furnished();
    expect(refusal(() => portfolios.update(1, { name: ' ' })).message).toContain('cannot be empty');
    expect(refusal(() => portfolios.update(1, { name: 'Equity desk' })).code).toBe('name-taken');
  });

  test('is deleted only on confirmation, and leaves a record and a workspace that verifies', async () => {
    const workspace = furnished();
    expect(refusal(() => workspace.portfolios.delete(1, 'Equity desk')).code).toBe('not-confirmed');
    workspace.portfolios.delete(1, 'Rates desk');
    expect(refusal(() => workspace.portfolios.get(1)).code).toBe('not-found');
    expect(workspace.log.page().rows[0].sentence).toBe(
      'Deleted “Rates desk” (Example Bank), with 2 data versions and 2 runs.',
    );
    expect(await workspace.verify()).toMatchObject({ ok: true, checked: { portfolios: 1, runs: 1, sourceFiles: 2 } });
    expect(workspace.versions.source(2).name).toBe('first-quarter.csv');
    expect(fs.readFileSync(workspace.path).includes('Not fit for use.')).toBe(false);
  });

  test('never takes the id of a deleted one', () => {
    const workspace = fresh();
    workspace.portfolios.delete(addDesk(workspace, 'FX').portfolioId, 'FX');
    expect(addDesk(workspace, 'FX')).toEqual({ portfolioId: 2, dataVersionId: 2 });
  });
});

describe('a run', () => {
  test('comes back exactly after a restart, with who and when', () => {
    const workspace = fresh();
    const run = { ...runOf(addDesk(workspace, 'FX')), seed: Number.MAX_SAFE_INTEGER };
    workspace.actor = 'Second validator';
    const stored = workspace.runs.add(run);
    workspace.close();
    expect(stored).toMatchObject({ ...run, actor: 'Second validator', at: expect.stringMatching(/^\d{4}-.*Z$/) });
    expect(open(workspace.path).runs.get(stored.id)).toEqual(stored);
  });

  test('is refused where JSON would alter a number, or where the data is another portfolio’s', () => {
    const { runs } = furnished();
    const run = runOf({ portfolioId: 1, dataVersionId: 1 });
    for (const value of [NaN, Infinity, Float64Array.of(1)]) {
      expect(() => runs.addMany([run, { ...run, result: { value } }])).toThrow('cannot be stored');
    }
    expect(refusal(() => runs.add({ ...run, dataVersionId: 2 })).code).toBe('not-found');
    expect(runs.history().total).toBe(3);
  });

  test('is found as the latest, as the one before, and in pages of history', () => {
    const { runs } = furnished();
    expect([runs.latest(1)?.id, runs.previous(2)?.id, runs.previous(3), runs.latest(9)]).toEqual([2, 1, null, null]);
    expect(runs.history({ limit: 2, offset: 1 })).toMatchObject({
      total: 3,
      rows: [{ id: 2, dataVersionNumber: 2 }, { id: 1 }],
    });
    expect(runs.history({ portfolioId: 2 })).toMatchObject({ total: 1, rows: [{ portfolioName: 'Equity desk' }] });
    expect(runs.history().rows[0]).not.toHaveProperty('result');
    expect(refusal(() => runs.history({ limit: -1 })).message).toContain('whole limit');
  });

  test('takes comments and sign-offs without being altered', () => {
    const { runs, reviews } = furnished();
    const before = runs.get(1);
    const comments = ['First.', 'Second.'].map((text) => reviews.addComment(1, text));
    const signOff = reviews.signOff(1, { preparer: 'Preparer', reviewer: '', conclusion: 'Fit for use.' });
    expect(reviews.comments(1)).toEqual(comments);
    expect(reviews.signOffs(1)).toEqual([signOff]);
    expect(runs.get(1)).toEqual({ ...before, signedOff: true });
    expect(refusal(() => reviews.addComment(99, 'Lost.')).code).toBe('not-found');
  });
});

test('the latest note on a day is in force, and the earlier ones are kept', () => {
  const { days } = furnished();
  days.comment(1, dateOf(3), 'A surprise rate decision.');
  days.comment(1, dateOf(1), 'Mistaken.');
  days.comment(1, dateOf(1), '');
  days.decide(1, dateOf(4), 'cleared', '');
  days.decide(1, dateOf(5), 'keep', 'A real loss.');
  expect(days.comments(1)).toMatchObject([{ day: dateOf(3), text: 'A surprise rate decision.', actor: ACTOR }]);
  expect(days.decisions(1)).toMatchObject([{ day: dateOf(5), decision: 'keep' }]);
  expect(days.history(1).decisions.map(({ decision }) => decision)).toEqual(['exclude', 'cleared', 'keep']);
  expect(days.comments(2)).toEqual([]);
  expect(refusal(() => days.decide(1, dateOf(6), 'exclude', ' ')).message).toBe('The reason cannot be empty.');
});

test('configurations and templates are saved, replaced and deleted by name, each kind apart', async () => {
  const workspace = furnished();
  workspace.configurations.save('Strict', { significance: 0.001 });
  workspace.templates.save('Strict', []);
  workspace.templates.delete('Strict');
  expect(workspace.configurations.list()).toMatchObject([{ name: 'Strict', value: { significance: 0.001 } }]);
  expect(workspace.templates.list()).toMatchObject([{ name: 'Quarterly file' }]);
  expect(refusal(() => workspace.templates.delete('Strict')).code).toBe('not-found');
  expect((await workspace.verify()).ok).toBe(true);
});

test('the log is read in pages, newest first, and its first row is the head', () => {
  const { log } = furnished();
  expect(log.page().rows[0]).toMatchObject(log.head());
  expect(log.page({ limit: 5, offset: 19 })).toMatchObject({
    total: 20,
    rows: [{ sentence: 'Created the workspace.', actor: ACTOR }],
  });
});

test('text that is not well-formed Unicode does not upset the hashes', async () => {
  const workspace = fresh({ actor: 'Broken \ud800' });
  workspace.reviews.addComment(workspace.runs.add(runOf(addDesk(workspace, 'FX \udc00\0'))).id, 'A\0B \ud800');
  expect((await workspace.verify()).differences).toEqual([]);
});
