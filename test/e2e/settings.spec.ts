import { button, expect, expectAccessible, link, region, test } from './fixtures.ts';
import { bookCsv, deskRows } from '../helpers.ts';

test('“Run tests” leads with period, rules and policy, and a saved policy comes back', async ({ page, app }) => {
  const rows = deskRows(400, 1);
  rows[200] = [rows[200][0], -40 * rows[200][2], rows[200][2], 1];
  await app.drop('desk.csv', bookCsv({ Rates: rows }));
  await page
    .getByRole('button', { name: /^Import/ })
    .last()
    .click();
  await link(page, 'Run tests').first().click();
  await expect(page.getByLabel('Saved policy').locator('option:checked')).toHaveText('The defaults');
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await page.getByLabel('Last days only').fill('300');
  await page.getByLabel('US (12 CFR 217.204)').check();
  await expectAccessible(page);

  await page.getByText('Change the tests and other settings').click();
  await page.getByLabel('Simulations').fill('1999');
  await page.getByLabel('Unbounded and folded').check();
  await button(page, 'Add a test').click();
  await page.getByLabel('Kind').selectOption('REACT');
  await page.getByLabel('Decay').fill('0.94');
  await expect(page.getByLabel('Saved policy').locator('option:checked')).toHaveText('Settings that are not saved');
  await page.getByLabel('Policy name').fill('Deep tail');
  await expect(page.getByRole('complementary', { name: 'Summary' })).toContainText('20 tests');
  await button(page, 'Save').click();
  await expect(page.getByLabel('Saved policy').locator('option:checked')).toHaveText('Deep tail');
  await expectAccessible(page);

  await page.getByLabel('Saved policy').selectOption('The defaults');
  await expect(page.getByLabel('Last days only')).toHaveValue('300');
  await expect(page.getByLabel('US (12 CFR 217.204)')).toBeChecked();
  await page.getByLabel('Saved policy').selectOption('Deep tail');
  await button(page, 'Run the tests').click();
  await expect(region(page, 'Verdict')).toContainText('40 times that day’s VaR');
});

test('the lab simulates a usual fault, and one that is varied', async ({ page, app }) => {
  await app.restart();
  await link(page, 'Power lab').click();
  await page.getByLabel(/^Fault/).selectOption('GARCH losses under historical simulation');
  await page.getByLabel('Sample lengths').fill('250 500');
  await page.getByLabel('Samples', { exact: true }).fill('300');
  await page.getByText('Vary the fault').click();
  await page.getByRole('checkbox', { name: 'Jumps' }).check();
  await expect(page.getByLabel(/^Fault/).locator('option:checked')).toHaveText('As varied below');
  await button(page, 'Simulate').click();
  const results = region(page, 'Results');
  await expect(results).toContainText('GARCH(0.09, 0.89), a jump of 5σ on one day in 500, under 250-day historical');
  await expect(results.getByLabel('Draw REACT')).toBeChecked();
  await expectAccessible(page);
});
