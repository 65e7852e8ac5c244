// A portfolio keeps its identity under any name, and its data are those of its files in force.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { sliceSeries } from '../../src-main/portfolio/series.ts';
import { latestData } from '../../src-main/review/runs/run-inputs.ts';
import { ROOT } from '../helpers.ts';
import { cleanDesk, withVar } from '../portfolio/simulated-desks.ts';
import { started } from './started.ts';

const [desk, other] = [16, 32].map((seed) => ({
  ...cleanDesk('GARCH', 'clustered', 300, seed),
  dates: cleanDesk('GARCH', 'clustered', 300, 16).dates,
}));
const quarter = (index, series = desk) => sliceSeries(series, 100 * index, 100 * index + 100);
const upTo = (days, series = desk) => sliceSeries(series, 0, days);
const MODELS = { HS: desk, EWMA: withVar(desk, (value) => value + 1000) };
const ACCEPT = { acceptRestatements: true };
const told = (desks) => ({ file: { desks } });

/** A column for each model, without a desk's name unless one is given. */
function modelsCsv(index, models, name?) {
  const { dates, pnl } = quarter(index);
  const limits = models.map((model) => quarter(index, MODELS[model] ?? desk).valueAtRisk[0].values);
  const rows = dates.map((date, day) => [name ?? [], date, pnl[day], limits.map((values) => values[day])].flat());
  return [[name ? 'desk' : [], 'date', 'pnl', models.map((model) => `${model} VaR 99%`)].flat(), ...rows].join('\n');
}

