import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { PROGRAM as LINUX_PROGRAM } from '../e2e/harness.ts';
import { bookCsv, deskRows, KEPT, records, ROOT } from '../helpers.ts';
import { desktop, NODE, onHost, start } from './wine.ts';

const DESK = path.join(KEPT, 'synthetic/spurious-and-missing.csv');
const QUICKLY = ['--simulations', '1999'];

test('Windows gives the figures that Linux gives', async () => {
  const { rows, file } = desktop('même résultat');
  fs.copyFileSync(DESK, file('Zürich desk.csv'));
  for (const command of [['test', ...QUICKLY], ['regulatory']]) {
    const words = [LINUX_PROGRAM, ...command, file('Zürich desk.csv'), '--format', 'csv'];
    const expected = records(execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' }));
    // The two Nodes may round the last digits differently.
    const rounded = (table) =>
      JSON.stringify(table, null, 1).replace(/\d+\.\d{10,}/g, (digits) => Number(digits).toPrecision(9));
    expect(expected.length).toBeGreaterThan(15);
    expect(rounded(await rows(...command, 'Zürich desk.csv'))).toEqual(rounded(expected));
  }
});

test('a workspace is filled, exported, encrypted, backed up and verified', async () => {
  const { succeed, rows, launch, file, variables } = desktop('revue trimestrielle');
  const workspace = ['--workspace', 'Société Générale.sbw'];
  const quarter = (days) => bookCsv({ Crédit: deskRows(days, 1, { volatility: 1.6 }), 'Taux & FX': deskRows(days, 2) });
  fs.writeFileSync(file('1er trimestre.csv'), quarter(300));
  fs.writeFileSync(file('2e trimestre.csv'), quarter(363));
  await succeed('import', '1er trimestre.csv', ...workspace);
  await succeed('run', ...QUICKLY, ...workspace);
  await succeed('import', '2e trimestre.csv', ...workspace);
  expect(await rows('list', ...workspace)).toMatchObject([
    { portfolio: 'Crédit', stale: 'yes' },
    { portfolio: 'Taux & FX', stale: 'yes' },
  ]);
  await succeed('withdraw', '--last', '--reason', 'Mauvais fichier', ...workspace);
  await succeed('export', '--out', 'résultats.xlsx', ...workspace);
  expect(fs.readFileSync(file('résultats.xlsx'), 'latin1')).toMatch(/^PK/);

  variables.SPECTRAL_BACKTEST_NEW_PASSPHRASE = 'clé très secrète';
  await succeed('passphrase', 'set', ...workspace);
  expect(fs.readFileSync(file(workspace[1]), 'latin1')).not.toContain('SQLite format');
  expect((await launch('list', ...workspace).ended).status).toBe(2);
  variables.SPECTRAL_BACKTEST_PASSPHRASE = 'clé très secrète';
  await succeed('backup', '--out', 'copie de sûreté.sbw', ...workspace);
  expect(await succeed('verify', '--workspace', 'copie de sûreté.sbw')).toContain('The workspace verifies');
  expect(fs.readdirSync(file('.')).filter((name) => /journal|partial/.test(name))).toEqual([]);

  expect(await launch('report', '--out', 'rapport.pdf', ...workspace).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Chrome, Edge or Chromium'),
  });
});

for (const name of fs.readdirSync(path.join(ROOT, 'test/fixtures/workspaces'))) {
  test(`${name} opens at a drive’s root, and verifies`, async () => {
    fs.copyFileSync(path.join(ROOT, 'test/fixtures/workspaces', name), onHost(`C:\\${name}`));
    expect(await desktop(name).succeed('verify', '--workspace', `C:\\${name}`)).toContain('The workspace verifies');
  });
}

test('Ctrl+C is not passed on to the restarted Node as a kill', async () => {
  const { launch } = desktop('interruption');
  const { child, output } = launch('--no-browser');
  await expect.poll(() => output().stdout).toContain('key=');
  // Wine turns this into Ctrl+C for the launcher alone. A console would tell the restarted Node too.
  child.kill('SIGINT');
  await new Promise((resolve) => setTimeout(resolve, 2000));
  const address = /http:\S+/.exec(output().stdout)[0];
  expect((await fetch(address, { redirect: 'manual' })).status).toBe(303);
  child.kill('SIGKILL');
});

test('set-up lets npm delete the folder of the node.exe that runs it', async () => {
  const { folder, file } = desktop('dépôt cloné');
  for (const made of ['scripts', 'node_modules\\node\\bin']) fs.mkdirSync(file(made), { recursive: true });
  fs.copyFileSync(path.join(ROOT, 'scripts/setup.js'), file('scripts\\setup.mjs'));
  fs.copyFileSync(onHost(NODE), file('node_modules\\node\\bin\\node.exe'));
  fs.writeFileSync(file('package-lock.json'), '{}');
  fs.writeFileSync(file('npm.cmd'), '@if "%1"=="ci" del node_modules\\node\\bin\\node.exe\r\n@exit /b 0\r\n');
  const { status } = await start(folder, [`${folder}\\node_modules\\node\\bin\\node.exe`, 'scripts\\setup.mjs']).ended;
  expect([status, fs.readdirSync(file('node_modules\\node\\bin'))]).toEqual([0, []]);
});
