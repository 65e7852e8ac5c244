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
  'field/status-column-disagrees.csv': [/"Status" flags 8/, '--pnl-sign', 'loss-positive'],
  'field/value-falls-when-pnl-positive.csv': [/"Portfolio value" falls/, '--pnl-sign', 'loss-positive'],
  'field/loss-header-negative-var.csv': [/named as a loss/, '--pnl-sign', 'profit-positive'],
  'field/title-names-other-measure.csv': [/title.*expected shortfall/],
  'field/var-too-far-for-pit.csv': [/expected shortfall/, '--var-measure', 'es'],
  'field/no-level-many-exceptions.csv': [/no level.*95%/, '--var-level', '0.95'],
  'field/var-far-above-pnl.csv': [/7 standard deviations/, '--horizon', '10', '--long-horizon', 'scale'],
  'field/historical-var-by-origin.csv': [/divided by "Position"/, '--var-dated', 'origin'],
  'field/long-and-short-var.csv': [/two tails/, '--side', 'long'],
  'field/exceptions-only.csv': [/exceptions alone/],
  'field/var-is-variance.csv': [/variance/],
};

/** These could be asked about or doubted, but the file settles the matter, and the reading says so. */
const READ_AND_SAID = {
  'field/title-says-losses-positive.csv': /is a loss.*as the title says/,
  'field/desk-respelt-midyear.csv': /spellings of one name/,
  'field/weekly-rows.csv': /rows are weekly/,
  'field/decay-factor-in-header.csv': /99%, by default/,
};

const SAMPLES = ['', 'field/'].flatMap((folder) =>
  records(fs.readFileSync(path.join(INPUTS, folder, 'expected.csv'), 'utf8')).map((sample) => {
    const file = folder + sample.file;
    return { ...sample, file, outcome: file in READ_AND_SAID ? 'reads' : sample.outcome };
  }),
);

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

test.each(SAMPLES)('$file $outcome', (expected) => {
  const { file, outcome, level, days, exceptions, basel_exceptions } = expected;
  const [cause, ...flags] = SETTLED_BY[file] ?? [];
  const first = regulatory(file);
  if (outcome === 'asks') {
    expect([first.status, first.stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(cause)]]);
    expect(first.stderr).toContain(flags[0] ?? path.basename(file));
    if (flags.length === 0) return;
  } else if (outcome === 'doubts') {
    expect([first.status, first.dataStatus, first.stderr]).toEqual([0, ['doubtful'], expect.stringMatching(cause)]);
    expect(first.stderr + first.doubts).toContain(flags.join(' '));
  } else expect(first.stderr).toMatch(READ_AND_SAID[file] ?? /Columns read:/);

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
