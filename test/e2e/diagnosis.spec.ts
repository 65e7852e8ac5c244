import path from 'node:path';
import { answer, button, expect, expectAccessible, link, region, test } from './fixtures.ts';
import { PROGRAM } from './harness.ts';
import { execFileSync } from 'node:child_process';

const MENDED = path.join(import.meta.dirname, '../fixtures/reference/planted/mended.csv');

test('a change that was found is recorded in one click, and taken back', async ({ page, app }) => {
  const env = { ...process.env, SPECTRAL_BACKTEST_HOME: app.home };
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
  execFileSync(process.execPath, [PROGRAM, 'import', MENDED], { env, stdio: 'ignore' });
  execFileSync(process.execPath, [PROGRAM, 'run', '--simulations', '499', '--battery', 'none'], {
    env,
    stdio: 'ignore',
  });
  await page.evaluate(() => (location.hash = '#/run/1,20240401,20240630'));
  const verdict = region(page, 'Verdict');
  await expect(verdict).toContainText('VaR itself rose by 56% on 2024-05-06');
  await expect(button(verdict, 'Reset')).toBeVisible();
  await expect(verdict.getByText('Is the level right near 99%?')).toBeHidden();
  await expectAccessible(page);

  await button(verdict, 'Record a model change on 2024-05-06').click();
  await expect(verdict).toContainText('The current version, “Change of 2024-05-06”, is not rejected.');
  await expect(verdict).toContainText('The change helped.');

  await link(page, 'Portfolio').click();
  await button(page, 'Set the currency').click();
  await answer(page, { Currency: 'usd' }, 'Save');
  const latest = region(page, 'Latest verdict');
  await expect(latest).toContainText(/USD \d/);
  await expectAccessible(page);
  await button(page, 'Take back Change of 2024-05-06').click();
  await expect(latest).toContainText('newer decisions');
  await button(page, 'Declare a new version').click();
  await answer(page, { 'First day': '2025-10-01', Label: 'v3' }, 'Declare');
  await expect(region(page, 'Model versions').getByRole('row').last()).toContainText('v3');
});
