import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Application } from '../../src-main/api/application.ts';
import { exportFile } from '../../src-main/export/export-file.ts';
import { joinPieces, MOST_ROWS } from '../../src-main/export/long-sheet.ts';
import { xlsxFile, xlsxPieces } from '../../src-main/export/xlsx.ts';
import { bookCsv, deskRows, records } from '../helpers.ts';
import { scratchFolder } from '../scratch.ts';

function sheetsIn(bytes: Uint8Array) {
  const { Sheets } = XLSX.read(bytes);
  return Object.fromEntries(
    Object.entries(Sheets).map(([name, sheet]) => [name, XLSX.utils.sheet_to_json(sheet, { header: 1, defval: null })]),
  );
}

test('another program reads back any text and any number as they were written', () => {
  const text = fc
    .array(fc.constantFrom(...'=<>&"\' \t\n\0\x1Fé😀a1', '_x000D_', '&amp;'), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join(''));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const columns = Array.from({ length: 28 }, (_, i) => `c${i}`);
  const row = fc
    .array(fc.oneof(text, number, fc.constant(null)), { minLength: 27, maxLength: 27 })
    .map((cells) => ['first', ...cells]);
  const property = fc.property(fc.array(row, { maxLength: 4 }), (rows) => {
    expect(sheetsIn(xlsxFile([{ name: 'P&L', columns, rows }]))).toEqual({ 'P&L': [columns, ...rows] });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('rows past the last go on in another sheet, and a portfolio is split only where no sheet could hold it', () => {
  const parts = [2, 2, 0, 2, 7].map((length, desk) => Array.from({ length }, () => [desk]));
  const sheets = sheetsIn(joinPieces([...xlsxPieces([{ name: 'Data', columns: ['desk'], parts }], 5)]));
  expect(Object.entries(sheets).map(([name, rows]) => `${name}: ${rows.join(' ')}`)).toEqual([
    'Data: desk 0 0 1 1',
    'Data 2: desk 3 3',
    'Data 3: desk 4 4 4 4 4',
    'Data 4: desk 4 4',
  ]);
});

test('a CSV file that Excel cannot open whole says so, and has every row', async () => {
  const parts = Array(1024).fill(Array(1024).fill([1]));
  const archive = {
    portfoliosIn: () => ['FX'],
    warnings: () => [],
    sheet: () => ({ name: 'Data', columns: ['a'], parts }),
  };
  const { bytes, warnings } = await exportFile(archive, ['data'], 'csv', {});
  expect(bytes.length).toBe(3 + 2 * (MOST_ROWS + 2));
  expect(warnings).toEqual([expect.stringMatching(/1,048,576 rows.*Excel would open only the first/)]);
});

test('a run that is stale, withdrawn or in doubt is marked in each sheet, and the export warns of it', async () => {
  const application = new Application({ shell: { name: 'cli' }, folder: scratchFolder(), threads: 1 });
  onTestFinished(() => application.close());
  await application.openFirst();
  const call = async (name, input) => JSON.parse(await application.perform(name, input, {}));
  const bring = (desks) =>
    call('imports.commit', {
      files: [{ id: application.upload({ name: 'book.csv', bytes: Buffer.from(bookCsv(desks)) }) }],
    });
  const exported = async (input) => {
    const { id, warning } = await call('exports.make', input);
    return { warning, bytes: application.takeFile(id) };
  };
  const spiked = deskRows(300, 4).map((row, day) => (day === 9 ? row.with(2, 1e12) : row));
  await bring({ Gone: deskRows(300, 1) });
  await bring({ Sound: deskRows(300, 2), Stale: deskRows(300, 3), Doubted: spiked });
  const { runIds } = await call('runs.start', {
    portfolioIds: [1, 2, 3, 4],
    configuration: { simulations: 199, battery: 'none' },
  });
  await bring({ Stale: deskRows(320, 3) });
  await call('imports.withdraw', { importIds: [1], reason: 'The wrong file' });

  const statuses = { Gone: 'withdrawn data', Sound: '', Stale: 'newer data', Doubted: 'in doubt' };
  for (const sheet of ['measures', 'exceptions', 'rolling']) {
    const { bytes, warning } = await exported({ runIds, format: 'csv', sheet });
    const rows = records(Buffer.from(bytes).toString());
    expect(Object.fromEntries(rows.map((row) => [row.portfolio, row.run_status]))).toEqual(statuses);
    expect(warning).toMatch(/withdrawn data\): Gone/);
    expect(warning).toMatch(/newer data\): Stale/);
    expect(warning).toMatch(/in doubt\): Doubted/);
    expect(warning).not.toContain('Sound');
  }
  const results = records(Buffer.from((await exported({ runIds, format: 'csv' })).bytes).toString());
  expect(Object.keys(results[0])).toHaveLength(10);
  const notes = Object.fromEntries(
    results.filter((row) => row.test === 'VERDICT').map((row) => [row.portfolio, row.note]),
  );
  expect(notes).toMatchObject({
    Gone: expect.stringContaining('withdrawn'),
    Stale: expect.stringContaining('newer data'),
    Doubted: expect.stringMatching(/doubt/i),
  });
  const sound = await exported({ runIds: [runIds[Object.keys(notes).indexOf('Sound')]], format: 'xlsx' });
  expect(sound.warning).toBe('');
  expect(Object.values(sheetsIn(sound.bytes)).flat(2)).not.toContain('run_status');
});
