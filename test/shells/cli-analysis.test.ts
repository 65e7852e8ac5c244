import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bookCsv, deskRows, KEPT, records, recordsIn, relativeError } from '../helpers.ts';
import { commandLine } from './command.ts';

const synthetic = (name: string) => path.join(KEPT, 'synthetic', name);

test('test prints the contract’s columns at full precision, and stores nothing', () => {
  const cli = commandLine();
  const output = cli.succeed(
    'test',
    synthetic('far-off.csv'),
    '--battery',
    'full',
    '--simulations',
    '0',
    '--format',
    'csv',
  );
  expect(output.split('\n')[0]).toBe('portfolio,test,window,cvt,days,chi_square,df,p_value,p_simulated,note');
  const expected = recordsIn(synthetic('far-off.expected.csv'));
  expect(
    records(output)
      .slice(78)
      .map(({ test }) => test),
  ).toEqual(['DEPTH', 'REACT']);
  records(output)
    .slice(0, 78)
    .forEach((row, i) => {
      expect(row).toMatchObject({
        portfolio: 'far-off',
        test: expected[i].test,
        window: expected[i].window,
        cvt: expected[i].cvt,
        p_simulated: '',
      });
      expect(relativeError(Number(row.p_value), Number(expected[i].p_value))).toBeLessThan(
        row.test === 'LRB' ? 1e-6 : 1e-8,
      );
    });
  expect(fs.readdirSync(cli.folder)).toEqual([]);
});

test('an undefined test is empty, the verdict is a row, and a rejection still exits with 0', () => {
  const rows = commandLine().rows('test', synthetic('no-exceedances.csv'), '--simulations', '999');
  expect(rows).toHaveLength(71);
  expect(rows.find(({ cvt }) => cvt === 'DQ')).toMatchObject({
    chi_square: '',
    df: '5',
    p_value: '',
    p_simulated: '',
    note: 'no exceedances to condition on',
  });
  expect(rows.at(-1)).toMatchObject({
    test: 'VERDICT',
    days: '750',
    p_value: '',
    note: expect.stringContaining('it overstates risk'),
  });
  expect(Number(rows.at(-1).p_simulated)).toBeLessThan(0.01);
});

test('--no-screen keeps the spurious days, and the screen names those that it removes', () => {
  const cli = commandLine();
  const words = ['test', synthetic('spurious-and-missing.csv'), '--simulations', '0'];
  expect([cli.rows(...words)[0].days, cli.rows(...words, '--no-screen')[0].days]).toEqual(['738', '743']);
  expect(cli.run(...words).stderr).toContain('The screen removed as spurious: 2023-05-08');
});

test('a configuration file, in UTF-16 too, adds own tests, and a book’s verdicts are adjusted', () => {
  const cli = commandLine();
  const rows = deskRows(300, 1);
  rows[10] = [rows[10][0], -9e6, rows[10][2], 1];
  cli.write('book.csv', bookCsv({ A: rows, B: deskRows(300, 2) }));
  const policy = {
    battery: 'none',
    simulations: 999,
    tests: [{ name: 'log', window: [0.975, 1], kernels: [{ kind: 'logarithmic' }] }],
  };
  cli.write('policy.json', Buffer.from(`\uFEFF${JSON.stringify(policy)}`, 'utf16le'));
  const found = JSON.parse(cli.succeed('test', 'book.csv', '--config', 'policy.json', '--format', 'json'));
  expect(found[0]).toMatchObject({
    test: 'log',
    chi_square: 'Infinity',
    p_value: 0,
    note: expect.stringContaining(rows[10][0]),
  });
  expect(found.filter(({ note }) => note.includes('Benjamini-Yekutieli')).map(({ portfolio }) => portfolio)).toEqual([
    'A',
    'B',
  ]);
});

test.each(['0.01', '1%', '99', '0.99'])('a level typed as %s is read as 0.99 and shown as such', (level) => {
  const rows = commandLine().rows('regulatory', synthetic('no-exceedances.csv'), '--level', level, '--last', '250');
  expect(Object.keys(rows[0])).toEqual(['portfolio', 'measure', 'value', 'p_value', 'note']);
  expect(rows[0]).toMatchObject({ measure: 'level', value: '0.99' });
  expect(rows.find(({ measure }) => measure === 'kupiec')).toMatchObject({
    value: expect.stringMatching(/^5\.02516/),
    note: expect.stringMatching(/^exact p = 0\.0947/),
  });
});

