import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvFile, csvOf } from '../../src-main/export/csv.ts';

const csv = (...rows) => csvOf({ name: '', columns: ['a', 'b'], rows });

test('text that holds a formula behind a separator is quoted and guarded, and ordinary text and numbers are not', () => {
  expect(csv(['FX;=1+1;', -1.5], ['one; two', 'a-b = c'])).toBe('a,b\n"FX;\'=1+1;",-1.5\none; two,a-b = c\n');
});

test('no text begins a cell with a formula, whichever separator a spreadsheet splits on', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;,|\t\r\n" a1'), maxLength: 8 });
  fc.assert(
    fc.property(text, text, (first, second) => {
      const written = csv([first, second]);
      // Under another separator our quotes fall inside cells, where they protect nothing.
      const cells = [...parse(written).flat(), ...[';', '\t', '|'].flatMap((mark) => written.split(mark))];
      const lines = cells.flatMap((cell) => cell.split(/[\r\n]/));
      expect(lines.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a file that is written in pieces has the lines of one written at once', () => {
  const cell = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'=-;,\r\n" é'), maxLength: 3 }),
    fc.double(),
    fc.constant(null),
  );
  const property = fc.property(fc.array(fc.tuple(cell, cell)), (rows) => {
    expect(Buffer.from(csvFile({ name: '', columns: ['a', 'b'], rows })).toString()).toBe(`\uFEFF${csv(...rows)}`);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
