import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bookCsv, deskRows, ROOT } from '../helpers.ts';
import { plainSql } from '../workspace/scratch.ts';
import { commandLine } from './command.ts';

const QUICK = ['--simulations', '999'];

function furnished() {
  const cli = commandLine();
  cli.write('q1.csv', bookCsv({ Rates: deskRows(300, 1), Credit: deskRows(300, 2, { volatility: 1.6 }) }));
  cli.succeed('import', 'q1.csv');
  return cli;
}

test('run stores what test prints, and history, list and verify find it', () => {
  const cli = furnished();
  const credit = ['--portfolio', 'Credit', ...QUICK];
  expect(cli.rows('run', ...credit)).toEqual(cli.rows('test', 'q1.csv', ...credit));
  expect(cli.rows('history')).toMatchObject([
    { run: '1', portfolio: 'Credit', verdict: 'rejected', data_version: '1', seed: '1' },
  ]);
  expect(cli.rows('list')).toMatchObject([
    { portfolio: 'Credit', zone: 'red' },
    { portfolio: 'Rates', verdict: '' },
  ]);
  expect(cli.succeed('verify')).toMatch(/^The workspace verifies\.\n\n.*recomputed 1\./);
  expect(cli.rows('import', 'q1.csv').map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);
});

test('a short file is called a short sample only where it is all of its portfolio', () => {
  const cli = commandLine();
  const rows = deskRows(360, 1);
  cli.write('q1.csv', bookCsv({ Rates: rows.slice(0, 300) }));
  cli.succeed('import', 'q1.csv');
  cli.write('q2.csv', bookCsv({ Rates: rows.slice(300), FX: rows.slice(300) }));
  expect(cli.run('import', 'q2.csv').stderr.match(/^\w+(?=: warning: With 60 usable days)/gm)).toEqual(['FX']);
});

test.each([
  [
    'a PIT outside [0, 1]',
    'date,pit\n2024-01-02,0.5\n2024-01-03,1.2\n2024-01-04,0.1\n',
    /bad\.csv, row 3.*outside \[0, 1\]/,
  ],
  ['an unreadable date', 'date,pit\n2024-01-02,0.5\n2024-02-31,0.2\n2024-03-04,0.1\n', /bad\.csv, row 3.*2024-02-31/],
  ['a repeated date', 'date,pit\n2024-01-02,0.5\n2024-01-02,0.2\n', /bad\.csv, row 3.*row 2/],
  ['an empty file', '', /bad\.csv.*empty/],
  [
    'a file that is no table',
    fs.readFileSync(path.join(ROOT, 'scripts/resources/icon.png')),
    /bad\.csv cannot be read/,
  ],
])('%s is named, and nothing of that import is stored', (_, contents, message) => {
  const cli = furnished();
  const before = cli.read('workspace.sbw');
  cli.write('good.csv', bookCsv({ FX: deskRows(30, 3) }));
  cli.write('bad.csv', contents);
  expect(cli.run('import', 'good.csv', 'bad.csv')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(cli.read('workspace.sbw').equals(before)).toBe(true);
});

test('a restatement is shown and needs acceptance, and compare then says what changed', () => {
  const cli = furnished();
  cli.succeed('run', '--portfolio', 'Rates', ...QUICK);
  const rows = deskRows(360, 1);
  const old = rows[2][1]++;
  cli.write('q2.csv', bookCsv({ Rates: rows }));
  expect(cli.run('import', 'q2.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`2023-01-04, P&L: was ${old}, is ${old + 1}`),
  });
  expect(cli.rows('import', 'q2.csv', '--accept-restatements')).toMatchObject([
    { status: 'restates', days_added: '60' },
  ]);
  cli.succeed('day', 'exclude', 'Rates', '2023-01-05', 'A booking error');
  cli.succeed('run', '--portfolio', 'Rates', '--seed', '5', ...QUICK);
  const comparison = cli.succeed('compare', '1', '2');
  for (const change of ['60 days added and 1 cell restated', 'exclude 2023-01-05', /Seed +1 +5/, /Days +300 +360/])
    expect(comparison).toMatch(change);
});

test('an institution’s choices are kept as its template', () => {
  const cli = commandLine();
  const file = (days: number) =>
    ['date,p-value', ...deskRows(days, 1).map(([date, , , pit]) => `${date},${pit}`)].join('\n');
  cli.write('q1.csv', file(100));
  cli.write('q2.csv', file(150));
  const into = ['--portfolio', 'FX', '--institution', 'Bank A'];
  expect(cli.run('import', 'q1.csv', ...into)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--pit-orientation'),
  });
  cli.succeed('import', 'q1.csv', ...into, '--pit-orientation', 'high-is-profit');
  const before = cli.read('workspace.sbw');
  cli.succeed('import', 'q1.csv', ...into);
  expect(cli.read('workspace.sbw').equals(before)).toBe(true);
  expect(cli.rows('import', 'q2.csv', ...into)).toMatchObject([
    { portfolio: 'FX', status: 'extends', days_added: '50' },
  ]);
});