test('simulate prints rejection rates, with the verdict where p-values are simulated', () => {
  const cli = commandLine();
  const rows = cli.rows('simulate', '--marginal', 't3', '--samples', '4000', '--threads', '1');
  expect([Object.keys(rows[0]), rows.length]).toEqual([['test', 'window', 'cvt', 'percent'], 70]);
  expect(Number(rows.find(({ test, window }) => test === 'PNS' && window === 'wide').percent)).toBeGreaterThan(91);
  const simulated = cli.rows(
    'simulate',
    '--days',
    '250',
    '--samples',
    '4000',
    '--p-values',
    'simulated',
    '--simulations',
    '9999',
  );
  expect(Math.abs(Number(simulated.find(({ test }) => test === 'VERDICT').percent) - 5)).toBeLessThan(1.6);
});

test('simulate has the usual faults, by name or by their parts', () => {
  const cli = commandLine();
  const rates = (...words: string[]) => cli.rows('simulate', '--samples', '200', '--threads', '1', ...words);
  const named = rates('--fault', 'garch-ewma');
  expect(rates('--marginal', 't6', '--dependence', 'garch', '--forecast', 'ewma')).toEqual(named);
  expect(Number(named.find(({ test }) => test === 'DEPTH').percent)).toBeGreaterThan(80);
  expect(rates('--jumps', '5', '--late-break', '1.4:125')).toEqual(rates('--fault', 'jumps', '--late-break', '1.4'));
});

test('a terminal gets the answer and the warnings, and the rest with --details', () => {
  const cli = commandLine();
  const words = ['test', synthetic('spurious-and-missing.csv'), '--simulations', '999', '--threads', '1'];
  const piped = cli.run(...words);
  cli.variables.NODE_OPTIONS = '--import=data:text/javascript,process.stdout.isTTY=true';
  const [brief, detailed] = [cli.run(...words), cli.run(...words, '--details')];
  expect(brief.stdout).toMatch(/The model is .*The worst loss was.*Do large losses follow.*--details/s);
  expect(brief.stdout + brief.stderr).not.toMatch(/ZL\+|commas/);
  expect(brief.stdout.split('\n').length).toBeLessThan(25);
  for (const { stdout, stderr } of [piped, detailed]) expect(stdout + stderr).toMatch(/ZL\+.*commas/s);

  cli.write(
    'book.csv',
    bookCsv({ A: deskRows(300, 1), B: deskRows(300, 2), C: deskRows(300, 3, { volatility: 1.6 }) }),
  );
  expect(cli.succeed('test', 'book.csv', '--simulations', '999')).toMatch(/^A .*\nB .*\nC +■ Rejected/m);
});

test.each(['test', 'regulatory'])('%s refuses a file with nothing to judge, and prints no empty table', (name) => {
  const cli = commandLine();
  const rows = deskRows(300, 1);
  cli.write('alone.csv', ['date,pnl', ...rows.map((row) => row.slice(0, 2).join())].join('\n'));
  cli.write(
    'blank.csv',
    bookCsv({ A: rows.map((row, day) => (day >= 100 && day < 120 ? [row[0], row[1], '', ''] : row)) }),
  );
  for (const words of [['alone.csv'], ['blank.csv', '--from', rows[100][0], '--to', rows[119][0]]]) {
    expect(cli.run(name, ...words)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('There is nothing to'),
    });
  }
});

test.each([
  [['test', 'absent.csv'], 'absent.csv cannot be read: there is no such file'],
  [['test', '.'], 'it is a folder'],
  [['test', synthetic('uniform.csv'), '--simulations', '1e9'], 'from 0 to 1000000'],
  [['test', synthetic('uniform.csv'), '--config', synthetic('uniform.csv')], 'is not JSON'],
  [['test', synthetic('uniform.csv'), '--from', '2024-13-01'], 'period.from'],
  [['regulatory', synthetic('uniform.csv'), '--level', 'high'], 'high'],
  [['simulate', '--days', '60000'], 'from 10 to 50000'],
  [['simulate', '--marginal', 't2'], 'above 2 degrees of freedom'],
  [['tset'], 'unknown command'],
  [['history', '--workspace', 'absent.sbw'], 'absent.sbw'],
])('%j exits with 2 and names the cause', (words, cause) => {
  expect(commandLine().run(...words)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
