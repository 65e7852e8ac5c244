import { utils, write } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS, requireClean } from '../../src-main/import/index.ts';
import { UserError } from '../../src-main/user-error.ts';
import { listOf, read, readAll, workbookOf } from './fixtures.ts';

const FAULTY = 'Title\ndate,pnl,pit\n2024-01-02,1.5,1.2\n2024-02-30,2.5,0.2\n2024-01-04,oops,0.3\n2024-01-05,4.5,0.4\n';
const placesIn = (content: string | Uint8Array) =>
  read(content).problems.map(({ row, column, canBeMissing }) => [row, column, canBeMissing]);

test('every bad cell is reported at once, with its file, row, column, cause and remedy', () => {
  expect(() => requireClean(read(FAULTY))).toThrow(
    [
      'desk.csv, row 3, column "pit": 1.2 is outside [0, 1], so it cannot be a PIT or p-value.',
      'desk.csv, row 4, column "date": "2024-02-30" is not a date.',
      'desk.csv, row 5, column "pnl": "oops" is not a number.',
      '3 problems in desk.csv. Correct the file, or treat those cells as missing with --bad-cells-as-missing.',
    ].join('\n'),
  );
});

test('bad cells become missing only by choice, and each is recorded', () => {
  const choices = { badCellsAsMissing: true };
  const { pit, pnl } = readAll(FAULTY, choices).desk;
  expect([listOf(pit), listOf(pnl)]).toEqual([
    [NaN, 0.3, 0.4],
    [1.5, NaN, 4.5],
  ]);
  expect(read(FAULTY, choices).how.join(' ')).toMatch(/3 bad cells treated as missing.*"oops" \(row 5, column "pnl"\)/);
});

test('a date repeated within a portfolio names both rows and cannot be waived', () => {
  const { problems } = read('desk,date,pit\nA,2024-01-02,0.1\nB,2024-01-02,0.2\nA,2024-01-02,0.3', {
    badCellsAsMissing: true,
  });
  expect(problems).toMatchObject([
    { row: 4, canBeMissing: false, message: expect.stringMatching(/row 2 and on row 4/) },
  ]);
});

test('an unquoted thousands separator or a truncated line does not shift values', () => {
  const text = 'date,pnl,var\n2024-01-02,1,234.50,900\n2024-01-03,5,900\n2024-01-04,6,900\n2024-01-05,7';
  expect(placesIn(text)).toEqual([
    [2, '', true],
    [5, '', true],
  ]);
  expect(listOf(readAll(text, { badCellsAsMissing: true }).desk.pnl)).toEqual([NaN, 5, 6, NaN]);
});

test.each(['"b', 'b"'])('a stray quote does not swallow rows when a later comment is %s', (later) => {
  const text = `date,pit,note\n2024-01-02,0.1,"a\n2024-01-03,0.2,\n2024-01-04,0.3,${later}\n2024-01-05,0.4,`;
  expect(placesIn(text)[0]).toEqual([2, '', false]);
});

test('a column that mixes day-first and month-first dates cannot be waived', () => {
  expect(placesIn('date,pit\n13/01/2024,0.1\n14/01/2024,0.1\n01/15/2024,0.1')).toEqual([[4, 'date', false]]);
});

test('dates that a spreadsheet half converted are refused', () => {
  const bytes = workbookOf({
    Data: [
      ['date', 'pit'],
      [45_627, 0.1],
      ['15/01/2024', 0.2],
    ],
  });
  expect(placesIn(bytes)).toEqual([[2, 'date', false]]);
});

test('a number with the other decimal mark is a bad cell', () => {
  expect(placesIn('pnl;var\n1,5;9\n2,5;9\n3.5;9')).toEqual([[4, 'pnl', true]]);
});

test('a blank portfolio, or a blank date beside values, is a problem', () => {
  expect(placesIn('desk,date,pit\nA,2024-01-02,0.1\n,2024-01-03,0.2\nA,,0.3')).toEqual([
    [3, 'desk', true],
    [4, 'date', true],
  ]);
});

test('a header row chosen too low does not lose the days above it', () => {
  const columns = { '#1': { role: 'date' }, '#2': { role: 'pit' } } as const;
  const { problems } = read('date,pit\n2024-01-02,0.1\n2024-01-03,0.2\n2024-01-04,0.3', { headerRow: 3, columns });
  expect(problems.map(({ row }) => row)).toEqual([2, 3]);
});

test('in a workbook #N/A is missing, and other errors and uncalculated formulas are problems', () => {
  const cells = [
    { t: 'n', v: 0.5 },
    { t: 'e', v: 0x2a },
    { t: 'e', v: 0x07 },
    { t: 'n', f: 'B2/2' },
  ];
  const rows = [['date', 'pit'], ...cells.map((cell, day) => [`2024-01-0${day + 1}`, cell])];
  const bytes = write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer' });
  expect(placesIn(bytes)).toEqual([
    [4, 'pit', true],
    [5, 'pit', true],
  ]);
});

test('the list of problems is capped, and the count is not', () => {
  const { problems, problemCount } = read(`pit\n${'-1\n'.repeat(LIMITS.listedProblems + 7)}`);
  expect([problems.length, problemCount]).toEqual([LIMITS.listedProblems, LIMITS.listedProblems + 7]);
});

function archiveDeclaring(size: number) {
  const archive = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(size / 512) }, { level: 0 }));
  archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
  return archive;
}

test.each([
  ['an empty file', () => '', /empty/],
  ['a file of delimiters', () => ',,\n,,\n', /empty/],
  ['a header alone', () => 'date,pit\n', /no rows/],
  ['a letter', () => 'Dear validator,\nthe figures will follow.\n', /not a table/],
  ['an image', () => Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 256), /neither text nor a workbook/],
  ['JSON', () => '[{"pit": 0.5}]', /JSON/],
  ['a truncated workbook', () => workbookOf({ Data: [['pit'], [0.5]] }).slice(0, 900), /damaged/],
  ['a file over the size limit', () => new Uint8Array(LIMITS.fileBytes + 1), /over the limit of 400 MB/],
  ['a file of too many rows', () => `pit\n${'1\n'.repeat(LIMITS.rows)}`, /4,000,000 rows/],
  ['a file of too many columns', () => '1,'.repeat(LIMITS.columns + 1), /5,000 columns/],
  ['a workbook that unpacks too far', () => archiveDeclaring(2 ** 30), /unpacks to 1,024 MB/],
])('%s is refused by name and cause', (_, content, cause) => {
  const attempt = () => read(content());
  expect(attempt).toThrow(UserError);
  expect(attempt).toThrow(new RegExp(`^desk\\.csv cannot be read: .*${cause.source}`));
});

test.each(['FX,,', 'date,var,pnl'])('the heading %s among the days cannot be waived', (heading) => {
  expect(placesIn(`date,pnl,var\n2024-01-02,1,9\n${heading}\n2024-01-03,2,9`)).toEqual([[3, '', false]]);
});

test('a return without the percent sign of its neighbours is a bad cell', () => {
  expect(placesIn('return,var\n1.2%,3%\n-1.2,3%\n0,3%\n0.4%,3%')).toEqual([[3, 'return', true]]);
});
