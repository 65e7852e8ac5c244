import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Series } from '../../src-main/portfolio/series.ts';
import type { ImportFile, Workspace } from '../../src-main/workspace/index.ts';
import { dateOf, fileOf, runOf, stretch, withPit } from './samples.ts';
import { fresh, open, refusal, scratchFile } from './scratch.ts';

const REASON = 'The wrong file.';
const importing = (workspace: Workspace, ...files: ImportFile[]) =>
  workspace.imports.commit({ files }, { acceptRestatements: true }).portfolios;
const present = (workspace: Workspace, id = 1) => workspace.versions.series(workspace.versions.latest(id).id);
const standing = (workspace: Workspace) =>
  workspace.runs.history().rows.map(({ withdrawn, stale }) => withdrawn?.kind ?? (stale ? 'stale' : 'current'));

/** FX with a file and a run for each of these. */
function quarters(...files: Series[]) {
  const workspace = fresh();
  files.forEach((series, i) =>
    workspace.runs.add(runOf(importing(workspace, fileOf(`q${i + 1}.csv`, { FX: series }))[0])),
  );
  return workspace;
}

describe('withdrawing', () => {
  test('the last import erases nothing, marks its run, and makes the one before current', async () => {
    const workspace = quarters(stretch(0, 10), withPit(stretch(5, 20), 0, 0.5));
    expect(standing(workspace)).toEqual(['current', 'stale']);
    const printedHead = workspace.log.head();
    const request = { importIds: workspace.imports.last() };
    const planned = workspace.imports.planWithdrawal(request);
    expect(planned).toMatchObject([{ daysBefore: 20, days: 10, runsWithdrawn: 1, currentRunId: 1 }]);
    expect(workspace.imports.withdraw(request, REASON)).toEqual(planned);

    expect(present(workspace)).toEqual(stretch(0, 10));
    expect(standing(workspace)).toEqual(['withdrawn', 'current']);
    expect(workspace.runs.get(2).withdrawn.reason).toBe(REASON);
    expect([workspace.runs.latest(1).id, workspace.book.page().rows[0].latestRun.id]).toEqual([1, 1]);
    expect(workspace.versions.source(2).name).toBe('q2.csv');
    expect(workspace.imports.list().map(({ withdrawn }) => withdrawn?.reason)).toEqual([REASON, undefined]);
    expect(workspace.log.page().rows[0].sentence).toBe(
      'Withdrew “q2.csv” from “FX”, which had 20 days and now has 10. Reason: The wrong file.',
    );
    expect(await workspace.verify(async () => [], { printedHead })).toMatchObject({
      ok: true,
      checked: { runsRecomputed: 2 },
    });
  });

  test('leaves nothing for later imports to build on, and the same file can come again', () => {
    const workspace = quarters(stretch(0, 10), stretch(10, 20));
    workspace.imports.withdraw({ importIds: [2] }, REASON);
    expect(importing(workspace, fileOf('q3.csv', { FX: stretch(20, 30) }))).toMatchObject([{ days: 20 }]);
    expect(importing(workspace, fileOf('q2.csv', { FX: stretch(10, 20) }))).toMatchObject([
      { status: 'extends', days: 30 },
    ]);
    expect(standing(workspace)).toEqual(['withdrawn', 'stale']);
    expect(workspace.versions.inForce(1).map(({ fileName }) => fileName)).toEqual(['q2.csv', 'q3.csv', 'q1.csv']);
    expect(workspace.versions.inForce(1, 2).map(({ number }) => number)).toEqual([2, 1]);
  });

  test('an earlier import keeps a later run whose data come out the same, and no other', () => {
    const wrong = withPit(stretch(10, 20), 3, 0.5);
    for (const [last, expected] of [
      [stretch(0, 30), ['current', 'withdrawn', 'stale']],
      [stretch(20, 30), ['built-on', 'withdrawn', 'stale']],
    ] as const) {
      const workspace = quarters(stretch(0, 10), wrong, last);
      const [{ currentRunId }] = workspace.imports.withdraw({ importIds: [2] }, REASON);
      expect(standing(workspace)).toEqual(expected);
      expect(workspace.runs.currentId(1)).toBe(currentRunId);
    }
  });

  test('any of the files leaves what importing only the others gives', () => {
    const file = fc.record({
      from: fc.nat(12),
      days: fc.integer({ min: 1, max: 8 }),
      pit: fc.nat(2),
      hasPnl: fc.boolean(),
      out: fc.boolean(),
    });
    const workspace = fresh();
    let trial = 0;
    fc.assert(
      fc.property(fc.array(file, { minLength: 2, maxLength: 5 }), (files) => {
        fc.pre(files.some(({ out }) => !out));
        const [all, others] = [`all ${++trial}`, `others ${trial}`];
        workspace.together(() => {
          const stored = files.flatMap(({ from, days, pit, hasPnl, out }, i) => {
            const series = withPit(stretch(from, from + days, hasPnl ? {} : { pnl: null }), 0, pit / 4);
            const add = (desk: string, file: string) => {
              const desks = workspace.portfolios.findByName(desk) ? {} : { [desk]: 'new' as const };
              importing(workspace, { ...fileOf(file, { [desk]: series }), desks });
            };
            add(all, `${trial}.${i}.csv`);
            const [id] = workspace.imports.last();
            if (!out) add(others, `${trial}.${i} again.csv`);
            return out ? [id] : [];
          });
          for (const id of stored) workspace.imports.withdraw({ importIds: [id] }, REASON);
        });
        const [left, right] = [all, others].map((name) => workspace.portfolios.findByName(name));
        if (right) expect(present(workspace, left.id)).toEqual(present(workspace, right.id));
        else expect(left.withdrawn).toBe(true);
      }),
      { seed: 16, numRuns: 60 },
    );
  });

  test('a portfolio’s only import takes it out of the book until it has data again', async () => {
    const workspace = quarters(stretch(0, 10));
    expect(workspace.imports.withdraw({ importIds: [1] }, REASON)).toMatchObject([{ days: 0, currentRunId: null }]);
    expect([workspace.book.page().total, workspace.portfolios.list().length, workspace.imports.last()]).toEqual([
      0,
      0,
      [],
    ]);
    expect(refusal(() => workspace.versions.latest(1)).code).toBe('withdrawn');
    expect(importing(workspace, fileOf('q1.csv', { FX: stretch(0, 5, { dates: null }) }))).toMatchObject([
      { portfolioId: 1, status: 'new' },
    ]);
    expect(workspace.book.page().rows).toMatchObject([{ days: 5, latestRun: null }]);
    workspace.portfolios.delete(1, 'FX');
    expect(await workspace.verify()).toMatchObject({ ok: true, checked: { rows: 0 } });
  });

  test('takes the files that came together, or one portfolio of them, and needs a reason', () => {
    const workspace = fresh();
    importing(workspace, fileOf('q1.csv', { FX: stretch(0, 5), Rates: stretch(0, 5) }));
    importing(
      workspace,
      ...[5, 6].map((day) => fileOf(`${day}.csv`, { FX: stretch(day, day + 1), Rates: stretch(day, day + 1) })),
    );
    const importIds = workspace.imports.last();
    expect(refusal(() => workspace.imports.withdraw({ importIds }, ' ')).message).toContain('reason');
    workspace.imports.withdraw({ importIds, portfolioIds: [2] }, REASON);
    expect([present(workspace, 1).days, present(workspace, 2).days]).toEqual([7, 5]);
    expect([workspace.imports.last(1), workspace.imports.last(2)]).toEqual([[2, 3], [1]]);
    expect(refusal(() => workspace.imports.withdraw({ importIds, portfolioIds: [2] }, REASON)).code).toBe('withdrawn');
    expect(refusal(() => workspace.imports.withdraw({ importIds: [9] }, REASON)).code).toBe('not-found');
  });

  test('the first file of a format 1 portfolio leaves just what the next one added', async () => {
    const file = scratchFile();
    fs.copyFileSync(path.join(import.meta.dirname, '../fixtures/workspaces/format-1.sbw'), file);
    const workspace = open(file);
    const [second, first] = workspace.portfolios
      .list()
      .map(({ id }) => workspace.versions.list(id))
      .find((versions) => versions.length === 2);
    const whole = workspace.versions.series(second.id);
    workspace.imports.withdraw({ importIds: [first.importId], portfolioIds: [first.portfolioId] }, REASON);
    const left = present(workspace, first.portfolioId);
    expect(left.days).toBeLessThanOrEqual(second.daysAdded + second.cellsRestated);
    expect(left.pit.slice(-second.daysAdded)).toEqual(whole.pit.slice(-second.daysAdded));
    expect((await workspace.verify()).ok).toBe(true);
  });
});

