import { expect, test } from 'vitest';
import { sliceSeries } from '../../src-main/portfolio/series.ts';
import { cleanDesk, csvOf, datedByOrigin, withVar } from '../portfolio/simulated-desks.ts';
import { commandLine } from './command.ts';

const desk = cleanDesk('GARCH', 'clustered', 320, 16);
const QUICK = ['--simulations', '199', '--threads', '1'];

test('each doubt is listed with a command that mends it, or is dismissed with a reason', () => {
  const { write, run, succeed, rows } = commandLine();
  write(
    'book.csv',
    csvOf({ Rates: datedByOrigin(desk), FX: withVar(desk, (value, day) => (day === 9 ? 1e9 : value)) }),
  );
  expect(run('import', 'book.csv').stderr).toMatch(/Rates: doubt: VaR may be dated a day early.*--var-dated origin/);
  const [spike, early] = rows('doubts');
  expect([spike.doubt, early.doubt]).toEqual(['var-spikes', 'var-dated-by-origin']);

  expect(run('reread', '--var-dated', 'origin')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Say what'),
  });
  expect(rows(...early.remedies.split(' '), '--portfolio', 'Rates')).toMatchObject([
    { status: 'read-again', days: '318' },
  ]);
  expect(run('doubts', '--dismiss', 'var-spikes').status).toBe(2);
  expect(rows('doubts', '--dismiss', 'var-spikes', '--reason', 'Confirmed by the desk')).toMatchObject([
    { portfolio: 'FX', status: 'dismissed' },
  ]);
  expect(succeed('log')).toContain('Confirmed by the desk');
});

test('withdrawing the last import makes the run before it current again', () => {
  const { write, run, succeed, rows } = commandLine();
  write('q1.csv', csvOf({ Rates: sliceSeries(desk, 0, 260) }));
  write('q2.csv', csvOf({ Rates: desk }));
  for (const file of ['q1.csv', 'q2.csv']) {
    succeed('import', file);
    succeed('run', ...QUICK);
  }
  expect(run('withdraw', '--last').status).toBe(2);
  expect(run('withdraw', '--reason', 'Which?').status).toBe(2);
  expect(rows('withdraw', '--last', '--reason', 'Another bank’s file')).toEqual([
    { portfolio: 'Rates', days_before: '320', days: '260', runs_withdrawn: '1', current_run: '1' },
  ]);
  expect(rows('imports')).toMatchObject([
    { import: '2', file: 'q2.csv', status: 'withdrawn', reason: 'Another bank’s file' },
    { import: '1', status: 'in force' },
  ]);
  expect(run('withdraw', '2', '--reason', 'Twice')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already'),
  });
  expect(rows('withdraw', '1', '--reason', 'That too')).toMatchObject([{ days: '0' }]);
});

test('a desk that may be a known one is asked about with the flags that answer, and a split desk is joined', () => {
  const { write, run, succeed, rows } = commandLine();
  write('q1.csv', csvOf({ Rates: sliceSeries(desk, 0, 100) }));
  write('q2.csv', csvOf({ Swaps: sliceSeries(desk, 100, 200), Test: sliceSeries(desk, 0, 9) }));
  write('q3.csv', csvOf({ Linear: sliceSeries(desk, 200, 320) }));
  succeed('import', 'q1.csv');
  expect(run('import', 'q2.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Answer with --map "Swaps=Rates", or --new "Swaps".'),
  });
  expect(rows('import', 'q2.csv', '--map', 'Swaps=Rates', '--leave-out', 'Test')).toMatchObject([
    { portfolio: 'Rates', days: '200' },
  ]);
  succeed('import', 'q3.csv', '--new', 'Linear');
  expect(succeed('portfolio', 'swaps', '--join', 'Linear')).toMatch(/Also called\W+.*Linear/);
  expect(run('withdraw', '1', '--reason', 'Too old').stderr.trim().split('\n')).toEqual([
    expect.stringContaining('Withdrew q1.csv'),
    'Rates: The 2 later files stay in force.',
  ]);
});