test('a saved configuration applies one policy to every desk', () => {
  const cli = furnished();
  cli.write('policy.json', JSON.stringify({ name: 'Policy', battery: 'none', simulations: 499, significance: 0.1 }));
  cli.succeed('configuration', 'save', 'policy.json');
  expect(JSON.parse(cli.succeed('configuration', 'show', 'Policy')).significance).toBe(0.1);
  expect(cli.rows('run', '--saved', 'Policy')).toHaveLength(12);
  expect(cli.rows('history').map(({ configuration }) => configuration)).toEqual(['Policy', 'Policy']);
});

test('verify names a changed PIT and exits with 1, while the backup still verifies against the head', () => {
  const cli = furnished();
  cli.succeed('run', ...QUICK);
  const head = /Chain head (\S+)/.exec(cli.succeed('verify'))[1];
  cli.succeed('backup', '--out', 'copy.sbw');
  plainSql(
    path.join(cli.folder, 'workspace.sbw'),
    'UPDATE series SET pit = unhex(hex(zeroblob(8)) || hex(substr(pit, 9))) WHERE id = 1',
  );
  expect(cli.run('verify')).toMatchObject({ status: 1, stdout: expect.stringContaining('Rates') });
  expect(cli.run('verify', '--workspace', 'copy.sbw', '--head', head).status).toBe(0);
  expect(cli.run('verify', '--workspace', 'copy.sbw', '--head', head.replace(/:.*/, `:${'0'.repeat(64)}`)).status).toBe(
    1,
  );
});

test('the passphrase comes from the environment, and a wrong one gets a plain message', () => {
  const cli = furnished();
  cli.variables.SPECTRAL_BACKTEST_NEW_PASSPHRASE = 'correct horse';
  cli.succeed('passphrase', 'set');
  expect(cli.read('workspace.sbw').includes('Rates')).toBe(false);
  expect(cli.run('list')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Set SPECTRAL_BACKTEST_PASSPHRASE'),
  });
  cli.variables.SPECTRAL_BACKTEST_PASSPHRASE = 'wrong';
  expect(cli.run('list')).toMatchObject({ status: 2, stderr: expect.stringMatching(/^[^\n]*passphrase[^\n]*\n$/) });
  cli.variables.SPECTRAL_BACKTEST_PASSPHRASE = 'correct horse';
  cli.succeed('passphrase', 'remove');
  expect(cli.read('workspace.sbw').includes('Rates')).toBe(true);
});

test('a portfolio is renamed, archived, and deleted only by its name, which the log records', () => {
  const cli = furnished();
  cli.succeed('portfolio', 'Rates', '--rename', 'Swaps', '--archive', '--user', 'Validator');
  expect([cli.rows('list').length, cli.rows('list', '--archived')[0].portfolio]).toEqual([1, 'Swaps']);
  expect(cli.run('portfolio', 'Swaps', '--delete', 'yes').status).toBe(2);
  cli.succeed('portfolio', 'Swaps', '--delete', 'Swaps');
  expect(cli.rows('log').slice(0, 2)).toMatchObject([
    { change: expect.stringMatching(/^Deleted.*Swaps/) },
    { by: 'Validator' },
  ]);
});
