// A reading belongs to its file, and a remedy to the file and desk that showed the doubt.
import { describe, expect, test } from 'vitest';
import { mapColumns, sliceSeries } from '../../src-main/portfolio/series.ts';
import { cleanDesk, csvOf, datedByOrigin, withoutRows } from '../portfolio/simulated-desks.ts';
import { started } from './started.ts';

const desk = cleanDesk('GARCH', 'clustered', 401, 16);
const other = cleanDesk('GARCH', 'clustered', 401, 32);
const early = datedByOrigin(desk);
const part = (series, from, to) => sliceSeries(series, from, to);
const BANK = { institution: 'Bank A' };
const ORIGIN = { varDated: 'origin' };
const mended = (desks?: string[]) => ({ ...BANK, file: { remedies: [{ choices: ORIGIN, desks }] } });

describe('a remedy', () => {
  test.each(['named', 'found'])('reads again only the file that showed the doubt, which is %s', async (how) => {
    const { call, add, open, series } = await started();
    await add('year.csv', { Rates: part(desk, 0, 250) });
    await add('q5.csv', { Rates: part(early, 250, 320) });
    const [{ remedies, importIds, importId }] = await open();
    expect([importIds, importId]).toEqual([[2], 2]);
    const files = how === 'named' ? { importIds } : {};
    await call('imports.readAgain', { portfolioIds: [1], choices: remedies[0].choices, ...files });
    expect([series(), await open()]).toEqual([withoutRows(part(desk, 0, 320), (day) => day === 250), []]);
  });

  test('for a doubt that no single file shows spares a file whose numbers are plainly sound', async () => {
    const { call, add, open, series } = await started();
    await add('sound.csv', { Rates: part(desk, 0, 40) });
    for (let day = 40; day < 160; day += 6) await add(`${day}.csv`, { Rates: part(early, day, day + 6) });
    const [{ remedies, importIds }] = await open();
    await call('imports.readAgain', { portfolioIds: [1], importIds, choices: remedies[0].choices });
    expect([series(), await open()]).toEqual([withoutRows(part(desk, 0, 160), (day) => day === 40), []]);
  });

  test.each([false, true])(
    'chosen in a preview is not forced on the next, sound file (withdrawn: %s)',
    async (isGone) => {
      const { add, preview, withdraw, open, series, call } = await started();
      await add('q1.csv', { Rates: part(early, 0, 100) }, {}, mended());
      if (isGone) await withdraw(1);
      const next = { Rates: part(desk, 100, 350) };
      const { offers } = (await preview('q2.csv', next, {}, BANK)).files[0].earlier;
      expect(offers).toMatchObject(
        isGone ? [] : [{ choices: ORIGIN, message: expect.stringContaining('does not need') }],
      );
      await add('q2.csv', next, {}, BANK);
      expect([series(), await open()]).toEqual([part(desk, isGone ? 100 : 1, 350), []]);
      expect(await call('templates.list')).toEqual([]);
    },
  );

  test('that the next files are too short to confirm leaves them in doubt, and one click mends them all', async () => {
    const { add, call, open, series } = await started();
    await add('q1.csv', { Rates: part(early, 0, 100) }, {}, mended());
    for (const day of [100, 101, 102]) await add(`${day}.csv`, { Rates: part(early, day, day + 1) });
    const [{ title, message, remedies, importIds }] = await open();
    expect([title, importIds]).toEqual(['Its files were read in different ways', [2, 3, 4]]);
    expect(message).not.toContain('--');
    await call('imports.readAgain', { portfolioIds: [1], importIds, choices: remedies[0].choices });
    expect([series(), await open()]).toEqual([part(desk, 1, 103), []]);
  });

  test('in a preview leaves the file’s other desks alone, also when the file comes again', async () => {
    const { add, series, workspace } = await started();
    const book = { Rates: early, FX: other };
    await add('book.csv', book, {}, mended(['Rates']));
    expect([series(1), series(2)]).toEqual([part(desk, 1, 400), other]);
    const head = workspace.log.head();
    expect((await add('book.csv', book)).portfolios).toMatchObject([{ status: 'unchanged' }, { status: 'unchanged' }]);
    expect(workspace.log.head()).toEqual(head);
  });

  test('is not ticked for a file’s other desks unless they all show the doubt', async () => {
    const { add, call } = await started();
    await add('book.csv', { Rates: early, Credit: datedByOrigin(other), FX: other });
    expect((await call('doubts.view', { portfolioId: 1 })).open).toMatchObject([{ peers: [2, 3], isCommon: false }]);
  });
});

