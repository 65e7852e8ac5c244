import { expect, test } from 'vitest';
import { relativeError } from '../helpers.ts';
import { expectedOf, rowsOf } from '../analysis/measures/peers.ts';
import { commandLine } from './command.ts';

const QUICK = ['--simulations', '1023', '--threads', '1'];

function withTwoModels() {
  const cli = commandLine();
  const lines = ['right', 'historical'].flatMap((model) =>
    rowsOf(model).map((row) => ['Rates', model, ...Object.values(row)].join()),
  );
  cli.write('models.csv', ['desk,model,date,pnl,var_99,var_975,es_975,pit', ...lines].join('\n'));
  return cli;
}

test('a file and the workspace give the same comparison, and benchmarks stay out of the book', () => {
  const cli = withTwoModels();
  const rows = cli.rows('models', 'models.csv', ...QUICK);
  expect(Object.keys(rows[0]).join()).toBe(
    'desk,model,days,exceptions,p_verdict,tick_loss,tick_z,tick_p,fz0_loss,fz0_z,fz0_p',
  );
  const worse = rows.find(({ model }) => model === 'historical');
  for (const { measure, value, p_value: p } of expectedOf('historical').slice(-2)) {
    expect(relativeError(worse[measure], value)).toBeLessThan(1e-8);
    expect(relativeError(worse[measure.replace('_z', '_p')], p)).toBeLessThan(1e-8);
  }

  cli.succeed('import', 'models.csv');
  expect(cli.rows('models', '--portfolio', 'Rates', ...QUICK)).toEqual(rows.toReversed());
  const more = cli.rows('models', '--portfolio', 'Rates (right)', '--benchmarks', ...QUICK);
  expect(more.map(({ model, days }) => [model.split(':')[0], days])).toEqual(
    ['historical', 'right', 'Our benchmark', 'Our benchmark'].map((model) => [model, '500']),
  );
  expect(cli.rows('list')).toHaveLength(2);
  expect(cli.run('models', '--portfolio', 'Credit')).toMatchObject({
    status: 2,
    stderr: 'The workspace has no desk or portfolio "Credit".\n',
  });
}, 120_000);
