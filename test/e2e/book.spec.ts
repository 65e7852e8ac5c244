import { bookCsv, deskRows } from '../helpers.ts';
import { button, expect, expectAccessible, link, region, test, unfoldSettings } from './fixtures.ts';

test.beforeEach(({ app }) => void app);

test('the book tells the firm’s story first, and leads from a quarter or a division to its days', async ({ page }) => {
  await button(page, 'Load the example book').click();
  await expect(region(page, 'The firm')).toContainText('a multiplier of 1.70');
  const desks = page.getByRole('table', { name: 'Desks' });
  const row = (name) => desks.getByRole('row').filter({ has: link(page, name) });
  await expect(row('Credit')).toContainText(/VaR too low.*EUR.*No/s);
  await expect(row('FX options')).toContainText(/Not rejected.*New model since/s);
  await expect(row('Cash equities')).toContainText(/On watch: \+\d+%/);
  await expect(desks.getByRole('rowheader')).toContainText(['Example Bank', 'Fixed income', 'Credit']);
  await expectAccessible(page);

  await button(page, 'Rules').click();
  await expect(page.getByRole('row', { name: /^Credit/ })).toContainText('Too many exceptions');
  await expectAccessible(page);
  await button(page, 'Tests').click();
  await expect(region(page, 'The whole book')).toContainText('the 12 desks');
  await page.getByText('The single tests').click();
  await expect(button(page, 'PNS wide')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Quarters').click();
  const quarter = page.getByRole('link', { name: /^Cash equities, 2026-Q3/ });
  await expect(quarter).toBeVisible();
  await expectAccessible(page);
  await quarter.click();
  await expect(page).toHaveURL(/#\/run\/\d+,20260701,20260930$/);
  await expect(region(page, 'Verdict')).toContainText('watch');

  await link(page, 'Book').click();
  await button(page, 'Desks').click();
  await link(page, 'Fixed income').click();
  await expect(region(page, 'The desks that drove its exceptions')).toContainText('made the largest loss');
  await expect(desks.getByRole('rowheader')).toHaveCount(7);
  await expectAccessible(page);
});

test('a large book without a firm says so, counts its sound desks, and cuts no name', async ({ page, app }) => {
  const long = 'Structured credit correlation trading, London and New York';
  const sound = Array.from({ length: 35 }, (_, i) => [`Desk ${i + 1}`, deskRows(120, 4)]);
  await app.drop('book.csv', bookCsv({ [long]: deskRows(120, 1, { volatility: 2 }), ...Object.fromEntries(sound) }));
  await button(page, 'Import').click();
  await link(page, 'Book').click();
  await button(page, 'Run all').click();
  await unfoldSettings(page);
  await page.getByLabel('Simulations').fill('999');
  await button(page, 'Run 36 portfolios').click();
  await expect(region(page, 'The whole book')).toContainText('no firm-wide P&L and VaR');
  const names = page.getByRole('table', { name: 'Desks' }).getByRole('rowheader');
  await expect(names).toHaveText([long]);
  await button(page, '35 sound desks').click();
  await expect(names).toHaveCount(36);
  await button(page, 'Tests').click();
  const name = page.getByRole('rowheader', { name: long });
  expect(await name.evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);
});

test('the lab keeps its form over a reload, and says what is wrong with a number', async ({ page }) => {
  await link(page, 'Power lab').click();
  await page.getByLabel('Sample lengths').fill('2.5');
  await expect(page.getByText('a whole number of days')).toBeVisible();
  await page.getByLabel('Sample lengths').fill('300');
  await page.getByLabel('Samples').fill('1,000');
  await expect(button(page, 'Simulate')).toBeEnabled();
  await page.reload();
  await expect(page.getByLabel('Sample lengths')).toHaveValue('300');
  await expect(page.getByLabel('Samples')).toHaveValue('1000');
  await page.keyboard.press('F1');
  for (const [word, title] of [
    ['joint', 'Joint test of the book'],
    ['benchmark', 'Benchmark model'],
  ]) {
    await page.getByLabel('Search the terms').fill(word);
    await expect(page.getByText(title)).toBeVisible();
  }
});