describe('the next file of the same form', () => {
  const withTwoPnls = (name, from, to) =>
    [
      'desk,date,pnl,adjusted,var_99',
      ...csvOf({ [name]: part(desk, from, to) })
        .split('\n')
        .slice(1, -1)
        .map((row) => row.replace(/,(-?\d+),(\d+)$/, ',7,$1,$2')),
    ].join('\n');
  const ROLES = { columns: { pnl: { role: 'ignore' }, adjusted: { role: 'pnl' } } };

  test.each(['', 'bank a', 'BANK A'])(
    'has the same column roles, and says so, under the institution "%s"',
    async (institution) => {
      const { add, series, workspace } = await started();
      await add('q1.csv', withTwoPnls('Rates', 0, 100), ROLES, BANK);
      const { readings } = await add('q2.csv', withTwoPnls('Rates', 100, 200), {}, { institution });
      expect(readings[0].earlier.taken).toBe('Read as q1.csv was: “pnl” is not used. “adjusted” is P&L.');
      expect(series()).toEqual(part(desk, 0, 200));
      expect(workspace.book.institutions()).toEqual(['Bank A']);
    },
  );

  test('takes nothing from another bank’s file, another desk of no bank, a withdrawn file, or when told not to', async () => {
    const { add, preview, withdraw } = await started();
    await add('q1.csv', withTwoPnls('Rates', 0, 100), ROLES, BANK);
    const applied = async (name, rest) =>
      (await preview('q2.csv', withTwoPnls(name, 50, 200), {}, rest)).files[0].applied;
    expect(await applied('FX', BANK)).toEqual(ROLES);
    expect(await applied('FX', {})).toEqual({});
    expect(await applied('Rates', { institution: 'Bank B' })).toEqual({});
    expect(await applied('Rates', { file: { afresh: true } })).toEqual({});
    await withdraw(1);
    expect(await applied('Rates', BANK)).toEqual({});
  });

  test('with one more column keeps the roles of those that it still has, and is offered the rest', async () => {
    const { add, preview } = await started();
    await add('q1.csv', withTwoPnls('Rates', 0, 100), { ...ROLES, pnlSign: 'loss-positive' }, BANK);
    const wider = withTwoPnls('Rates', 100, 200).replace(/$/gm, ',comment');
    const [{ applied, earlier }] = (await preview('q2.csv', wider)).files;
    expect([applied, earlier.offers]).toMatchObject([ROLES, [{ choices: { pnlSign: 'loss-positive' } }]]);
    expect(applied.pnlSign).toBeUndefined();
  });

  test('is in doubt where its numbers contradict the choice that it would take over', async () => {
    const { add, call, open, series } = await started();
    await add('q1.csv', { Rates: part(early, 0, 100) }, ORIGIN, BANK);
    await add('q2.csv', { Rates: part(desk, 100, 200) }, {}, BANK);
    const [{ key, remedies, importIds }, ...more] = await open();
    expect([key, importIds, more]).toEqual([`inherited-choice@${desk.dates[199]}`, [2], []]);
    await call('imports.readAgain', { portfolioIds: [1], importIds, choices: remedies[0].choices });
    expect([series(), await open()]).toEqual([part(desk, 1, 200), []]);
  });

  test('does not inherit the assurance that VaR is rightly dated, where it is not', async () => {
    const { add, open } = await started();
    await add('q1.csv', { Rates: part(desk, 0, 100) }, { varDated: 'outcome' });
    await add('q2.csv', { Rates: part(early, 100, 200) });
    expect((await open()).map(({ key }) => key)).toContain('var-dated-by-origin');
  });
});

describe('quarters dated by origin', () => {
  const quarters = [0, 100, 200].map((from) => ({ Rates: part(early, from, from + 100) }));

  test.each([[[0, 1, 2]], [[2, 0, 1]], [[1, 0, 2]]])(
    'hold every day after the first, in the order %j',
    async (order) => {
      const { add, series, open } = await started();
      for (const [place, index] of order.entries())
        await add(`q${index}.csv`, quarters[index], place === 0 ? ORIGIN : {});
      expect([series(), await open()]).toEqual([part(desk, 1, 300), []]);
    },
  );

  test('lose the day that a withdrawn quarter gave its forecast, and no forecast crosses the hole', async () => {
    const { add, series, withdraw, call } = await started();
    for (const [index, quarter] of quarters.entries()) await add(`q${index}.csv`, quarter, ORIGIN);
    await withdraw(2);
    expect(series()).toEqual(withoutRows(part(desk, 0, 300), (day) => day === 0 || (day >= 100 && day <= 200)));
    expect(await call('workspace.verify')).toMatchObject({ ok: true });
  });
});

test.each([
  [1e-3, 2, 1],
  [1e3, 1, 1e3],
])('a quarter whose P&L and VaR are both %d times the size is in doubt', async (factor, importId, scale) => {
  const { add, preview, call, open, series } = await started();
  const scaled = (days, by) =>
    mapColumns(days, (values) => values.map((value) => Number((value * by).toPrecision(12))));
  await add('year.csv', { Rates: part(desk, 0, 250) });
  const quarter = { Rates: scaled(part(desk, 250, 313), factor) };
  expect((await preview('q5.csv', quarter)).files[0].portfolios[0].doubts).toMatchObject([
    { title: 'The units change between files' },
  ]);
  await add('q5.csv', quarter);
  const [{ remedies, importIds }] = await open();
  expect(importIds).toEqual([importId]);
  await call('imports.readAgain', { portfolioIds: [1], importIds, choices: remedies[0].choices });
  expect([series(), await open()]).toEqual([scaled(part(desk, 0, 313), scale), []]);
});
