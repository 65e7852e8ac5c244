import * as XLSX from '@e965/xlsx';
import { bookCsv, deskRows } from '../helpers.ts';
import { button, expect, hold, link, region, runQuickly, saved, test, unfoldSettings } from './fixtures.ts';

async function importDesk(page, app) {
  await app.drop('desk.csv', bookCsv({ Credit: deskRows(300, 2, { volatility: 1.6 }) }));
  await button(page, 'Import').click();
  await expect(link(page, 'Run tests').first()).toBeVisible();
}

async function expectReloadToAsk(page) {
  const [dialog] = await Promise.all([
    page.waitForEvent('dialog'),
    page.evaluate(() => void setTimeout(() => location.reload())),
  ]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
}

test('a correction stays on its exception when the window comes back, and a reload asks first', async ({
  page,
  app,
}) => {
  await importDesk(page, app);
  await runQuickly(page);
  await link(page, 'Exceptions').first().click();
  const days = page.getByRole('button', { name: /^Explain / });
  const form = page.getByRole('complementary', { name: 'Explanation' });
  await expect(days.first()).toBeFocused();
  const day = (await days.first().getAttribute('aria-label')).slice(-10);
  await page.keyboard.type('3Spreads\n');
  await expect(days.nth(1)).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await form.getByLabel('What happened').fill('Spreads widened');
  await Promise.all([page.waitForResponse(/exceptions\.list/), page.evaluate(() => dispatchEvent(new Event('focus')))]);
  await expectReloadToAsk(page);
  await page.keyboard.type(' sharply\n');
  await page.getByLabel('Explained too').check();
  await expect(page.getByRole('row').filter({ hasText: 'Spreads' })).toHaveText([
    new RegExp(`${day}.*Spreads widened sharply`, 's'),
  ]);
});

test('nothing overtakes an explanation that is still being stored', async ({ page, app }) => {
  await importDesk(page, app);
  await runQuickly(page);
  const releaseCauses = await hold(page, 'exceptions.causes');
  await link(page, 'Exceptions').first().click();
  await expect(page.getByText(/still to explain/)).toBeVisible();
  // Without the causes, a digit would do nothing and the words after it would be lost.
  const days = page.getByRole('button', { name: /^Explain / });
  expect(await days.count()).toBe(0);
  releaseCauses();
  await expect(days.first()).toBeFocused();
  const total = await days.count();

  const release = await hold(page, 'days.explain');
  await page.keyboard.type('3Spreads\n');
  await expect(days.nth(1)).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await page.getByLabel('What happened').fill('Spreads widened');
  await page.keyboard.press('Enter');
  await expectReloadToAsk(page);
  const sent = saved(page, 'Save XLSX for the bank');
  // Time enough for a request that does not wait its turn.
  await page.waitForTimeout(1000);
  release();
  expect(XLSX.utils.sheet_to_json(XLSX.read(await sent).Sheets.Exceptions)).toHaveLength(total - 1);
  await page.reload();
  await page.getByLabel('Explained too').check();
  await expect(page.getByRole('row').filter({ hasText: 'Spreads' })).toHaveText([/Spreads widened/]);
});

test('a list that was read before an explanation was saved does not hide it', async ({ page, app }) => {
  await importDesk(page, app);
  await runQuickly(page);
  await link(page, 'Exceptions').first().click();
  const days = page.getByRole('button', { name: /^Explain / });
  await expect(days.first()).toBeFocused();
  await Promise.all([page.waitForResponse(/days\.explain/), page.keyboard.type('3First\n')]);

  const [wasRead, mayArrive] = [Promise.withResolvers(), Promise.withResolvers()];
  const answerLate = async (route) => {
    const response = await route.fetch();
    wasRead.resolve();
    await mayArrive.promise;
    await route.fulfill({ response });
  };
  await page.route(/exceptions\.list/, answerLate, { times: 1 });
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await wasRead.promise;
  await expect(days.nth(1)).toBeFocused();
  await Promise.all([page.waitForResponse(/days\.explain/), page.keyboard.type('3Second\n')]);
  mayArrive.resolve();
  // Time enough for that list to be shown.
  await page.waitForTimeout(1000);
  await expect(page.getByRole('row').filter({ hasText: '✓' })).toHaveText([/First/, /Second/]);
});

test('the settings form takes what is typed, or says in plain words what is wrong with it', async ({ page, app }) => {
  const summary = page.getByRole('complementary', { name: 'Summary' });
  const policy = page.getByLabel('Saved policy').locator('option:checked');
  await app.drop('first.csv', bookCsv({ Rates: deskRows(300, 1) }));
  await button(page, 'Import').hover();
  await page.getByLabel('Institution').click();
  await expectReloadToAsk(page);
  await button(page, 'Import').click();
  await link(page, 'Run tests').first().click();

  await page.getByLabel('Last days only').fill('2.5');
  await expect(summary).toContainText('Last days only: enter a whole number');
  await page.getByLabel('Last days only').fill('');
  await page.getByLabel('To', { exact: true }).pressSequentially('06312023');
  await page.keyboard.press('Control+Enter');
  await expect(summary).toContainText('To: this is not a day of the calendar');
  await page.getByLabel('To', { exact: true }).fill('2023-12-29');

  await unfoldSettings(page);
  await page.getByLabel('Simulations').fill('1,000');
  await page.getByLabel('Policy name').fill('House');
  await button(page, 'Save').click();
  await expect(policy).toHaveText('House');
  await page.getByLabel(/^US /).check();
  await expect(policy).toHaveText('Settings that are not saved');
  for (const name of ['Replace saved', 'Delete']) {
    await button(page, name).click();
    await expect(page.getByRole('dialog')).toContainText('the policy “House”?');
    await button(page.getByRole('dialog'), 'Cancel').click();
  }

  await page.getByLabel('VaR level').fill('97.5');
  const [request] = await Promise.all([page.waitForRequest(/runs\.start/), page.keyboard.press('Control+Enter')]);
  expect(request.postDataJSON().configuration).toMatchObject({
    level: 0.975,
    simulations: 1000,
    period: { to: '2023-12-29' },
  });
  await expect(region(page, 'Verdict')).toBeVisible();
});
