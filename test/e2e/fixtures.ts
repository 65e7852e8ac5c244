import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { dropFile, startApplication } from './harness.ts';
import { slowDown } from './slow-machine.ts';

export { expect };

/** The application in a real browser. Any request to another origin, and any error in the page, fails the test. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const home = fs.mkdtempSync(path.join(os.tmpdir(), 'backtest-journey-'));
    let running = await startApplication(home);
    const origins = [new URL(running.address).origin];
    const faults = [];
    page
      .context()
      .on(
        'request',
        (request) => origins.includes(new URL(request.url()).origin) || faults.push(`Request to ${request.url()}`),
      );
    page.on('pageerror', (error) => faults.push(error.stack));
    // A refusal is an ordinary answer with status 400. A request that the page's policy blocks shows up here.
    page.on(
      'console',
      (message) =>
        message.type() === 'error' && !message.text().includes('status of 400') && faults.push(message.text()),
    );
    if (process.env.SLOW_SEED) await slowDown(page, Number(process.env.SLOW_SEED));
    await page.goto(running.address);
    await use({
      home,
      async restart() {
        await page.goto('about:blank');
        await running.stop();
        running = await startApplication(home);
        origins.push(new URL(running.address).origin);
        await page.goto(running.address);
      },
      async drop(name: string, contents: string | Uint8Array) {
        fs.writeFileSync(path.join(home, name), contents);
        await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
        await dropFile(page, path.join(home, name));
      },
    });
    await page.close();
    await running.stop();
    fs.rmSync(home, { recursive: true });
    expect(faults).toEqual([]);
  },
});

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

/** While a run is under way its progress links to the desks too, and those links come and go. */
export const link = (within: Page | Locator, name: string) =>
  within.getByRole('link', { name, exact: true }).and(within.locator('a:not([aria-label="Verdicts so far"] a)'));

export async function answer(page: Page, values: Record<string, string>, action: string) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(values)) {
    const field = dialog.getByLabel(label);
    if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption({ label: value });
    else await field.fill(value);
  }
  await button(dialog, action).click();
  await expect(dialog).toHaveCount(0);
}

export async function saved(page: Page, name: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 200_000 }),
    button(page, name).first().click(),
  ]);
  return fs.readFileSync(await download.path());
}

/** Keeps the next call of an operation waiting until the returned function is called. */
export async function hold(page: Page, operation: string) {
  const { promise: released, resolve: release } = Promise.withResolvers();
  await page.route(`**/api/*/${operation}*`, (route) => released.then(() => route.continue()), { times: 1 });
  return release;
}

export const unfoldSettings = (page: Page) => page.getByText('Change the tests and other settings').click();

/** From a portfolio's page to its results, with few simulations. */
export async function runQuickly(page: Page) {
  await link(page, 'Run tests').first().click();
  await unfoldSettings(page);
  await page.getByLabel('Simulations').fill('1999');
  await button(page, 'Run the tests').click();
  await expect(region(page, 'Verdict')).toBeVisible();
}

export async function expectAccessible(page: Page) {
  await expect(page.locator('[aria-busy], progress')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const clipped = await page
    .locator('.scroll')
    .evaluateAll((boxes) =>
      boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.textContent.slice(0, 80)),
    );
  expect(clipped, 'a table is cut off').toEqual([]);
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).slice(0, 3)}`)).toEqual([]);
  expect(
    await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth),
    'the page scrolls sideways',
  ).toBe(0);
}