describe('a desk', () => {
  test('that the bank respells is extended', async () => {
    const { add, names, run, workspace } = await started();
    for (const name of ['first.csv', 'second.csv']) {
      await add(name, fs.readFileSync(path.join(ROOT, 'test/fixtures/inputs/field/next-file', name), 'utf8'));
    }
    await run(1);
    expect(names()).toEqual(['FX Options']);
    expect(workspace.runs.get(1).summary).toMatchObject({ days: 250, baselExceptions: 5 });
  });

  test('that is renamed is extended under each name that it has had', async () => {
    const { add, call, names, series } = await started();
    await add('q1.csv', { Rates: quarter(0) });
    for (const name of ['Swaps', 'Linear rates']) await call('portfolios.update', { id: 1, name });
    await add('q2.csv', { Rates: quarter(1) });
    await add('q3.csv', { 'swaps.': quarter(2) });
    expect([names(), series()]).toEqual([['Linear rates'], desk]);
  });

  test('is not another whose spelling reports on the same days, unless the file is a correction', async () => {
    const { add, names, series } = await started();
    await add('a.csv', { 'FX-A': quarter(0) });
    await add('b.csv', { 'fx a': quarter(0, other) });
    await add('q2.csv', { 'fx a': quarter(1, other), 'FX-A': quarter(1) });
    expect([names().length, series(1), series(2)]).toEqual([2, upTo(200), upTo(200, other)]);
    await add('c.csv', { Rates: quarter(0) });
    await add('d.csv', { RATES: quarter(0, other) }, {}, ACCEPT);
    expect([names().length, series(3)]).toEqual([3, quarter(0, other)]);
  });

  test.each([
    ['begins as another ends', 'Currencies', 1, 'just after “FX Options” ends'],
    ['has nearly another’s name', 'FX Optons', 2, 'has nearly the name of “FX Options”'],
    ['has nearly another’s name, and its numbers', 'FX Opt', 0, 'has the numbers of “FX Options”'],
  ])('that %s is a question', async (_, name, index, words) => {
    const { add, preview, names, workspace } = await started();
    await add('q1.csv', { 'FX Options': quarter(0) });
    const next = { [name]: quarter(index) };
    await expect(add('next.csv', next)).rejects.toThrow(words);
    expect((await preview('next.csv', next)).plan.questions).toMatchObject([
      { name, candidates: [{ name: 'FX Options' }] },
    ]);
    expect((await preview('next.csv', next, {}, told({ [name]: 'new' }))).plan).toMatchObject({
      questions: [],
      portfolios: [{ status: 'new' }],
    });
    await add('next.csv', next, {}, told({ [name]: { into: 'FX Options' } }));
    await add('last.csv', { [name]: desk });
    expect([names(), workspace.versions.latest(1).days]).toEqual([['FX Options'], 300]);
  });

  test('that a label tells from another, or of another bank, is no question', async () => {
    const { add, names } = await started();
    await add('a.csv', { 'Rates desk A': quarter(0) }, {}, { institution: 'Bank A' });
    await add('b.csv', { 'Rates desk B': quarter(0, other) }, {}, { institution: 'Bank A' });
    await add('far.csv', { 'Rates desk C': quarter(2) }, {}, { institution: 'Bank A' });
    await add('c.csv', { Credit: quarter(1) }, {}, { institution: 'Bank B' });
    expect(names()).toHaveLength(4);
  });

  test('forgets a name with the file that was wrongly mapped to it', async () => {
    const { add, withdraw, names } = await started();
    await add('q1.csv', { Rates: quarter(0) });
    await add('q3.csv', { Credit: quarter(2, other) }, {}, told({ Credit: { into: 'Rates' } }));
    await withdraw(2);
    await add('q3.csv', { Credit: quarter(2, other) });
    expect(names()).toEqual(['Credit', 'Rates']);
  });

  test.each(['deleted', 'left out'])('that was %s stays out when its file is read again', async (how) => {
    const { add, call, names } = await started();
    await add('book.csv', { Rates: desk, FX: other }, {}, how === 'deleted' ? {} : told({ fx: 'leave-out' }));
    if (how === 'deleted') await call('portfolios.delete', { id: 2, confirmedName: 'FX' });
    await call('imports.readAgain', { importIds: [1], choices: { pnlSign: 'loss-positive' } });
    await call('imports.readAgain', { portfolioIds: [1], choices: { pnlSign: 'profit-positive' } });
    expect(names()).toEqual(['Rates']);
    await expect(add('book.csv', { Rates: desk }, {}, told({ Ratse: 'leave-out' }))).rejects.toThrow('no desk “Ratse”');
    expect(await call('workspace.verify')).toMatchObject({ ok: true });
  });

  test('keeps its days when a file is withdrawn whose correction left them as they were', async () => {
    const { add, withdraw, series } = await started();
    await add('first.csv', { A: desk, B: withVar(other, (value, day) => value + Number(day === 5)) });
    await add('correction.csv', { A: desk, B: other }, {}, ACCEPT);
    await withdraw(1);
    expect([series(1), series(2)]).toEqual([desk, other]);
  });

  test('loses its institution with the last file that gave it', async () => {
    const { add, withdraw, workspace } = await started();
    await add('q1.csv', { Rates: quarter(0) });
    for (const index of [1, 2]) await add(`${index}.csv`, { Rates: quarter(index) }, {}, { institution: 'Bank B' });
    await withdraw(2);
    expect(workspace.portfolios.get(1).institution).toBe('Bank B');
    expect((await withdraw(3))[0].notes).toEqual(['It is no longer a portfolio of Bank B.']);
    expect([workspace.portfolios.get(1).institution, workspace.book.page({ search: 'bank' }).total]).toEqual(['', 0]);
  });

  test('takes the tags of an import that extends it, and a new desk joins the bank of its file’s others', async () => {
    const { add, workspace } = await started();
    await add('q1.csv', { Rates: quarter(0) }, {}, { institution: 'Bank A', tags: ['linear'] });
    await add('q2.csv', { FX: quarter(1, other), Rates: quarter(1) }, {}, { tags: ['2024'] });
    expect([1, 2].map((id) => workspace.portfolios.get(id))).toMatchObject([
      { tags: ['2024', 'linear'] },
      { tags: ['2024'], institution: 'Bank A' },
    ]);
  });

  test('without data cannot be restored, and says so', async () => {
    const { add, withdraw, call } = await started();
    await add('q1.csv', { Rates: quarter(0) });
    await withdraw(1);
    await expect(call('portfolios.update', { id: 1, archived: false })).rejects.toThrow('cannot return to the book');
  });
});

