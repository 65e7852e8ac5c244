import fs from 'node:fs';
import path from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { pdfPages, ROOT } from '../helpers.ts';

const ELECTRON = path.join(ROOT, 'node_modules/electron');
const pointer = path.join(ELECTRON, 'path.txt');

// Playwright asks for an object pattern even where no fixture is used.
// eslint-disable-next-line no-empty-pattern
test('the Electron window tests the example book and saves a report', async ({}, { outputDir }) => {
  const isAbsent = !fs.existsSync(pointer) && !process.env.REQUIRE_ELECTRON;
  if (isAbsent) console.warn('Skipping the Electron smoke test: its binary has not been downloaded.');
  test.skip(isAbsent, 'The Electron binary is absent');

  fs.mkdirSync(outputDir, { recursive: true });
  const electron = await _electron.launch({
    executablePath: path.join(ELECTRON, 'dist', fs.readFileSync(pointer, 'utf8')),
    args: [ROOT],
    env: { ...process.env, SPECTRAL_BACKTEST_HOME: outputDir },
  });
  try {
    const report = path.join(outputDir, 'report.pdf');
    await electron.evaluate(
      ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
      report,
    );
    const page = await electron.firstWindow();
    await page.getByRole('button', { name: 'Load the example book' }).click();
    await page
      .getByRole('link', { name: /^Rejected/ })
      .first()
      .click({ timeout: 120_000 });
    await page.getByRole('link', { name: 'Report and export' }).click();
    await page.getByRole('button', { name: 'Save PDF' }).click();
    await expect.poll(() => fs.existsSync(report)).toBe(true);
    expect((await pdfPages(fs.readFileSync(report))).join(' ')).toMatch(/rejected/i);
  } finally {
    await electron.close();
  }
});
