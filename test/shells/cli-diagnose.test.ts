import path from 'node:path';
import { expect, test } from 'vitest';
import { plantedDesk } from '../analysis/diagnosis/planted-desks.ts';
import { KEPT, records } from '../helpers.ts';
import { commandLine } from './command.ts';

const QUICK = ['--battery', 'none', '--simulations', '499', '--threads', '1'];

function bookOf(desks, versionOn) {
  const rows = Object.entries<ReturnType<typeof plantedDesk>>(desks).flatMap(
    ([name, { dates, pnl, valueAtRisk, pit }]) =>
      dates.map((date, day) =>
        [name, date, pnl[day], valueAtRisk[0].values[day], pit[day], versionOn(name, day)].join(),
      ),
  );
  return ['desk,date,pnl,var_99,pit,Model version', ...rows, ''].join('\n');
}

const mended = plantedDesk('short by 1.5 until day 350', 2);

test('a file and its stored runs give the same rows, worst first, as the export does', () => {
  const cli = commandLine();
  const desks = {
    Sound: plantedDesk('correct', 2),
    Cautious: plantedDesk('1.4 times too high', 2),
    Short: plantedDesk('short by 1.5', 2),
    Mended: mended,
  };
  cli.write(
    'book.csv',
    bookOf(desks, (desk, day) => (desk === 'Mended' && day >= 350 ? 'v2' : 'v1')),
  );
  const rows = cli.rows('diagnose', 'book.csv', ...QUICK);
  expect(Object.keys(rows[0]).slice(0, 8).join()).toBe(
    'portfolio,verdict,p_simulated,causes,since,since_earliest,since_latest,var_factor',
  );
  expect(rows.slice(0, 2)).toMatchObject([
    { portfolio: 'Short', rank: '1', causes: 'low', remedy: 'overlay', version_verdict: 'rejected' },
    { portfolio: 'Cautious', rank: '2', causes: 'high', remedy: '' },
  ]);
  expect(rows.find(({ portfolio }) => portfolio === 'Mended')).toMatchObject({
    verdict: 'rejected',
    causes: '',
    version: 'v2',
    version_since: mended.dates[350],
    version_days: '400',
    version_verdict: 'not-rejected',
  });

  cli.succeed('import', 'book.csv');
  cli.succeed('run', ...QUICK);
  expect(cli.rows('diagnose')).toEqual(rows);
  cli.succeed('export', '--sheet', 'diagnosis', '--out', 'out.csv');
  expect(records(cli.read('out.csv').toString())).toEqual(rows);
  expect(cli.rows('diagnose', '--quarters')).toHaveLength(4 * 12);
  expect(cli.run('diagnose', '--last', '250').stderr).toContain('--last needs a file');

  cli.succeed('portfolio', 'Mended', '--remove-model-change', mended.dates[350]);
  cli.succeed('run', '--portfolio', 'Mended', ...QUICK);
  expect(cli.rows('diagnose', '--portfolio', 'Mended')).toMatchObject([{ causes: 'change', version: 'v1' }]);
  cli.succeed('verify');
});

test('a declared version makes the run stale, is compared and verified, and can be taken back', () => {
  const cli = commandLine();
  const declare = (...flags) => cli.run('portfolio', 'mended', ...flags);
  cli.succeed('import', path.join(KEPT, 'planted/mended.csv'));
  cli.succeed('run', ...QUICK);
  expect(declare('--model-change', '2024-02-30', '--label', 'v2').stderr).toContain('must be a date');
  expect(declare('--model-change', '2024-05-06').stderr).toContain('together');
  expect(declare('--model-change', '2024-05-06', '--label', 'v2', '--currency', 'chf').stdout).toMatch(
    /CHF[^]*2024-05-06: v2/,
  );
  expect(cli.rows('diagnose')).toMatchObject([{ stale: 'yes', version: '', currency: 'CHF' }]);
  cli.succeed('run', ...QUICK);
  expect(cli.rows('diagnose')).toMatchObject([{ stale: 'no', verdict: 'rejected', version_verdict: 'not-rejected' }]);
  expect(cli.run('compare', '1', '2').stdout).toMatch(/Model version +– +v2, since 2024-05-06[^]*Factor on VaR/);
  expect(declare('--remove-model-change', '2024-05-07').stderr).toContain('Versions begin on 2024-05-06');
  expect(declare('--remove-model-change', '2024-05-06').stdout).not.toContain('v2');
  expect(cli.rows('diagnose')).toMatchObject([{ stale: 'yes' }]);
  cli.succeed('verify');
});
