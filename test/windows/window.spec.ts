import fs from 'node:fs';
import { expect, test, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { button, link, region, saved } from '../e2e/fixtures.ts';
import { dropFile } from '../e2e/harness.ts';
import { bookCsv, deskRows } from '../helpers.ts';
import { desktop } from './wine.ts';

async function openWindow(page: Page, launch: ReturnType<typeof desktop>['launch']) {
  const { child, output, ended } = launch('--no-browser');
  await expect.poll(() => output().stdout).toMatch(/key=\w+\r?\n/);
  await page.goto(/http:\S+/.exec(output().stdout)[0]);
  return async () => {
    await page.goto('about:blank');
    child.kill('SIGKILL');
    await ended;
  };
}

// The page is Linux's Chromium. Wine has no browser, so the window draws the report itself.
test('the window imports, tests and reports, and has it all after the program is killed', async ({ page }) => {
  const { launch, file, succeed } = desktop('fenêtre ouverte');
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  fs.writeFileSync(file('Livre été.csv'), bookCsv({ 'Crédit Zürich': deskRows(500, 1, { volatility: 1.5 }) }));

  let kill = await openWindow(page, launch);
  await expect(page.getByText('This workspace has no portfolios yet')).toBeVisible();
  await dropFile(page, file('Livre été.csv'));
  await button(page, 'Import').click();
  await link(page, 'Crédit Zürich').click();
  await link(page, 'Run tests').first().click();
  await button(page, 'Run the tests').click();
  const sentence = await region(page, 'Verdict')
    .getByText(/^The model is (not )?rejected/)
    .first()
    .innerText();
  await expect(page.getByRole('img', { name: 'P&L against VaR' })).toBeVisible();

  await link(page, 'Report and export').click();
  const parts = unzipSync(await saved(page, 'Save DOCX'));
  expect(strFromU8(parts['word/document.xml'])).toContain('Crédit Zürich');
  expect(Object.keys(parts).filter((name) => name.endsWith('.png')).length).toBeGreaterThan(0);
  await kill();

  kill = await openWindow(page, launch);
  await link(page, 'Crédit Zürich').click();
  await expect(page.getByText(sentence)).toBeVisible();
  await kill();
  expect(await succeed('verify')).toContain('The workspace verifies');
  expect(faults).toEqual([]);
});
