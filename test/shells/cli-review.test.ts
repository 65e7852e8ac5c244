import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { bookCsv, deskRows } from '../helpers.ts';
import { commandLine } from './command.ts';

const QUICK = ['--battery', 'none', '--simulations', '499', '--threads', '1'];

test('two quarters are reviewed from the command line', () => {
  const cli = commandLine();
  const credit = deskRows(330, 2, { volatility: 1.6 });
  cli.write('q1.csv', bookCsv({ Rates: deskRows(300, 1), Credit: credit.slice(0, 300) }));
  cli.write('q2.csv', bookCsv({ Credit: credit.slice(300) }));
  cli.succeed('import', 'q1.csv');
  expect(cli.run('exceptions')).toMatchObject({ status: 2, stderr: expect.stringContaining('Use run first') });
  cli.succeed('run', ...QUICK);

  const [first, second] = credit.filter(([, pnl, valueAtRisk]) => -pnl > valueAtRisk).map(([date]) => date);
  cli.succeed('day', 'explain', 'Credit', first, 'Spreads jumped');
  cli.succeed('day', 'explain', 'Credit', first, '--cause', 'market-move');
  cli.succeed('exceptions', '--out', 'ask.xlsx');
  const [sent] = XLSX.utils.sheet_to_json(XLSX.read(cli.read('ask.xlsx')).Sheets.Exceptions);
  expect(sent).toMatchObject({ Portfolio: 'Credit', Date: second });
  cli.write('back.csv', `Reference,Cause,Explanation\n${sent.Reference},Data error,Booked twice\nEX-1,Other,Stray\n`);
  expect(cli.run('answers', 'back.csv')).toMatchObject({
    status: 2,
    stdout: 'Stored 1 answer from back.csv. Other rows: 1 refused.\n',
    stderr: expect.stringContaining('back.csv, row 3'),
  });
  expect(cli.rows('exceptions', '--all').slice(0, 3)).toMatchObject([
    { date: first, cause: 'market-move', explanation: 'Spreads jumped' },
    { date: second, cause: 'data-error', explanation: 'Booked twice' },
    { cause: '' },
  ]);

  cli.succeed('action', 'accept', 'understates', '--owner', 'Credit risk', '--due', '2020-06-30');
  expect(cli.rows('action', 'list')).toMatchObject([
    { action: '1', portfolio: 'Credit', severity: 'high', owner: 'Credit risk', status: 'open', overdue: 'yes' },
  ]);
  expect(cli.run('action', 'update', '1', '--due', '30/06/2027')).toMatchObject({ status: 2 });

  cli.succeed('import', 'q2.csv');
  expect(cli.rows('list')).toMatchObject([
    { portfolio: 'Credit', days: '330', stale: 'yes', data_status: 'sound' },
    { portfolio: 'Rates', stale: 'no' },
  ]);
  expect(cli.succeed('list')).toMatch(/Credit +300 of 330 +■ Rejected.* \(newer data\)/);
  expect(new Set(cli.rows('run', '--stale', ...QUICK).map(({ portfolio }) => portfolio))).toEqual(new Set(['Credit']));
  expect(cli.run('run', '--stale')).toMatchObject({ status: 0, stdout: '' });
  expect(cli.succeed('log')).toMatch(/Raised action 1.*data error, from “back.csv”.*market move/s);
});

test('a review is started, run, judged and signed from the command line', () => {
  const cli = commandLine();
  const credit = deskRows(330, 2, { volatility: 1.6 });
  const lastDay = String(credit[299][0]);
  cli.write('bank.csv', bookCsv({ Rates: deskRows(330, 1), Credit: credit }));
  cli.write('quick.json', JSON.stringify({ name: 'Quick', battery: 'none', simulations: 199 }));
  cli.succeed('import', 'bank.csv', '--institution', 'Bank A');
  cli.succeed('configuration', 'save', 'quick.json');
  const start = ['review', 'start', '--to', lastDay, '--saved', 'Quick', '--institution'];
  expect(cli.run(...start, 'Bank Z')).toMatchObject({ status: 2, stderr: expect.stringContaining('"Bank A"') });
  cli.succeed(...start, 'Bank A');
  expect(cli.run('run').stderr).toContain(`covers 300 of 330 days, from 2023-01-02 to ${lastDay}`);
  expect(cli.run('run', '--portfolio', 'Credit', '--last', '100').stderr).toContain('run 3, an exploration');

  cli.succeed('review', 'confirm');
  cli.succeed('review', 'opinion', 'Credit', 'not-fit', '--reason', 'VaR is too low');
  expect(cli.run('review', 'sign', '--preparer', 'One', '--reviewer', 'Two').status).toBe(2);
  expect(cli.run('review', 'sign', '--preparer', 'One')).toMatchObject({
    stdout: expect.stringMatching(/awaits review.*not authenticated/),
    stderr: expect.stringContaining('unexplained'),
  });
  expect(cli.rows('review', 'show')).toMatchObject([
    { portfolio: 'Credit', run: expect.stringMatching(/^[12]$/), opinion: 'not-fit', preparer: 'One', reviewer: '' },
    { portfolio: 'Rates', to: lastDay, policy: 'Quick', opinion: 'fit' },
  ]);
  expect(cli.run('sign', '1', '--preparer', 'One', '--reviewer', 'one', '--conclusion', 'Fit').stderr).toContain(
    'another person',
  );
});
