import { expect, test } from 'vitest';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { deskLosing, reviewedBook } from './reviewed-book.ts';

const DAYS = [20, 90, 160].map((day) => weekdays(300)[day]);
const desk = deskLosing(Object.fromEntries(DAYS.map((day) => [day, 1.2])));

async function bookOf(...names: string[]) {
  const book = await reviewedBook();
  await book.add(Object.fromEntries(names.map((name) => [name, desk])), 'Bank A');
  await book.run();
  return book;
}

test('a validator’s draft does not go to the bank, and its answer replaces the draft only when asked to', async () => {
  const { call, sent, read, explanations } = await bookOf('FX');
  await call('days.comment', { portfolioId: 1, day: DAYS[0], text: 'I suspect a hidden position' });
  await read('partial.csv', `Portfolio,Date,Explanation\nFX,${DAYS[1]},We are looking into it\n`);
  expect((await sent()).slice(1).map((row) => row.at(-1))).toEqual(['', 'We are looking into it', '']);

  const answers = `Portfolio,Date,Cause,Explanation\nFX,${DAYS[0]},Market move,Rates fell\nFX,${DAYS[1]},Other,Found\n`;
  const { stored, conflicts } = await read('answers.csv', answers);
  expect([stored, conflicts]).toEqual([1, [expect.stringMatching(/draft.*hidden position.*Market move: Rates fell/)]]);
  expect((await explanations())[`FX ${DAYS[0]}`]).toEqual([null, 'I suspect a hidden position']);
  await read('answers.csv', answers, { replace: true });
  expect((await explanations())[`FX ${DAYS[0]}`]).toEqual(['market-move', 'Rates fell']);
});

test('an explanation for other desks too overwrites no answer, and reaches no other bank', async () => {
  const { add, call, explanations } = await bookOf('FX', 'Rates', 'Credit');
  await add({ FX: desk }, 'Bank B');
  const on = (portfolioId) => ({ portfolioId, day: DAYS[0] });
  const explain = (...ids) =>
    call('days.explain', { days: [on(1)], alsoFor: ids.map(on), text: 'A crash', cause: 'market-move' });
  await call('days.comment', { ...on(2), text: 'The bank’s own words' });
  await expect(explain(3, 4)).rejects.toThrow('different institutions');
  await explain(2, 3);
  expect(await explanations()).toEqual({
    [`FX ${DAYS[0]}`]: ['market-move', 'A crash'],
    [`Credit ${DAYS[0]}`]: ['market-move', 'A crash'],
    [`Rates ${DAYS[0]}`]: [null, 'The bank’s own words'],
  });
});

test('one text for many days is pointed out, and one text for many desks on a day is not', async () => {
  const { call } = await bookOf('FX', 'Rates', 'Credit');
  const explain = (portfolioId, day, text) => call('days.comment', { portfolioId, day, text, cause: 'market-move' });
  for (const id of [1, 2, 3]) await explain(id, DAYS[0], 'A crash');
  expect((await call('exceptions.list')).repeated).toEqual([]);
  for (const day of DAYS) await explain(1, day, `Market volatility on ${day}.`);
  expect((await call('exceptions.list')).repeated).toMatchObject([
    { sentence: expect.stringContaining('Bank A has one text for 3 different days') },
  ]);
});