describe('a desk’s models', () => {
  test('HS, then HS and EWMA, then HS, are one HS history', async () => {
    const { add, withdraw, names, series, workspace } = await started();
    for (const [index, models] of [['HS'], ['HS', 'EWMA'], ['HS']].entries()) {
      await add(`q${index}.csv`, modelsCsv(index, models, 'Rates'));
    }
    expect([names(), series(1), series(2)]).toEqual([['Rates (EWMA)', 'Rates (HS)'], desk, quarter(1, MODELS.EWMA)]);
    expect(workspace.portfolios.findByName('Rates').id).toBe(1);
    await withdraw(2);
    expect(names()).toEqual(['Rates']);
  });

  test('beside a history that named none are a question, and the answer is remembered', async () => {
    const { add, series, names } = await started();
    await add('q1.csv', { Rates: quarter(0) });
    const both = modelsCsv(1, ['HS', 'EWMA'], 'Rates');
    await expect(add('q2.csv', both)).rejects.toThrow('Is “Rates (HS)” in q2.csv the same model as “Rates”');
    await add('q2.csv', both, {}, told({ 'Rates (HS)': { into: 'Rates' } }));
    await add('q3.csv', { Rates: quarter(2) });
    expect([names(), series(1)]).toEqual([['Rates (EWMA)', 'Rates (HS)'], desk]);
  });

  test.each([{}, { only: 'Swaps (HS)' }])(
    'are both extended by data that are added to one of them: %j',
    async (rest) => {
      const { add, names, series } = await started();
      await add('Swaps.csv', modelsCsv(0, ['HS', 'EWMA']));
      await add('q2.csv', modelsCsv(1, ['HS', 'EWMA']), { portfolioName: 'Swaps (HS)' }, rest);
      await add('q3.csv', modelsCsv(2, ['']), { portfolioName: 'Swaps (HS)' }, rest);
      expect([names(), series(1), series(2)]).toEqual([['Swaps (EWMA)', 'Swaps (HS)'], desk, upTo(200, MODELS.EWMA)]);
    },
  );

  test('that succeed one another are versions of one portfolio, as in one file', async () => {
    const { add, workspace } = await started();
    for (const [index, model] of ['HS', 'HS', 'EWMA'].entries())
      await add(`q${index}.csv`, modelsCsv(index, [model], 'Rates'));
    expect(latestData(workspace, 1).declarations).toMatchObject([
      { key: desk.dates[0], value: 'HS' },
      { key: desk.dates[200], value: 'EWMA' },
    ]);
  });
});

test('a version that goes on in the next file does not begin again', async () => {
  const { add, workspace } = await started();
  for (const index of [0, 2, 1]) {
    const rows = modelsCsv(index, [''], 'Rates').split('\n');
    const label = (day) => (100 * index + day > 150 ? 'v2' : 'v1');
    await add(`q${index}.csv`, rows.map((row, day) => `${row},${day === 0 ? 'model version' : label(day)}`).join('\n'));
  }
  expect(latestData(workspace, 1).declarations).toMatchObject([
    { key: desk.dates[0], value: 'v1' },
    { key: desk.dates[150], value: 'v2' },
  ]);
});

