import { bookFile, simulatedBook } from '../analysis/book/simulated-book.ts';
import { button, expect, expectAccessible, region, test } from './fixtures.ts';

test('the book’s page leads with the joint test, and folds the chart and the groups under it', async ({
  page,
  app,
}) => {
  const book = simulatedBook(1, { desks: 6, days: 300, volatility: 1.2, holidays: 0 });
  for (const { pnl, pit } of book.slice(0, 5)) [pnl[100], pit[100]] = [-2.6, 0.9953];
  await app.drop('book.csv', bookFile(book));
  await button(page, 'Import').click();
  await button(page, 'Run all').click();
  await button(page, 'Run 6 portfolios').click();

  const joint = region(page, 'The whole book');
  await expect(joint).toContainText('Taken together, the 6 desks understate risk');
  await expect(joint).toContainText(`Unusually many failed together on ${book[0].dates[100]} (5 desks)`);
  await expect(joint.getByRole('table')).toHaveCount(0);
  await joint.getByText('Exceptions by desk and date').click();
  await expect(joint.getByRole('img', { name: /^Exceptions by desk and date/ })).toBeVisible();
  await expect(joint.getByRole('row', { name: /^Asia 3/ })).toBeVisible();
  await expectAccessible(page);
});
