// Each fact here is shown by several commands, which must agree on it.
import path from 'node:path';
import { expect, test } from 'vitest';
import { bookCsv, deskRows, KEPT, records, ROOT } from '../helpers.ts';
import { commandLine } from './command.ts';

const QUICK = ['--battery', 'none', '--simulations', '199', '--threads', '1'];

function exported(cli, ...flags) {
  cli.succeed('export', '--out', 'out.csv', ...flags);
  return records(cli.read('out.csv').toString());
}

test('exceptions on actual P&L alone are in every list, with their explanations', () => {
  const cli = commandLine();
  const file = path.join(ROOT, 'test/fixtures/inputs/actual-worse-than-hypothetical.csv');
  cli.succeed('import', file);
  cli.succeed('run', ...QUICK);
  const listed = cli.rows('exceptions');
  const dates = listed.map(({ date }) => date);
  expect(dates).toHaveLength(7);
  cli.succeed('day', 'explain', listed[0].portfolio, dates[0], 'A late trade', '--cause', 'intraday-trading');
  const rows = exported(cli, '--sheet', 'exceptions');
  expect(rows.map(({ date }) => date)).toEqual(dates);
  expect(rows[0]).toMatchObject({ comment: 'A late trade', cause: 'Intraday trading', pnl: 'actual' });
  expect(cli.rows('regulatory', file, '--exceptions').map(({ date }) => date)).toEqual(dates);
});

test('a desk has one book p-value, that of its own bank’s book, and a note gives it to four digits', () => {
  const cli = commandLine();
  cli.write('a.csv', bookCsv({ FX: deskRows(250, 1, { volatility: 1.25 }), Rates: deskRows(250, 2) }));
  cli.write('b.csv', bookCsv({ Credit: deskRows(250, 3), Repo: deskRows(250, 4), Swaps: deskRows(250, 5) }));
  cli.succeed('import', 'a.csv', '--institution', 'Bank A');
  cli.succeed('import', 'b.csv', '--institution', 'Bank B');
  const ran = cli.rows('run', ...QUICK);
  const ofFx = (rows) => rows.find(({ portfolio, test = 'VERDICT' }) => portfolio === 'FX' && test === 'VERDICT');
  const { p_book: bookP, p_simulated: own } = ofFx(cli.rows('list', '--institution', 'Bank A'));
  // For the smaller of two, Benjamini and Yekutieli's factor is 2 (1 + 1/2).
  expect(Number(bookP)).toBeCloseTo(3 * own, 12);
  expect(ofFx(cli.rows('list')).p_book).toBe(bookP);
  for (const rows of [ran, exported(cli), exported(cli, '--portfolio', 'FX')]) {
    expect(/Yekutieli p = ([\d.]+)\./.exec(ofFx(rows).note)[1]).toBe(Number(bookP).toFixed(4));
  }
});

test.each([[[]], [['--level', '0.99']], [['--level', '0.975']]])(
  'with the flags %j, run and regulatory test the same ES',
  (flags) => {
    const cli = commandLine();
    const file = path.join(KEPT, 'peers/right.csv');
    cli.succeed('import', file);
    cli.succeed('run', ...QUICK, ...flags);
    const ofShortfall = (rows) =>
      rows.filter(({ measure }) => measure.startsWith('es_')).map(({ measure, value }) => [measure, value]);
    const stored = ofShortfall(exported(cli, '--sheet', 'measures'));
    expect(stored.filter(([, value]) => value !== '').length).toBeGreaterThan(2);
    expect(stored).toEqual(ofShortfall(cli.rows('regulatory', file, ...flags)));
  },
);

test('a decision on one of its days makes a run stale, and a withdrawn run says so in an export', () => {
  const cli = commandLine();
  const rows = deskRows(300, 1);
  cli.write('a.csv', bookCsv({ FX: rows }));
  cli.succeed('import', 'a.csv');
  cli.succeed('run', ...QUICK, '--last', '250');
  const isStale = () => cli.rows('list')[0].stale;
  cli.succeed('day', 'exclude', 'FX', rows[10][0], 'Before the period');
  expect(isStale()).toBe('no');
  cli.succeed('day', 'exclude', 'FX', rows[100][0], 'Booked twice');
  expect(isStale()).toBe('yes');
  expect(exported(cli).at(-1).note).toContain('A decision or declaration has changed');
  cli.succeed('run', '--stale', ...QUICK);
  expect(cli.rows('history').map(({ stale }) => stale)).toEqual(['no', 'yes']);
  cli.succeed('day', 'clear', 'FX', rows[100][0]);
  expect(isStale()).toBe('yes');

  cli.succeed('withdraw', '1', '--reason', 'A draft');
  expect(exported(cli, '--run', '2').at(-1).note).toContain('This run is on withdrawn data');
});
