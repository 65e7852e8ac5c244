import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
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

test.skipIf(process.platform === 'win32')(
  'the browser opens as an app window, and its profile and the server end with it',
  async () => {
    const folder = scratchFolder();
    const browser = path.join(folder, 'browser');
    fs.writeFileSync(browser, `#!/bin/sh\nprintf '%s\\n' "$@" > "${folder}/flags"\n`, { mode: 0o700 });
    const env = { ...process.env, DISPLAY: ':0', SPECTRAL_BACKTEST_HOME: folder, SPECTRAL_BACKTEST_BROWSER: browser };
    fs.writeFileSync(
      path.join(folder, 'settings.json'),
      JSON.stringify({ bounds: { x: 30, y: 40, width: 1100, height: 700 }, theme: 'plaid' }),
    );
    const [status] = await once(spawn(process.execPath, [PROGRAM, '--loopback'], { env, stdio: 'inherit' }), 'exit');
    const flags = fs.readFileSync(path.join(folder, 'flags'), 'utf8');
    expect(status).toBe(0);
    for (const flag of [
      '--app=http://127.0.0.1:',
      '--window-size=1100,700',
      '--window-position=30,40',
      '--test-type',
      '--host-resolver-rules=MAP * ~NOTFOUND',
    ])
      expect(flags).toContain(flag);
    expect(fs.existsSync(/--user-data-dir=(.*)/.exec(flags)[1])).toBe(false);
    expect(fs.existsSync(path.join(folder, 'workspace.sbw'))).toBe(true);
  },
);
