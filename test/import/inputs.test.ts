// The sample files, each through the built command as a validator would give it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { records } from '../helpers.ts';
import { commandLine } from '../shells/command.ts';

const INPUTS = path.join(import.meta.dirname, '../fixtures/inputs');

/** What the message must name, and the flags that then settle it. */
const SETTLED_BY: Record<string, [cause: RegExp, ...flags: string[]]> = {
  'holidays-blank.csv': [/holidays/, '--empty-weekdays', 'holidays'],
  'weeks-absent.csv': [/outages/, '--empty-weekdays', 'outages'],
  'var-dated-by-origin.csv': [/same day|next day/, '--var-dated', 'origin'],
  'var-spike.csv': [/usual/, '--var-spikes', 'missing'],
  'breach-column-disagrees.csv': [/flag|marks/, '--pnl-sign', 'loss-positive'],
  'percent-vs-fraction.csv': [/percent/, '--var-unit', 'percent'],
  'conditional-var.csv': [/expected shortfall.*--column/],
  'holding-period-column.csv': [/10-day horizon/, '--long-horizon', 'scale'],
  'title-says-ten-day.csv': [/10-day horizon/, '--long-horizon', 'scale'],
  'overlapping-ten-day.csv': [/overlaps/, '--long-horizon', 'overlapping'],
  'desk_var_95.csv': [/name mentions 95%/, '--var-level', '0.95'],
  'hourly.csv': [/intraday.*one row a day/],
};

function regulatory(file: string, ...flags: string[]) {
  const { status, stdout, stderr } = commandLine().run(
    'regulatory',
    path.join(INPUTS, file),
    '--format',
    'csv',
    '--threads',
    '1',
    ...flags,
  );
  const measures = status === 0 ? records(stdout) : [];
  const all = (measure: string, column = 'value') =>
    measures.filter((row) => row.measure === measure).map((row) => row[column]);
  const listed = (measure: string) =>
    all(measure)
      .map(Number)
      .sort((a, b) => a - b)
      .join(' ');
  const counts = {
    level: listed('level'),
    days: listed('days'),
    exceptions: listed('exceptions'),
    basel_exceptions: listed('basel_exceptions'),
  };
  return {
    status,
    stderr,
    counts,
    dataStatus: [...new Set(all('data_status'))],
    doubts: all('data_status', 'note').join(),
  };
}

test.each(records(fs.readFileSync(path.join(INPUTS, 'expected.csv'), 'utf8')))('$file $outcome', (expected) => {
  const { file, outcome, level, days, exceptions, basel_exceptions } = expected;
  const [cause, ...flags] = SETTLED_BY[file] ?? [];
  const first = regulatory(file);
  if (outcome === 'asks') {
    expect([first.status, first.stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(cause)]]);
    expect(first.stderr).toContain(flags[0] ?? file);
    if (flags.length === 0) return;
  } else if (outcome === 'doubts') {
    expect([first.status, first.dataStatus, first.stderr]).toEqual([0, ['doubtful'], expect.stringMatching(cause)]);
    expect(first.stderr + first.doubts).toContain(flags.join(' '));
  } else expect(first.stderr).toContain('Columns read:');

  const last = outcome === 'reads' ? first : regulatory(file, ...flags);
  const counts = Object.entries({ level, days, exceptions, basel_exceptions }).filter(([, value]) => value !== '');
  // One level stands for every portfolio.
  if (!level.includes(' ')) last.counts.level = [...new Set(last.counts.level.split(' '))].join(' ');
  expect(last).toMatchObject({ status: 0, dataStatus: ['sound'], counts: Object.fromEntries(counts) });
});

test('files of one day each, imported together, give two desks of three days', () => {
  const files = fs.readdirSync(path.join(INPUTS, 'daily-one')).map((name) => path.join(INPUTS, 'daily-one', name));
  const imported = commandLine().rows('import', ...files, '--workspace', 'book.sbw');
  expect(imported.map(({ portfolio, days, from, to }) => [portfolio, days, from, to])).toEqual([
    ['Rates', '3', '2023-01-02', '2023-01-04'],
    ['FX', '3', '2023-01-02', '2023-01-04'],
  ]);
});