describe('reading a file again', () => {
  const again = (name: string, desks: Record<string, Series>, replaces: number) => ({
    ...fileOf(name, desks),
    replaces,
  });

  test('replaces its days, under the later files, and keeps its place among the imports', async () => {
    const workspace = quarters(stretch(0, 10), stretch(10, 20));
    workspace.portfolios.update(1, { name: 'Currencies' });
    const request = {
      files: [again('q1.csv', { FX: withPit(stretch(2, 10), 0, 0.5) }, 1)],
      reason: 'Two days were a warm-up.',
    };
    const { fingerprint, portfolios } = workspace.imports.plan(request);
    expect(portfolios).toMatchObject([
      { name: 'Currencies', status: 'read-again', days: 18, restated: [{ day: dateOf(2), new: 0.5 }] },
    ]);
    workspace.imports.commit(request, { fingerprint });
    expect(present(workspace)).toEqual(withPit(stretch(2, 20), 0, 0.5));
    expect(standing(workspace)).toEqual(['built-on', 'read-again']);
    expect(workspace.imports.last()).toEqual([2]);
    expect(refusal(() => workspace.imports.commit(request)).code).toBe('withdrawn');
    expect(await workspace.verify()).toMatchObject({ ok: true, checked: { sourceFiles: 2 } });
  });

  test('keeps the runs of desks that come out the same, drops those that go, and adds those that come', () => {
    const workspace = fresh();
    const first = fileOf('book.csv', { FX: stretch(0, 10), Rates: stretch(0, 10) });
    workspace.runs.addMany(
      workspace.imports.commit({ files: [first], institution: 'Bank' }).portfolios.map((desk) => runOf(desk)),
    );
    const second = { ...again('book.csv', { FX: stretch(0, 10), Swaps: stretch(0, 4) }, 1), bytes: first.bytes };
    workspace.imports.commit({ files: [second] });
    expect(standing(workspace)).toEqual(['read-again', 'current']);
    expect(workspace.portfolios.list()).toMatchObject([{ name: 'FX' }, { name: 'Swaps', institution: 'Bank' }]);
  });

  test('for one desk leaves the others as they are, then and when it is read again once more', () => {
    const workspace = fresh();
    importing(workspace, fileOf('book.csv', { FX: stretch(0, 10), Rates: stretch(0, 10) }));
    workspace.imports.commit({
      files: [again('book.csv', { FX: stretch(1, 10), Rates: stretch(1, 12) }, 1)],
      only: [1],
    });
    workspace.imports.commit({ files: [again('book.csv', { FX: stretch(2, 10), Rates: stretch(2, 12) }, 2)] });
    expect([present(workspace, 1), present(workspace, 2)]).toEqual([stretch(2, 10), stretch(0, 10)]);
  });
});
