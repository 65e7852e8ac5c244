import { expect, test } from 'vitest';
import type { BookQuery } from '../../src-main/workspace/index.ts';
import { addDesk, dateOf, fileOf, runOf, stretch } from './samples.ts';
import { fresh } from './scratch.ts';

function smallBook() {
  const workspace = fresh();
  const { runs } = workspace;
  const rejected = { outcome: 'rejected', zone: 'red', pValue: 0.001, attention: 9, baselExceptions: 11 } as const;
  runs.add(runOf(addDesk(workspace, 'Desk 10', { institution: 'Crédit Exemple', tags: ['rates'] }), rejected));
  runs.add(
    runOf(addDesk(workspace, 'desk 2', { institution: 'Bank B', tags: ['fx', 'rates'] }), {
      attention: 1,
      findings: 3,
    }),
  );
  addDesk(workspace, '100%_new');
  const old = addDesk(workspace, 'Old');
  runs.add(runOf(old));
  workspace.portfolios.update(old.portfolioId, { archived: true });
  return workspace;
}

test.each<[BookQuery, string[]]>([
  [{}, ['Desk 10', 'desk 2', '100%_new']],
  [{ direction: 'asc' }, ['desk 2', 'Desk 10', '100%_new']],
  [{ sort: 'name' }, ['100%_new', 'desk 2', 'Desk 10']],
  [{ sort: 'name', direction: 'desc' }, ['Desk 10', 'desk 2', '100%_new']],
  [{ sort: 'pValue' }, ['Desk 10', 'desk 2', '100%_new']],
  [{ sort: 'exceptions' }, ['Desk 10', 'desk 2', '100%_new']],
  [{ sort: 'findings' }, ['desk 2', 'Desk 10', '100%_new']],
  [{ sort: 'lastRun' }, ['desk 2', 'Desk 10', '100%_new']],
  [{ search: 'CREDIT rat' }, ['Desk 10']],
  [{ search: '%' }, ['100%_new']],
  [{ search: 'd_sk' }, []],
  [{ outcome: 'rejected' }, ['Desk 10']],
  [{ outcome: 'never-run' }, ['100%_new']],
  [{ zone: 'green', archived: 'any' }, ['desk 2', 'Old']],
  [{ archived: true }, ['Old']],
  [{ institution: 'Bank B', tag: 'rates' }, ['desk 2']],
  [{ tag: 'rate' }, []],
])('the book answers %j, and gives the same ids for running all', (query, names) => {
  const { book } = smallBook();
  const { rows, total } = book.page(query);
  expect([rows.map(({ name }) => name), total]).toEqual([names, names.length]);
  expect(book.ids(query)).toEqual(rows.map(({ id }) => id));
});

test('a page counts all the rows that match', () => {
  expect(smallBook().book.page({ limit: 1, offset: 1 })).toMatchObject({ total: 3, rows: [{ name: 'desk 2' }] });
});

test('the book lists its institutions, its tags and the verdicts of unarchived portfolios', () => {
  const { book } = smallBook();
  expect(book.institutions()).toEqual(['Bank B', 'Crédit Exemple']);
  expect(book.tags()).toEqual(['fx', 'rates']);
  expect(book.latestVerdicts()).toMatchObject([
    { portfolioId: 1, outcome: 'rejected', pValue: 0.001, significance: 0.05, zone: 'red' },
    { portfolioId: 2, outcome: 'not-rejected', pValue: 0.5, significance: 0.05, zone: 'green' },
  ]);
});

test('a row shows the last eight p-values, and whether the latest run is on the latest data', () => {
  const workspace = fresh();
  const desk = addDesk(workspace, 'FX');
  const pValues = [0.9, 0.8, 0.7, null, 0.5, 0.4, 0.3, 0.2, 1e-45];
  workspace.runs.addMany(pValues.map((pValue) => runOf(desk, { pValue })));
  expect(workspace.book.page().rows).toMatchObject([
    { trend: pValues.slice(1), latestRun: { id: 9, onLatestData: true, summary: { pValue: 1e-45 } } },
  ]);
  workspace.imports.commit({ files: [fileOf('next.csv', { FX: stretch(10, 15) })] });
  expect(workspace.book.page().rows).toMatchObject([
    { days: 15, from: dateOf(0), to: dateOf(14), latestRun: { onLatestData: false } },
  ]);
});

test('the book is filtered by a group’s name or path, and sorted by the worst loss', () => {
  const workspace = fresh();
  const groups = { A: ['Europe', 'Rates'], B: ['Europe', 'Rates options'], C: ['Asia', 'Rates'], D: [] };
  const file = fileOf('book.csv', Object.fromEntries(Object.keys(groups).map((name) => [name, stretch(0, 10)])));
  const portfolios = file.portfolios.map((portfolio) => ({ ...portfolio, groups: groups[portfolio.name] }));
  workspace.imports.commit({ files: [{ ...file, portfolios }] });
  const names = (query: BookQuery) => workspace.book.page(query).rows.map(({ name }) => name);
  expect(workspace.book.groups()).toEqual([
    'Asia',
    'Asia / Rates',
    'Europe',
    'Europe / Rates',
    'Europe / Rates options',
  ]);
  expect(['Europe', 'Rates', 'Europe / Rates', 'Euro'].map((group) => names({ group }).join(''))).toEqual([
    'AB',
    'AC',
    'A',
    '',
  ]);

  const loss = (multiple: number) => ({ worstLoss: { day: dateOf(1), multiple }, severeLosses: Number(multiple >= 3) });
  workspace.runs.addMany(
    [loss(2), loss(12), {}].map((summary, i) => runOf({ portfolioId: i + 1, dataVersionId: i + 1 }, summary)),
  );
  expect([names({ sort: 'worstLoss' }).join(''), names({ severe: true })]).toEqual(['BACD', ['B']]);
});
