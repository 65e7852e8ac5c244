import fs from 'node:fs';
import path from 'node:path';
import { bookCsv, deskRows } from '../helpers.ts';
import {
  answer,
  button,
  expect,
  expectAccessible,
  link,
  region,
  runQuickly,
  saved,
  test,
  unfoldSettings,
} from './fixtures.ts';

async function openDesk(page, app, days = 300, model = {}) {
  await app.drop('book.csv', bookCsv({ 'Secret desk': deskRows(days, 1, model) }));
  await button(page, 'Import').click();
  await link(page, 'Secret desk').click();
}

test('a long run leaves the window usable, and cancelling it stores nothing', async ({ page, app }) => {
  // A sound desk's simulation would stop early.
  await openDesk(page, app, 1000, { volatility: 1.5 });
  await link(page, 'Run tests').first().click();
  await unfoldSettings(page);
  await page.getByLabel('Simulations').fill('1000000');
  await button(page, 'Run the tests').click();
  await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await link(page, 'History').click();
  await expect(page.getByText('No runs yet')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled. Nothing was stored.')).toBeVisible();

  await link(page, 'Book').click();
  await runQuickly(page);
  await expect(page.getByText(/^Run 1 ·/)).toBeVisible();
});

test('a workspace with a passphrase starts locked, refuses a wrong one, and opens whole', async ({ page, app }) => {
  await openDesk(page, app);
  await runQuickly(page);
  await link(page, 'Workspace').click();
  await button(page, 'Set passphrase').click();
  await answer(page, { 'New passphrase': 'correct horse', 'Once more': 'correct horse' }, 'Set passphrase');
  await button(page, 'Back up').click();
  await answer(page, { File: path.join(app.home, 'copy.sbw') }, 'Back up');
  for (const name of ['workspace.sbw', 'copy.sbw', 'settings.json'])
    expect(fs.readFileSync(path.join(app.home, name)).includes('Secret')).toBe(false);

  await app.restart();
  await page.getByLabel('Passphrase').fill('wrong');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('passphrase');
  await expectAccessible(page);
  await page.getByLabel('Passphrase').fill('correct horse');
  await page.keyboard.press('Enter');
  await expect(link(page, 'Secret desk')).toBeVisible();
  await link(page, 'Workspace').click();
  await button(page, 'Verify').click();
  await expect(page.getByText(/The workspace verifies\..*recomputed 1\./s)).toBeVisible();

  await button(page, 'New workspace').click();
  await answer(page, { File: path.join(app.home, 'second') }, 'Create');
  await expect(page.getByText('This workspace has no portfolios yet')).toBeVisible();
  await link(page, 'Workspace').click();
  await page.getByRole('button', { name: /workspace\.sbw$/ }).click();
  await answer(page, { Passphrase: 'correct horse' }, 'Unlock');
  await expect(link(page, 'Secret desk')).toBeVisible();
});

test('the form draws a kernel, explains what cannot work, and saves, exports and imports a policy', async ({
  page,
  app,
}) => {
  await openDesk(page, app);
  await link(page, 'Run tests').first().click();
  await unfoldSettings(page);
  await page.getByLabel('No battery').check();
  await button(page, 'Add a test').click();
  const own = page.getByRole('group', { name: 'Test Own1' });
  const picture = () => own.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  const uniform = await picture();
  await own.getByLabel('a', { exact: true }).fill('2');
  await expect.poll(picture).not.toBe(uniform);
  for (const [kernel, b] of [
    [2, '1'],
    [3, '2'],
  ]) {
    await button(own, 'Add a kernel').click();
    await own.getByLabel(`Kernel ${kernel}`).selectOption('beta');
    await own.getByLabel('b', { exact: true }).last().fill(b);
  }
  await expect(own.getByRole('alert')).toContainText('linearly dependent');
  await expect(button(page, 'Run the tests')).toBeDisabled();
  await button(own, 'Remove kernel').last().click();
  await button(own, 'Condition kernel 1').click();
  await own.getByLabel('Lags').fill('55');
  await expect(own.getByRole('alert')).toContainText('more lags than the data can bear');
  await own.getByLabel('Lags').fill('2');
  await own.getByLabel('Also the VaR forecast').check();
  await page.getByLabel('VaR level').fill('1%');
  await page.getByLabel('Simulations').fill('999');
  await expect(page.getByLabel('VaR level')).toHaveValue('0.99');

  await page.getByLabel('Policy name').fill('Policy');
  await button(page, 'Save').click();
  await expect(button(page, 'Replace saved')).toBeVisible();
  const exported = await saved(page, 'Export');
  await page.getByLabel('Saved policy').selectOption({ label: 'The defaults' });
  await expect(page.getByText('70 tests')).toBeVisible();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import').click()]);
  await chooser.setFiles({ name: 'policy.json', mimeType: 'application/json', buffer: exported });
  await expect(page.getByText('6 tests')).toBeVisible();
  await button(page, 'Run the tests').click();
  await expect(page.getByRole('row', { name: /^Own1 wide V\.4\(2\)\+VaR/ }).first()).toContainText(/0\.\d{4}/);
});

test('the keyboard alone reaches a run, explains a term, and zooms and saves a chart', async ({ page, app }) => {
  await openDesk(page, app);
  await page.keyboard.press('Control+b');
  await expect(page.getByLabel('Search the book')).toBeVisible();
  await page.keyboard.press('/');
  await expect(page.getByLabel('Search the book')).toBeFocused();
  const tabTo = async (target, key = 'Tab') => {
    await expect(target).toBeVisible();
    for (
      let presses = 0;
      presses < 40 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  await tabTo(link(page, 'Run tests'));
  await page.keyboard.press('Enter');
  await expect(button(page, 'Run the tests')).toBeEnabled();
  await page.keyboard.press('Control+Enter');
  await tabTo(page.getByText('The tests behind the verdict'));
  await page.keyboard.press('Enter');
  await tabTo(button(region(page, 'Verdict'), 'PNS wide'));
  await expect(page.getByRole('tooltip')).toContainText('Probitnormal score test');

  const canvas = page.locator('canvas').first();
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const whole = await picture();
  await tabTo(button(page, 'Zoom').first(), 'Shift+Tab');
  await page.keyboard.press('Enter');
  await expect.poll(picture).not.toBe(whole);
  await button(page, 'Reset').click();
  await expect.poll(picture).toBe(whole);
  await canvas.hover();
  await expect.poll(picture).not.toBe(whole);
  expect((await saved(page, 'Save image')).subarray(1, 4).toString()).toBe('PNG');
});

for (const colorScheme of ['light', 'dark']) {
  test(`no screen has a serious accessibility finding in the ${colorScheme} theme`, async ({ page, app }) => {
    await page.emulateMedia({ colorScheme });
    if (colorScheme === 'dark') await page.setViewportSize({ width: 1920, height: 1080 });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const check = async (landmark) => {
      await expect(landmark.first()).toBeVisible();
      await expectAccessible(page);
    };
    await check(button(page, 'Load the example book'));
    await button(page, 'Load the example book').click();
    await check(region(page, 'The firm'));
    await link(page, 'Exceptions').click();
    await check(page.getByLabel('What happened'));
    await link(page, 'Actions').click();
    await page
      .getByRole('button', { name: /^Raise on/ })
      .first()
      .click();
    await answer(page, { Due: '2020-01-31' }, 'Raise');
    await check(page.getByText('1 open action, 1 overdue'));
    await link(page, 'Book').click();
    await link(page, 'Mortgages (Current)').click();
    await link(page, 'Compare models').click();
    await check(page.getByText(/scores best/));
    await link(page, 'Book').click();
    await link(page, 'Repo').click();
    await check(page.getByText('Flagged and removed'));
    await button(page, 'Edit details').click();
    await check(page.getByRole('dialog'));
    await page.keyboard.press('Escape');
    await link(page, 'Run tests').click();
    await check(page.getByLabel('Saved policy'));
    await unfoldSettings(page);
    await button(page, 'Add a test').click();
    await check(page.getByText('71 tests'));
    await button(page, 'Run the tests').click();
    await check(region(page, 'Verdict'));
    await page.keyboard.press('Control+p');
    await check(region(page, 'Preview').getByText('Confidential'));
    await link(page, 'History').click();
    for (const run of [18, 1]) await page.getByLabel(`Compare run ${run}`, { exact: true }).check();
    await check(link(page, 'Run 18'));
    await button(page, 'Compare').click();
    await check(page.getByText('P-values of the spectral tests'));

    await link(page, 'Power lab').click();
    await page.getByLabel('Sample lengths').fill('250 500');
    await page.getByLabel('Samples').fill('1000');
    await button(page, 'Simulate').click();
    await check(page.getByRole('row', { name: /^Verdict \d/ }));
    await button(page, 'Table S.4').click();
    await check(page.getByText('60 of 60 agree'));
    await link(page, 'Workspace').click();
    await check(page.getByText('Chain head', { exact: true }));
    await page.keyboard.press('F1');
    await check(page.getByText('Probitnormal score test'));
    await link(page, 'Import').click();
    await check(page.getByText('Drop files here'));
    await app.drop('book.csv', bookCsv({ FX: deskRows(100, 1) }));
    await check(page.getByText('New portfolio'));
  });
}
