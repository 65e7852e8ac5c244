import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from 'playwright';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findBrowser, OFFLINE_FLAGS } from '../../src-main/shells/browser.ts';
import { serveOnLoopback } from '../../src-main/shells/loopback/server.ts';
import { PROGRAM } from '../e2e/harness.ts';
import { scratchFolder } from '../scratch.ts';

async function get(address: string, headers = {}) {
  const [response] = await once(http.get(address, { headers }), 'response');
  response.resume();
  return { status: response.statusCode, cookie: response.headers['set-cookie']?.[0] };
}

test('the server answers only its own host and origin, with this launch’s secret', async () => {
  const server = await serveOnLoopback(async () => new Response('inside'));
  onTestFinished(() => server.close());
  const { origin, hostname, port } = new URL(server.address);
  const { cookie } = await get(server.address);
  expect([hostname, cookie]).toEqual(['127.0.0.1', expect.stringContaining('HttpOnly; SameSite=Strict')]);
  const status = async (headers) => (await get(`${origin}/`, { Cookie: cookie.split(';')[0], ...headers })).status;
  expect([await status({}), await status({ Origin: origin })]).toEqual([200, 200]);
  for (const wrong of [
    { Cookie: '' },
    { Cookie: `launch-${port}=abc` },
    { Host: `localhost:${port}` },
    { Origin: 'http://127.0.0.1:1' },
    { 'Sec-Fetch-Site': 'same-site' },
  ]) {
    expect(await status(wrong), JSON.stringify(wrong)).toBe(403);
  }
  expect((await get(`${origin}/?key=guess`)).status).toBe(403);
  expect([(await get(server.oneTimeAddress)).status, (await get(server.oneTimeAddress)).status]).toEqual([303, 403]);
});

/** Starts the window with a script in the browser's place. */
function startWith(script: string) {
  const folder = scratchFolder();
  const browser = path.join(folder, 'browser');
  fs.writeFileSync(browser, `#!/bin/sh\ncd "${folder}"\nprintf '%s\\n' "$@" > flags\n${script}\n`, { mode: 0o700 });
  const env = { ...process.env, DISPLAY: ':0', SPECTRAL_BACKTEST_HOME: folder, SPECTRAL_BACKTEST_BROWSER: browser };
  fs.writeFileSync(
    path.join(folder, 'settings.json'),
    JSON.stringify({ bounds: { x: 30, y: 40, width: 1100, height: 700 }, theme: 'plaid' }),
  );
  const child = spawn(process.execPath, [PROGRAM, '--loopback'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const flags = () => fs.readFileSync(path.join(folder, 'flags'), 'utf8');
  return { folder, child, flags, exited: once(child, 'exit') };
}

describe.skipIf(process.platform === 'win32')('the app window', () => {
  test('is served after its launcher has ended, until its page has come and gone, and leaves no profile', async () => {
    const { folder, child, flags, exited } = startWith('exit 0');
    await vi.waitFor(() => expect(flags()).toContain('--test-type'), { timeout: 60_000 });
    for (const flag of [
      '--app=http://127.0.0.1:',
      '--window-size=1100,700',
      '--window-position=30,40',
      '--edge-skip-compat-layer-relaunch',
      '--host-resolver-rules=MAP * ~NOTFOUND',
    ])
      expect(flags()).toContain(flag);

    const browser = await chromium.launch({ executablePath: findBrowser(), args: OFFLINE_FLAGS });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(/--app=(.*)/.exec(flags())[1]);
    await page.reload();
    // Longer than a page may be away.
    await delay(4000);
    expect(await page.evaluate(async () => (await fetch('/')).status)).toBe(200);
    expect(child.exitCode).toBe(null);

    await page.close();
    expect((await exited)[0]).toBe(0);
    expect(fs.existsSync(/--user-data-dir=(.*)/.exec(flags())[1])).toBe(false);
    expect(fs.existsSync(path.join(folder, 'workspace.sbw'))).toBe(true);
  });

  test('gives way to an address where the browser fails', async () => {
    const { child, exited } = startWith('exit 1');
    const [printed] = await once(child.stdout, 'data');
    expect((await get(/http:\S+/.exec(printed)[0])).status).toBe(303);
    child.kill('SIGINT');
    expect((await exited)[0]).toBe(0);
  });
});
