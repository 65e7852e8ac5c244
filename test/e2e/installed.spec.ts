// Starts what an installer installed. The release workflow names it in INSTALLED_APPLICATION.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, expect, test } from '@playwright/test';
import { KEPT } from '../helpers.ts';

const { INSTALLED_APPLICATION: installed, REQUIRE_ELECTRON: isRequired } = process.env;

// Playwright asks for an object pattern even where no fixture is used.
// eslint-disable-next-line no-empty-pattern
test('the installed application imports, tests, encrypts, verifies and prints', async ({}, { outputDir }) => {
  test.skip(!installed && !isRequired, 'No installer has been run');
  fs.mkdirSync(outputDir, { recursive: true });
  // Its fuses shut out Node's inspector, which Playwright's own way of starting Electron needs.
  const child = spawn(installed, ['--remote-debugging-port=0'], {
    env: { ...process.env, SPECTRAL_BACKTEST_HOME: outputDir },
  });
  try {
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    await expect.poll(() => said, { timeout: 60_000 }).toMatch(/ws:\/\/\S+\s/);
    const [context] = (await chromium.connectOverCDP(/ws:\/\/\S+/.exec(said)[0])).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(page.getByRole('navigation').first()).toBeVisible({ timeout: 60_000 });
    const outcome = await page.evaluate(
      async (desk) => {
        const post = async (route, body) => (await fetch(`/api/${route}`, { method: 'POST', body })).json();
        const call = (name, input = {}) => post(`call/${name}`, JSON.stringify(input));
        await call('imports.commit', { files: [{ id: await post('uploads?name=desk.csv', desk) }] });
        await call('workspace.passphrase', { next: 'correct horse' });
        await call('runs.start', { portfolioIds: [1], configuration: { simulations: 999 } });
        const { id } = await call('reports.make', { runIds: [1], format: 'pdf' });
        return {
          verdict: (await call('runs.get', { id: 1 })).summary.outcome,
          encrypted: (await call('session.state')).workspace.encrypted,
          verified: (await call('workspace.verify')).ok,
          report: (await (await fetch(`/api/files/${id}`)).text()).slice(0, 5),
        };
      },
      fs.readFileSync(path.join(KEPT, 'synthetic/far-off.csv'), 'utf8'),
    );
    expect(outcome).toEqual({ verdict: 'rejected', encrypted: true, verified: true, report: '%PDF-' });
  } finally {
    child.kill();
  }
});
