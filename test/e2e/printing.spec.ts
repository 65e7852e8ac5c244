import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';
import { wordsIn } from '../export/docx-words.ts';
import { bookCsv, deskRows, pdfPages } from '../helpers.ts';
import { button, expect, expectAccessible, link, region, saved, test } from './fixtures.ts';

// The application, which each test starts, then finds no browser to print with.
test.beforeAll(() => void (process.env.SPECTRAL_BACKTEST_BROWSER = 'no such browser'));
test.afterAll(() => void delete process.env.SPECTRAL_BACKTEST_BROWSER);

test('where no browser may print in the background, the window prints the PDF and draws the DOCX', async ({
  page,
  app,
}) => {
  void app;
  await page.evaluate(
    async (csv) => {
      const post = async (route, body) => (await fetch(`/api/${route}`, { method: 'POST', body })).json();
      const call = (name, input) => post(`call/${name}`, JSON.stringify(input));
      await call('imports.commit', { files: [{ id: await post('uploads?name=book.csv', csv) }] });
      await call('runs.start', { portfolioIds: [1, 2], configuration: { simulations: 999 } });
      window.print = () => void (document.body.dataset.printed = 'yes');
      location.hash = '#/report/1,2';
    },
    bookCsv({ Rates: deskRows(300, 1), Credit: deskRows(300, 2, { volatility: 2 }) }),
  );
  const sheets = region(page, 'Preview').locator('.sheet');
  await expect(sheets.first()).toContainText('Committee paper');
  await expect(sheets.nth(1)).toContainText('Of the 2 desks, 1 is rejected');
  await expectAccessible(page);

  await button(page, 'Write the opening paragraph…').click();
  await expect(page.getByRole('textbox', { name: 'Paragraph' })).toHaveValue(/^We compared value-at-risk/);
  await page.getByRole('textbox', { name: 'Paragraph' }).fill('In our own words.');
  await button(page, 'Use it').click();
  await expect(sheets.nth(1)).toContainText('In our own words.');

  await button(page, 'Save PDF').click();
  await expect(page.locator('body')).toHaveAttribute('data-printed', 'yes');
  const pages = await pdfPages(await page.pdf({ preferCSSPageSize: true }));
  expect(pages).toHaveLength(await sheets.count());
  expect(pages[1]).toMatch(/^Opinion.*In our own words/);
  expect(pages.join()).toContain('The worst desk');
  expect(pages.join()).not.toContain('Save PDF');

  await button(page, 'Issue…').click();
  await page.getByLabel('Format').selectOption('DOCX');
  const pair = unzipSync(await saved(page, 'Issue'));
  expect(Object.keys(pair)).toEqual(['backtest-book-committee.docx', 'backtest-book-evidence.docx']);
  const hash = createHash('sha256').update(pair['backtest-book-evidence.docx']).digest('hex');
  expect(wordsIn(pair['backtest-book-committee.docx'])).toContain(hash);

  await page.getByLabel('Document').selectOption('Evidence file');
  await page.getByLabel('Files').selectOption('One for each desk');
  await expect(page.getByText('This is the first of 2 files')).toBeVisible();
  await button(page, 'Issue…').click();
  await expect(page.getByRole('dialog')).toContainText('Not signed off: Rates and Credit.');
  await page.getByLabel('Format').selectOption('DOCX');
  const files = unzipSync(await saved(page, 'Issue'));
  expect(Object.keys(files)).toEqual(['backtest-Rates.docx', 'backtest-Credit.docx']);
  expect(Object.keys(unzipSync(files['backtest-Rates.docx'])).filter((part) => part.endsWith('.png'))).toHaveLength(8);

  await link(page, 'issued reports').click();
  expect((await saved(page, 'Save a copy of report 4')).equals(files['backtest-Credit.docx'])).toBe(true);
  await expectAccessible(page);
});
