import { expect, test } from 'vitest';
import type { Placement, Series } from '../../src-main/portfolio/series.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import type { ImportFile, Workspace } from '../../src-main/workspace/index.ts';
import { dateOf, fileOf, stretch } from './samples.ts';
import { fresh, refusal } from './scratch.ts';

function modelsFile(name: string, models: Record<string, Series>, placement: Partial<Placement> = {}): ImportFile {
  const portfolios = Object.entries(models).map(([model, series]) => ({
    name: `FX (${model})`,
    desk: 'FX',
    model,
    series,
    ...placement,
  }));
  return { ...fileOf(name, models), portfolios };
}
const present = (workspace: Workspace, id = 1) => workspace.versions.series(workspace.versions.latest(id).id);
const level = (value: number, days: number, at = 0.975) => [{ level: at, values: new Float64Array(days).fill(value) }];

test('expected shortfall, flags and the horizon are kept, extended and restated like any column', () => {
  const workspace = fresh();
  const first = stretch(0, 4, { expectedShortfall: level(7, 4), exceptionFlags: level(0, 4, 0.99) });
  workspace.imports.commit({ files: [fileOf('one.csv', { FX: first, Weekly: stretch(0, 3, { horizon: 5 }) })] });
  expect([present(workspace), present(workspace, 2)]).toStrictEqual([first, stretch(0, 3, { horizon: 5 })]);
  const files = [fileOf('two.csv', { FX: stretch(3, 5, { expectedShortfall: level(8, 2) }) })];
  expect(workspace.imports.plan({ files }).portfolios).toMatchObject([
    {
      restated: [{ day: dateOf(3), column: 'ES 97.5%', old: 7, new: 8 }],
      notes: [expect.stringContaining('lacks Exception flag 99%')],
    },
  ]);
  expect(
    refusal(() => workspace.imports.plan({ files: [fileOf('three.csv', { Weekly: stretch(9, 12) })] })).message,
  ).toContain('a horizon of 1 day in three.csv but had one of 5 days');
});

test('the PIT of actual P&L is kept and extended, and a series without one has no such field', () => {
  const workspace = fresh();
  const withActual = (from: number, to: number) =>
    stretch(from, to, { actualPit: stretch(from, to).pit.map((pit) => 1 - pit) });
  workspace.imports.commit({ files: [fileOf('one.csv', { FX: withActual(0, 4), Rates: stretch(0, 4) })] });
  workspace.imports.commit({ files: [fileOf('two.csv', { FX: withActual(4, 6), Rates: stretch(4, 6) })] });
  expect([present(workspace), present(workspace, 2)]).toStrictEqual([withActual(0, 6), stretch(0, 6)]);
});

test('rows of several days never overlap, from whichever day each file was thinned', () => {
  const workspace = fresh();
  const days = weekdays(60);
  const thinned = (...rows: number[]) => stretch(0, rows.length, { horizon: 10, dates: rows.map((row) => days[row]) });
  workspace.imports.commit({ files: [fileOf('one.csv', { FX: thinned(0, 10, 20) })] });
  const { portfolios } = workspace.imports.commit({ files: [fileOf('two.csv', { FX: thinned(19, 29, 39) })] });
  expect(portfolios[0].notes).toContain('Left out 2 rows whose period overlaps that of a stored row.');
  workspace.imports.commit({ files: [fileOf('three.csv', { FX: thinned(49) })] });
  expect(present(workspace).dates).toEqual([0, 10, 20, 39, 49].map((row) => days[row]));
});

test('a portfolio knows its desk, model and groups, as the files in force have them', () => {
  const workspace = fresh();
  const models = { HS: stretch(0, 5), EWMA: stretch(0, 5) };
  workspace.imports.commit({ files: [modelsFile('one.csv', models, { groups: ['Europe', 'Macro'] })] });
  workspace.imports.commit({ files: [fileOf('plain.csv', { 'FX (HS)': stretch(5, 6), Rates: stretch(0, 5) })] });
  const placed = { desk: 'FX', model: 'HS', groups: ['Europe', 'Macro'], parent: false };
  expect(workspace.portfolios.get(1)).toMatchObject(placed);
  expect(workspace.portfolios.get(3)).toMatchObject({ desk: 'Rates', model: '', groups: [] });
  expect([1, 3].map((id) => workspace.portfolios.models(id).map(({ name }) => name))).toEqual([
    ['FX (EWMA)', 'FX (HS)'],
    ['Rates'],
  ]);
  expect(workspace.book.page({ search: 'macro' }).total).toBe(2);

  workspace.imports.commit({
    files: [modelsFile('moved.csv', { HS: stretch(6, 7) }, { groups: ['Asia'], isParent: true })],
  });
  expect(workspace.portfolios.get(1)).toMatchObject({ groups: ['Asia'], parent: true });
  workspace.imports.withdraw({ importIds: workspace.imports.last() }, 'The wrong file.');
  expect(workspace.portfolios.get(1)).toMatchObject(placed);
});

test('P&L restated for one model is restated for its desk’s others, at that institution, and withdrawn with it', () => {
  const workspace = fresh();
  for (const institution of ['Bank', 'Other bank']) {
    workspace.imports.commit({
      files: [modelsFile('one.csv', { HS: stretch(0, 5), EWMA: stretch(0, 5) })],
      institution,
    });
  }
  const later = stretch(3, 8);
  const request = {
    files: [modelsFile('two.csv', { HS: { ...later, pnl: later.pnl.with(0, -1) } })],
    institution: 'Bank',
  };
  expect(refusal(() => workspace.imports.commit(request)).message).toContain('“FX (EWMA)” (Bank), 2020-01-04, P&L');
  workspace.imports.commit(request, { acceptRestatements: true });
  expect(present(workspace, 2)).toEqual(stretch(0, 5, { pnl: stretch(0, 5).pnl.with(3, -1) }));
  expect(present(workspace, 4)).toEqual(stretch(0, 5));
  expect(workspace.imports.plan(request).portfolios).toMatchObject([{ status: 'unchanged' }]);
  workspace.imports.withdraw({ importIds: workspace.imports.last(), portfolioIds: [1] }, 'The wrong file.');
  expect([present(workspace, 1), present(workspace, 2)]).toEqual([stretch(0, 5), stretch(0, 5)]);
});
