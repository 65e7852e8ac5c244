import fs from 'node:fs';
import path from 'node:path';
import { bookCsv, deskRows, KEPT, loneDeskCsv } from '../helpers.ts';
import { cleanDesk, csvOf, datedByOrigin } from '../portfolio/simulated-desks.ts';
import { button, expect, hold, link, runQuickly, test } from './fixtures.ts';

const heading = (page) => page.getByRole('heading', { level: 1 });

test.beforeEach(({ app }) => void app);

test('a screen is gone as soon as it is left, and the next one is built once', async ({ page }) => {
  await expect(page.getByText('This workspace has no portfolios yet')).toBeVisible();
  const seen = await link(page, 'Help').evaluate(async (help) => {
    const addressAnnounced = new Promise((resolve) => addEventListener('hashchange', resolve));
    help.click();
    // No click or key can be handled before this.
    await Promise.resolve();
    const screen = document.querySelector('main');
    const heading = screen.querySelector('h1').textContent;
    await addressAnnounced;
    await new Promise((resolve) => setTimeout(resolve));
    return { heading, isStillShown: screen.isConnected };
  });
  expect(seen).toEqual({ heading: 'Help', isStillShown: true });

  await page.goBack();
  await expect(heading(page)).toHaveText('Book');
  await page.goForward();
  await expect(heading(page)).toHaveText('Help');
});

test('a model change is tested on its own desk, and moves nobody who has gone elsewhere', async ({ page, app }) => {
  await app.drop('mended.csv', fs.readFileSync(path.join(KEPT, 'planted/mended.csv')));
  await button(page, 'Import').click();
  await runQuickly(page);
  await link(page, 'Portfolio').click();
  const release = await hold(page, 'model.declareVersion');
  await button(page, 'Record a model change on 2024-05-06').click();
  await link(page, 'Help').click();
  release();
  await expect(page.getByText('A new version is recorded from 2024-05-06.')).toBeVisible();
  await expect(heading(page)).toHaveText('Help');
});

test('reading a file again moves nobody who has gone elsewhere', async ({ page, app }) => {
  await app.drop('rates.csv', csvOf({ Rates: datedByOrigin(cleanDesk('GARCH', 'clustered', 320, 16)) }));
  await button(page, 'Import').click();
  await runQuickly(page);
  const release = await hold(page, 'imports.readAgain');
  await button(page, 'Read each VaR as the next day’s').click();
  await link(page, 'History').click();
  await expect(link(page, 'Run 1')).toBeVisible();
  release();
  // The list loads again only when all of the work is over.
  await expect(link(page, 'Run 2')).toBeVisible();
  await expect(heading(page)).toHaveText('History');
});

test('a run that starts after its form was left moves nobody', async ({ page, app }) => {
  await app.drop('rates.csv', bookCsv({ Rates: deskRows(100, 1) }));
  await button(page, 'Import').click();
  await link(page, 'Run tests').first().click();
  await expect(page.getByText('70 tests')).toBeVisible();
  const release = await hold(page, 'configurations.check');
  await button(page, 'Run the tests').click();
  await link(page, 'History').click();
  release();
  await expect(page.getByText('Stored 1 run.')).toBeVisible();
  await expect(heading(page)).toHaveText('History');
});

test('“Add data” imports nothing before it knows which portfolio it adds to', async ({ page, app }) => {
  await app.drop('rates.csv', loneDeskCsv(deskRows(100, 1)));
  await button(page, 'Import').click();
  await link(page, 'rates').click();
  await expect(link(page, 'Add data')).toBeVisible();
  const release = await hold(page, 'portfolios.get');
  await link(page, 'Add data').click();
  await app.drop('next.csv', loneDeskCsv(deskRows(220, 1).slice(200)));
  await expect(page.getByRole('row', { name: /next New portfolio/ })).toBeVisible();
  await expect(button(page, 'Import')).toBeDisabled();
  release();
  await expect(page.getByRole('row', { name: /rates Adds 20 days/ })).toBeVisible();
  await expect(button(page, 'Import')).toBeEnabled();
});

test('a file that is dropped during an import stays in the preview', async ({ page, app }) => {
  await app.drop('rates.csv', bookCsv({ Rates: deskRows(100, 1) }));
  const release = await hold(page, 'imports.commit');
  await button(page, 'Import').click();
  await app.drop('fx.csv', bookCsv({ FX: deskRows(100, 2) }));
  const planned = page.getByRole('row', { name: /New portfolio/ });
  await expect(planned).toHaveCount(2);
  release();
  await expect(page.getByText('Imported 1 portfolio.')).toBeVisible();
  await expect(planned).toHaveText([/FX/]);
  await button(page, 'Import').click();
  for (const desk of ['Rates', 'FX']) await expect(link(page, desk)).toBeVisible();
});