describe('joining two desks', () => {
  async function split(second = quarter(1)) {
    const application = await started();
    await application.add('q1.csv', { Rates: quarter(0) }, {}, { tags: ['old'] });
    await application.add('q2.csv', { Swaps: second }, {}, { ...told({ Swaps: 'new' }), tags: ['new'] });
    return application;
  }

  test('loses no day, name, explanation, decision, declaration, action or run', async () => {
    const { add, call, run, names, series, withdraw, workspace } = await split();
    const [day, both] = [desk.dates[150], desk.dates[50]];
    await run(1, 2);
    workspace.days.comment(2, day, 'A rate decision.', 'market-move');
    workspace.days.comment(2, both, 'A late fixing.');
    workspace.days.comment(1, both, 'A stale curve.');
    workspace.days.decide(2, day, 'exclude', 'A stale price.');
    workspace.declarations.declare(2, { kind: 'waiver', key: day, value: '', reference: 'Letter 7' }, 'a waiver');
    const action = workspace.actions.add({
      portfolioId: 2,
      runId: 2,
      text: 'Recalibrate.',
      severity: 'high',
      owner: '',
      due: null,
    });
    const letter = workspace.attachments.add({ portfolioId: 2, day }, { name: 'letter.txt', bytes: Uint8Array.of(1) });
    const [written] = workspace.days.comments(2).filter((comment) => comment.day === day);

    await call('portfolios.join', { portfolioId: 2, intoId: 1 });
    await add('q3.csv', { Swaps: quarter(2) });
    expect([names(), series(), workspace.portfolios.get(1).tags]).toEqual([['Rates'], desk, ['new', 'old']]);
    expect(workspace.days.comments(1)).toMatchObject([
      { text: 'A stale curve.\nA late fixing.' },
      { text: 'A rate decision.', cause: 'market-move', at: written.at },
    ]);
    expect(workspace.days.decisions(1)).toMatchObject([{ day, decision: 'exclude' }]);
    expect(workspace.declarations.of(1)).toMatchObject([{ kind: 'waiver', reference: 'Letter 7' }]);
    expect([workspace.actions.get(action.id).portfolioId, workspace.attachments.get(letter.id).portfolioId]).toEqual([
      1, 1,
    ]);
    expect(workspace.attachments.file(letter.id).name).toBe('letter.txt');
    expect(workspace.runs.history().rows.map(({ withdrawn, stale }) => withdrawn?.kind ?? stale)).toEqual([
      'joined',
      true,
    ]);
    expect(await call('workspace.verify')).toMatchObject({ ok: true, checked: { runsRecomputed: 2 } });

    expect(workspace.portfolios.findByName('Swaps').id).toBe(1);
    await withdraw(2);
    expect(series().days).toBe(200);
    await expect(call('portfolios.delete', { id: 2, confirmedName: 'Swaps (joined)' })).rejects.toThrow(
      'only be deleted with it',
    );
    await call('portfolios.delete', { id: 1, confirmedName: 'Rates' });
    expect(await call('workspace.verify')).toMatchObject({ ok: true, checked: { rows: 0 } });
  });

  test('that differ on a day needs acceptance, and the later file stands whichever stays', async () => {
    const second = withVar(sliceSeries(desk, 90, 200), (value, day) => value + Number(day === 0));
    const { call, series } = await split(second);
    await expect(call('portfolios.join', { portfolioId: 1, intoId: 2 })).rejects.toThrow('differ in 1 value');
    await call('portfolios.join', { portfolioId: 1, intoId: 2, ...ACCEPT });
    expect(series(2)).toEqual(withVar(upTo(200), (value, day) => value + Number(day === 90)));
  });
});

test('an institution in another case is the same one, and respelling it respells it for all', async () => {
  const { add, call, workspace } = await started();
  await add('a.csv', { Rates: desk }, {}, { institution: 'Crédit Exemple' });
  await add('b.csv', { FX: other }, {}, { institution: 'CRÉDIT  EXEMPLE' });
  expect(workspace.portfolios.get(2).institution).toBe('Crédit Exemple');
  await call('portfolios.update', { id: 2, institution: 'Crédit EXEMPLE' });
  expect(workspace.portfolios.get(1).institution).toBe('Crédit EXEMPLE');
});
