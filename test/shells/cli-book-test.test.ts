import { expect, test } from 'vitest';
import { bookFile, simulatedBook } from '../analysis/book/simulated-book.ts';
import { commandLine } from './command.ts';

test('`book` gives the same joint test on a file and on its stored runs', () => {
  const { write, rows, succeed, run } = commandLine();
  const book = simulatedBook(2, { desks: 4, days: 400, volatility: 1.25 });
  const shocked = book[0].dates.findLast((date) => book.every(({ dates }) => dates.includes(date)));
  for (const { dates, pnl, pit } of book) [pnl[dates.indexOf(shocked)], pit[dates.indexOf(shocked)]] = [-2.6, 0.9953];
  write('book.csv', bookFile(book));

  const fromFile = rows('book', 'book.csv', '--last', '300');
  expect(fromFile).toMatchObject([
    { group: 'Whole book', desks: '4', desk_days: '1200', expected: '12', outcome: 'rejected' },
    { group: 'Asia', desks: '2' },
    { group: 'Europe', desks: '2' },
  ]);
  succeed('import', 'book.csv');
  expect(run('book')).toMatchObject({ status: 2, stderr: expect.stringContaining('run them first') });
  succeed('run', '--last', '300', '--simulations', '0');
  expect(rows('book')).toEqual(fromFile);
  expect(rows('book', '--crowded-days')[0]).toMatchObject({ date: shocked, failed: '4', reported: '4' });
  expect(succeed('book')).toMatch(/^Taken together, the 4 desks understate risk/);
  expect(run('book', '--last', '100')).toMatchObject({ status: 2, stderr: expect.stringContaining('--last cannot') });
});
