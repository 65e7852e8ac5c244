import { expect, test } from 'vitest';
import { deskRows } from '../helpers.ts';
import { deskLosing, reviewedBook } from '../review/reviewed-book.ts';

/** A desk of the given size whose VaR should be `factor` times as high until its last year, in which it has few exceptions. */
function shortBy(factor: number, size: number, seed: number) {
  return deskRows(750, seed, { volatility: factor }).map(([date, pnl, valueAtRisk], day) => [
    date,
    size * (day < 500 || day % 3 === 0 ? pnl : Math.max(pnl, -0.99 * valueAtRisk)),
    size * valueAtRisk,
  ]);
}

const inCurrency = (rows, currency) => rows.map((row) => [...row, currency]);
const namesIn = async ({ call }, filter = {}) => (await call('book.page', filter)).rows.map(({ name }) => name);

test.each([
  ['EUR', ['Red', 'Large', 'Small']],
  ['USD', ['Red', 'Small', 'Large']],
])(
  'the rules come first, and then missing VaR: in money only if all are in EUR (one is in %s)',
  async (currency, order) => {
    const book = await reviewedBook();
    const desks = {
      Sound: inCurrency(shortBy(1, 50, 2), 'EUR'),
      Cautious: inCurrency(shortBy(0.6, 50, 3), 'EUR'),
      Small: inCurrency(shortBy(1.6, 1, 4), currency),
      Large: inCurrency(shortBy(1.35, 20, 5), 'EUR'),
      Red: inCurrency(
        deskRows(750, 6, { volatility: 1.6 }).map(([date, pnl, valueAtRisk]) => [date, pnl / 100, valueAtRisk / 100]),
        'EUR',
      ),
    };
    await book.add(desks, '', 'pnl,var_99,currency');
    await book.run({ simulations: 1999 });
    expect(await namesIn(book)).toEqual([...order, 'Cautious', 'Sound']);
    const [{ tree, hasFirm, tally }] = await book.call('book.trees');
    expect([hasFirm, tally]).toEqual([false, '5 desks · 4 rejected']);
    expect(tree.top.desks.map(({ cells }) => cells.verdict.status)).toEqual(['red', 'red', 'red', undefined, 'green']);
  },
);

/** Each total is the sum of its desks, against a VaR of its own. */
function bank(losses: Record<string, Record<string, number>>) {
  const [swaps, bonds, spot] = ['Swaps', 'Bonds', 'Spot'].map((name, seed) =>
    deskLosing(losses[name] ?? {}, 300, seed + 1).map(([date, pnl, valueAtRisk]) => [
      date,
      date in (losses[name] ?? {}) ? pnl : Math.round(pnl / 2),
      valueAtRisk,
    ]),
  );
  const total = (...desks) =>
    swaps.map(([date, , valueAtRisk], day) => [
      date,
      desks.reduce((sum, rows) => sum + rows[day][1], 0),
      1.4 * valueAtRisk,
    ]);
  const under = (division, rows) => rows.map((row) => [...row, division]);
  return {
    Swaps: under('Rates', swaps),
    Bonds: under('Rates', bonds),
    Spot: under('FX', spot),
    Rates: under('Rates', total(swaps, bonds)),
    Total: under('', total(swaps, bonds, spot)),
  };
}

test('each bank has its own tree under its firm, and a total’s exceptions are traced to its own desks', async () => {
  const book = await reviewedBook();
  const losses = { Swaps: { '2023-03-08': 2.8, '2023-05-10': 2.8 }, Spot: { '2023-09-20': 2.8 } };
  await book.add(bank(losses), 'Bank A', 'pnl,var_99,division');
  await book.add(bank({ Bonds: { '2023-03-08': 2.9 } }), 'Bank B', 'pnl,var_99,division');
  await book.run();
  const [a, b] = await book.call('book.trees');
  expect([a.institution, b.institution, a.firm.name]).toEqual(['Bank A', 'Bank B', 'Total']);
  expect(a.tally).toMatch(/^3 desks, in 2 divisions/);
  const outline = ({ name, totals, desks }) => [name, totals.length, desks.map((desk) => desk.name).sort()];
  expect(a.tree.top.divisions.map(outline).sort()).toEqual([
    ['FX', 0, ['Spot']],
    ['Rates', 1, ['Bonds', 'Swaps']],
  ]);

  const driversOf = async ({ address: [portfolioId, depth] }) =>
    (await book.call('book.division', { portfolioId, depth })).drivers;
  const [sentence, table] = await driversOf(a.tree.top);
  expect(sentence.text).toBe(
    'Swaps made the largest loss on 2 of the 3 days with an exception. Swaps was beyond its own VaR on 2 of them.',
  );
  expect(table.rows.map(([day, , , makers, beyond]) => [day, makers.split(' ')[0], beyond])).toEqual([
    ['2023-09-20', 'Spot', 'Spot'],
    ['2023-05-10', 'Swaps', 'Swaps'],
    ['2023-03-08', 'Swaps', 'Swaps'],
  ]);
  expect((await driversOf(b.tree.top))[0].text).toMatch(/^Bonds made/);
  expect((await driversOf(a.tree.top.divisions.find(({ name }) => name === 'FX')))[0].text).toContain(
    'cannot be added up',
  );

  const [found] = await book.call('book.trees', { search: 'swaps', institution: 'bank a' });
  expect([found.tree.lines, found.firm.name, found.tally]).toEqual([1, 'Total', a.tally]);
});

test('a desk does not repeat its division’s name under it, unless another desk has the same', async () => {
  const book = await reviewedBook();
  const { Swaps, Bonds, Spot, Rates, Total } = bank({ Swaps: { '2023-03-08': 2.8 } });
  await book.add({ Swaps: [...Swaps, ...Spot], Bonds, Rates, Total }, '', 'pnl,var_99,division');
  await book.run();
  expect(await namesIn(book)).toContain('Rates / Swaps');
  const [{ tree }] = await book.call('book.trees');
  const rates = tree.top.divisions.find(({ name }) => name === 'Rates');
  expect(rates.desks.map(({ name }) => name).sort()).toEqual(['Bonds', 'Swaps']);

  const leadOf = async ({ address: [portfolioId, depth] }) =>
    (await book.call('book.division', { portfolioId, depth })).drivers[0].text;
  expect(await leadOf(rates)).toMatch(/^Swaps made/);
  expect(await leadOf(tree.top)).toMatch(/^Rates \/ Swaps made/);
});

test('the heat map marks no wrong shape where a VaR is simply too low', async () => {
  const book = await reviewedBook();
  await book.add({ Credit: deskRows(750, 1, { volatility: 1.5 }) }, '', 'pnl,var_99,pit');
  await book.run({ simulations: 1999 });
  const [{ answers }] = (await book.call('book.page', { withAnswers: true })).rows;
  expect(answers['Is the level right across the tail?'].status).toBe('red');
  expect(answers['Is the shape of the tail right?']).toEqual({
    text: expect.stringContaining('0.00'),
    help: expect.stringContaining('Not shown'),
  });
});
