import { expect, test } from 'vitest';
import { every, ruledCsv, ruledDesk } from '../analysis/measures/ruled-desks.ts';
import { commandLine } from './command.ts';

const QUICK = ['--battery', 'none', '--simulations', '99', '--threads', '1'];
const [total, credit] = [ruledDesk({ hypothetical: every(5), blank: [200] }), ruledDesk({ actual: every(13) })];
const BOOK = ruledCsv({ Total: total, Rates: ruledDesk(), Credit: credit, New: ruledDesk({ days: 100 }) });

test('eligibility gives a row for each desk of a file, and none for the firm', () => {
  const cli = commandLine();
  cli.write('book.csv', BOOK);
  const { stdout, stderr } = cli.run('eligibility', 'book.csv', '--format', 'csv');
  const [header, ...rows] = stdout.trim().split(/\r?\n/);
  expect([header, ...rows.sort()]).toEqual([
    'portfolio,hypothetical_99,actual_99,hypothetical_975,actual_975,pla_zone,eligible',
    'Credit,0,13,0,13,green,no',
    'New,0,0,0,0,green,unknown',
    'Rates,0,0,0,0,green,yes',
  ]);
  expect(stderr).toContain('New: unknown: needs 250 days (it has 100).');
});

test('the supervisor’s decisions are recorded, count in the next run, verify and can be taken back', () => {
  const cli = commandLine();
  cli.write('book.csv', BOOK);
  cli.succeed('import', 'book.csv');
  const refusal = (...words) => cli.run(...words).stderr;
  expect(refusal('day', 'waive', 'Credit', credit.dates[11], 'Letter 7')).toContain('no exception on');
  expect(refusal('day', 'waive', 'Credit', credit.dates[10])).toContain('needs a reference');
  expect(refusal('rules', 'Rates', '--base', '1.6', '--reference', 'Letter 8')).toContain('Only the whole firm');

  cli.succeed('day', 'waive', 'Credit', credit.dates[10], 'Letter 7');
  const answer = () => cli.rows('eligibility', '--portfolio', 'Credit')[0];
  expect(answer()).toMatchObject({ actual_99: '12', eligible: 'yes' });
  cli.succeed('day', 'clear', 'Credit', credit.dates[10]);
  expect(answer()).toMatchObject({ actual_99: '13', eligible: 'no' });

  cli.succeed('rules', 'Total', '--base', '1.6', '--reference', 'Letter 8');
  cli.succeed('run', '--portfolio', 'Total', '--rules', 'eu-frtb', '--from', total.dates[190], ...QUICK);
  cli.succeed('export', '--portfolio', 'Total', '--sheet', 'measures', '--out', 'measures.csv');
  expect(String(cli.read('measures.csv'))).toMatch(/eu_frtb_exceptions,6,.*\s+Total,eu_frtb_multiplier,1.86,/);
  expect(cli.rows('exceptions')).toMatchObject([{ date: total.dates[200], blank: 'yes', overdue: 'yes' }]);
  cli.succeed('verify');

  cli.succeed('rules', 'Rates', '--firm');
  expect(cli.succeed('rules', 'Total')).toContain('The firm is “Rates”.');
});
