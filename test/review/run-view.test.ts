import { expect, test } from 'vitest';
import { causesTable } from '../../src-main/presentation/review/exception-blocks.ts';
import { loadRun } from '../../src-main/review/runs/run-record.ts';
import { deskLosing, reviewedBook } from './reviewed-book.ts';

const TWO = { '2023-03-08': 1.2, '2023-09-20': 1.3 };

/** Whatever the book, the history, the portfolio and the run show of portfolio 1. */
async function everyView({ call }, runId = undefined) {
  const { latest } = await call('portfolios.get', { id: 1 });
  runId ??= latest.id;
  const { content, cells } = await call('runs.view', { id: runId });
  return {
    book: (await call('book.page', { sort: 'name' })).rows[0].cells,
    history: (await call('runs.history', { portfolioId: 1 })).rows.find(({ id }) => id === runId).cells,
    portfolio: latest.banner,
    run: { content, cells },
  };
}

const isGreen = (view) => JSON.stringify(view).includes('"status":"green"');

test('newer data is said wherever the verdict is shown, and a run on withdrawn data loses its green', async () => {
  const book = await reviewedBook();
  await book.add({ FX: deskLosing(TWO) });
  await book.run();
  expect(JSON.stringify(await everyView(book))).not.toContain('newer data');
  await book.add({ FX: deskLosing(TWO, 320) });
  for (const view of Object.values(await everyView(book))) expect(JSON.stringify(view)).toContain('newer data');

  await book.run();
  await book.call('imports.withdraw', { importIds: [2], reason: 'A draft' });
  const { book: row, history, run } = await everyView(book, 2);
  for (const view of [history, run]) {
    expect(JSON.stringify(view)).toContain('withdrawn data');
    expect(isGreen(view)).toBe(false);
  }
  expect(row.verdict).toEqual({ text: 'Not rejected', status: 'green' });
});

test('a desk in doubt has no green mark and no proposed action until the doubt is settled', async () => {
  const book = await reviewedBook();
  const spiked = deskLosing({ '2023-03-08': 5 }).map((row, day) => (day === 200 ? row.with(2, 999_999_999_999) : row));
  await book.add({ FX: spiked, Rates: deskLosing(TWO, 300, 2) });
  await book.run();
  for (const view of Object.values(await everyView(book))) {
    expect(JSON.stringify(view)).toContain('in doubt');
    expect(isGreen(view)).toBe(false);
  }
  expect(await book.call('book.ids', { flag: 'doubt' })).toEqual([1]);
  expect(await book.call('actions.proposals')).toEqual([]);

  await book.call('doubts.dismiss', { portfolioIds: [1], key: 'var-spikes', reason: 'Checked' });
  expect(await book.call('book.ids', { flag: 'doubt' })).toEqual([]);
  expect((await everyView(book)).book.zone.status).toBe('green');
  expect(await book.call('actions.proposals')).not.toEqual([]);
});

test('a severe loss ranks a desk above an amber light, and is proposed once for each new loss', async () => {
  const { add, run, call } = await reviewedBook();
  const amber = Object.fromEntries(['04-12', '06-07', '08-02', '10-04', '12-06'].map((day) => [`2023-${day}`, 1.1]));
  await add({
    Amber: deskLosing(amber, 300, 2),
    Plain: deskLosing(TWO, 300, 3),
    Severe: deskLosing({ '2023-03-08': 8 }),
  });
  await run();
  expect((await call('book.page')).rows).toMatchObject([
    {
      name: 'Severe',
      cells: { verdict: { text: 'Not rejected', status: 'amber' }, worstLoss: { text: 'Severe, 8.0×' } },
    },
    { name: 'Amber', cells: { zone: { status: 'amber' } } },
    { name: 'Plain', cells: { worstLoss: { text: '1.30×' } } },
  ]);

  const proposed = async () => (await call('actions.proposals')).map(({ proposal }) => proposal);
  expect(await proposed()).toEqual(['severe-loss@2023-03-08', 'amber-zone']);
  const actions = (await call('actions.proposals')).map((proposal) => ({ ...proposal, portfolioName: undefined }));
  for (const { id } of await call('actions.add', { actions }))
    await call('actions.update', { id, status: 'done', note: 'Explained' });
  expect(await proposed()).toEqual([]);
  await run();
  expect(await proposed()).toEqual([]);
  await add({ Severe: deskLosing({ '2023-03-08': 8, '2024-03-06': 3.5 }, 320), Amber: deskLosing(amber, 320, 2) });
  await run();
  expect(await proposed()).toEqual(expect.arrayContaining(['severe-loss@2024-03-06', 'amber-zone']));
});

test('the report’s table counts each exception once, and only a whole explanation under its cause', async () => {
  const { add, run, call, application } = await reviewedBook();
  await add({ FX: deskLosing({ ...TWO, '2023-05-10': 1.1, '2023-11-15': 1.1 }) });
  await run();
  const explain = (day, cause, text) => call('days.comment', { portfolioId: 1, day, cause, text });
  await explain('2023-03-08', 'market-move', 'A fixing');
  await explain('2023-05-10', 'market-move', '');
  await explain('2023-09-20', undefined, 'Being looked into');
  await explain('2023-01-04', 'other', 'Not an exception');
  expect(causesTable([loadRun(application.workspace, 1)]).rows).toEqual([
    ['Market move', '1', '25%'],
    ['Partly explained', '2', '50%'],
    ['Unexplained', '1', '25%'],
    ['All', '4', '100%'],
  ]);
});
