import { expect, test } from 'vitest';
import { longDesk } from '../import/field-kinds.ts';
import { bytesOf, table } from '../import/kinds.ts';
import { commandLine } from './command.ts';

test('a bank’s first import states what was assumed, and its confirmations hold for all its desks and no others', () => {
  const { run, rows, write } = commandLine();
  const { dates, pnl, limit } = longDesk();
  for (const Desk of ['Rates', 'FX'])
    write(`${Desk}.csv`, bytesOf(table({ Desk, Date: dates, PnL: pnl, 'VaR 99%': limit })));
  const linesOf = (file: string, bank: string) =>
    run('import', file, '--institution', bank)
      .stderr.split('\n')
      .filter((line) => line.includes('Assumed'));
  const assumptions = (...flags: string[]) =>
    rows('assumptions', ...flags).map((row) => `${row.institution} ${row.assumption} ${row.confirmed}`);

  expect(linesOf('Rates.csv', 'Alder')).toEqual([expect.stringMatching(/\(horizon\).*\(sign\).*\(dating\).*Alder/)]);
  expect(rows('assumptions', '--confirm', 'sign', 'dating', '--reference', 'Letter of 3 May')[1].record).toContain(
    'Letter of 3 May',
  );
  expect(linesOf('FX.csv', 'Alder')).toEqual([]);
  expect(linesOf('FX.csv', 'Birch')).toHaveLength(1);
  expect(run('assumptions', '--confirm', 'all')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--institution'),
  });
  expect(run('assumptions', '--institution', 'Birch', '--confirm', 'sign', 'level').stderr).toContain(
    'No level was assumed',
  );

  rows('assumptions', '--institution', 'alder', '--take-back', 'dating');
  expect(assumptions().sort()).toEqual([
    'Alder dating no',
    'Alder horizon no',
    'Alder sign yes',
    'Birch dating no',
    'Birch horizon no',
    'Birch sign no',
  ]);
  expect(run('verify').status).toBe(0);
});
