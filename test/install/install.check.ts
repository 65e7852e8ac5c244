// Apart from `npm test`, because it needs the package registry and takes minutes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser, OFFLINE_FLAGS } from '../../src-main/shells/browser.ts';
import { startApplication } from '../e2e/harness.ts';
import { KEPT, pdfPages, records, ROOT } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

// As a user's shell has it: the host's own Node, and nothing that this npm run added.
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE$|NODE_ENV|INIT_CWD|VITEST)/.test(name));

function shellIn(folder: string) {
  const env = { ...Object.fromEntries(inherited), PATH, SPECTRAL_BACKTEST_HOME: folder };
  return (program: string, ...words: string[]) =>
    execFileSync(program, words, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
}

test.skipIf(process.platform !== 'linux')(
  'with nothing on the path but Node and npm, a fresh clone sets itself up, and its tests find a browser',
  () => {
    const folder = scratchFolder();
    const shell = shellIn(folder);
    shell('git', 'clone', '--quiet', ROOT, 'clone');
    const tools = path.join(folder, 'tools');
    fs.mkdirSync(tools);
    for (const name of ['node', 'npm', 'sh'])
      fs.symlinkSync(shell('sh', '-c', `command -v ${name}`).trim(), path.join(tools, name));
    const npm = ['npm', '--prefix', 'clone', 'run', '--silent', 'cli', '--'];
    fs.copyFileSync(path.join(KEPT, 'synthetic/uniform.csv'), path.join(folder, 'desk.csv'));
    expect(records(shell('env', `PATH=${tools}`, ...npm, 'import', 'desk.csv', '--format', 'csv'))).toMatchObject([
      { portfolio: 'desk', days: '750' },
    ]);
    const vitest = ['sh', '-c', 'cd clone && npm exec -- vitest run test/shells/loopback.test.ts'];
    expect(shell('env', '-u', 'SPECTRAL_BACKTEST_BROWSER', `PATH=${tools}`, 'NO_COLOR=1', ...vitest)).toContain(
      '3 passed',
    );
  },
);

test.each([
  ['npm pack', (shell) => `./${shell('npm', 'pack', '--silent', ROOT).trim()}`],
  ['a local git URL', () => `git+${pathToFileURL(ROOT)}`],
])('installed from %s, the command tests a file, writes a report and opens the window', async (_, source) => {
  const folder = scratchFolder();
  const shell = shellIn(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  shell('npm', 'install', source(shell));
  const hostNode = shell('node', '-p', 'process.execPath').trim();
  console.log(`The host has Node ${shell('node', '--version').trim()}.`);

  const program = path.join(folder, 'node_modules/.bin/spectral-backtest');
  const file = path.join(KEPT, 'synthetic/far-off.csv');
  expect(records(shell(program, 'test', file, '--simulations', '999', '--format', 'csv'))).toHaveLength(71);
  shell(program, 'import', file);
  shell(program, 'run', '--simulations', '999');
  shell(program, 'report', '--out', 'report.pdf');
  expect((await pdfPages(fs.readFileSync(path.join(folder, 'report.pdf'))))[1]).toContain('The model is rejected');

  const application = await startApplication(folder, program, hostNode);
  onTestFinished(() => application.stop());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: OFFLINE_FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(application.address);
  expect(await page.getByRole('row', { name: /far-off/ }).innerText()).toContain('VaR too low');
});
