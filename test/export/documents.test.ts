import fs from 'node:fs';
import path from 'node:path';
import * as XLSX from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { fileNameFor } from '../../src-main/export/file-name.ts';
import { bookCsv, deskRows, pdfPages, records } from '../helpers.ts';
import { commandLine } from '../shells/command.ts';

const NAMES = ['=1+1', '<b>x', 'Zürich "} @page {size: 1in} \\'];

function tested(
  desks = Object.fromEntries(NAMES.map((name, i) => [name, deskRows(300, i + 1, { volatility: 1 + i / 3 })])),
) {
  const cli = commandLine();
  cli.write('book.csv', bookCsv(desks));
  cli.succeed('import', 'book.csv', '--institution', 'Bank & <Sons>');
  return { cli, results: cli.rows('run', '--simulations', '999', '--seed', '42') };
}

test('a book’s PDF has its paper size, page numbers, headers, bookmarks, vector charts and the chain’s head', async () => {
  const { cli } = tested();
  cli.succeed('report', '--out', 'book.pdf', '--paper', 'letter', '--marking', 'Restricted');
  const bytes = cli.read('book.pdf');
  const [pages, document] = [await pdfPages(bytes), await getDocumentProxy(new Uint8Array(bytes))];
  expect((await document.getPage(3)).view).toEqual([0, 0, 612, 792]);
  const outline = await document.getOutline();
  expect(outline.map(({ title }) => title)).toEqual([
    'Summary',
    'The desks together',
    'The desks',
    'Desk by desk',
    'Actions and limits',
    'Appendix',
    'Methods',
    'Sign-off',
  ]);
  expect(outline[3].items.map(({ title }) => title)).toEqual(expect.arrayContaining(NAMES));
  expect(pages[0]).toContain('Bank & <Sons>');
  pages.slice(1).forEach((page, i) => {
    expect(page).toContain(`Page ${i + 2} of ${pages.length}`);
    expect(page).toContain('Restricted');
  });
  expect(pages.join()).toContain('Pointwise 95% band');
  expect(bytes.includes('/Subtype /Image')).toBe(false);
  expect(pages.join()).toContain('Seed 42');
  expect(pages.join()).toContain('≤ 0.0010');
  expect(pages.join().match(/\p{Co}/gu)).toBeNull();
  expect(pages.at(-1)).toContain(cli.rows('log')[0].hash);
  if (process.platform !== 'win32') expect(fs.statSync(path.join(cli.folder, 'book.pdf')).mode & 0o077).toBe(0);
});

test('the list of desks gives each one’s page, with long names and every kind of fault', async () => {
  const models = [
    { volatility: 1.6 },
    { volatility: 0.6 },
    { degreesOfFreedom: 2.5 },
    { arma: { ar: 0.95, ma: -0.6 } },
    { volatility: 1.15 },
  ];
  const name = (i: number) =>
    `${i} Emerging Markets Structured Credit and Exotic Interest Rate Derivatives Trading, Asia Pacific`;
  const { cli } = tested(
    Object.fromEntries(
      Array.from({ length: 15 }, (_, i) => [name(i), deskRows(i === 11 ? 40 : 500, i, models[i % 5])]),
    ),
  );
  cli.succeed('report', '--out', 'book.pdf', '--paper', 'letter');
  const pages = await pdfPages(cli.read('book.pdf'));
  const list = pages.join(' ').split('The desks Of the 15 desks')[1];
  for (let i = 0; i < 15; i++) {
    const [, page] = new RegExp(` ${name(i)} .*?(?:Red|Amber|Green) \\d+ (\\d+)`).exec(list);
    expect(pages[page - 1]).toMatch(new RegExp(`(^| )${name(i)} \\S+ to `));
  }
});

test('the DOCX holds the same content, with the validator’s words as text and a picture for each chart', () => {
  const { cli, results } = tested();
  const [run] = cli.rows('history', '--portfolio', '<b>x');
  const [exception] = cli.rows('regulatory', 'book.csv', '--portfolio', '<b>x', '--exceptions');
  cli.succeed('day', 'explain', '<b>x', exception.date, 'A rate shock\u0007 & more');
  cli.succeed('comment', run.run, 'Discussed with the desk');
  cli.succeed(
    'sign',
    run.run,
    '--preparer',
    'Preparer',
    '--reviewer',
    'Reviewer',
    '--conclusion',
    'Recalibrate </w:t> soon',
  );
  cli.succeed('report', '--out', 'one.docx', '--portfolio', '<b>x');
  const parts = unzipSync(cli.read('one.docx'));
  const body = strFromU8(parts['word/document.xml']);
  const pValue = Number(results.find(({ portfolio, test }) => portfolio === '<b>x' && test === 'ZU').p_value);
  for (const text of [
    '&lt;b&gt;x',
    'Recalibrate &lt;/w:t&gt; soon',
    '&amp; more',
    'Discussed with the desk',
    run.result_hash,
  ])
    expect(body).toContain(text);
  expect(body).toContain(pValue < 0.0001 ? '&lt; 0.0001' : pValue.toFixed(4));
  expect(body).not.toContain('\u0007');
  expect(Object.keys(parts).filter((part) => part.endsWith('.png'))).toHaveLength(8);
});

test('in XLSX and CSV a name stays text, numbers keep their precision, and the data reads back unchanged', () => {
  const { cli, results } = tested();
  cli.succeed('export', '--out', 'all.xlsx');
  const book = XLSX.read(cli.read('all.xlsx'), { dense: true });
  expect(book.SheetNames).toEqual(['Results', 'Measures', 'Exceptions', 'Runs', 'Data', 'Diagnosis']);
  const row = book.Sheets.Results['!data'].find(([cell]) => cell.v === '=1+1');
  expect([row[0].t, row[0].f, row[7].v]).toEqual([
    's',
    undefined,
    Number(results.find(({ portfolio }) => portfolio === "'=1+1").p_value),
  ]);

  cli.succeed('export', '--out', 'results.csv');
  expect(records(cli.read('results.csv').toString())).toEqual(results);
  expect(cli.rows('import', 'all.xlsx', '--sheet', 'Data').map(({ status }) => status)).toEqual([
    'unchanged',
    'unchanged',
    'unchanged',
  ]);
  cli.succeed('export', '--out', 'data.csv', '--sheet', 'data');
  expect(cli.rows('import', 'data.csv').map(({ status }) => status)).toEqual(['unchanged', 'unchanged', 'unchanged']);
});

test('the rolling sheet ends on the last 250 days’ count and Z, and two banks’ namesakes are told apart', () => {
  const { cli } = tested({ FX: deskRows(300, 1, { volatility: 1.3 }) });
  cli.succeed('export', '--out', 'rolling.csv', '--sheet', 'rolling', '--rolling-test', 'ZE narrow none');
  const rolling = records(cli.read('rolling.csv').toString());
  const lastYear = JSON.parse(
    cli.succeed('test', 'book.csv', '--last', '250', '--simulations', '0', '--format', 'json'),
  );
  expect(rolling).toHaveLength(51);
  expect(Number(rolling[50].z)).toBeCloseTo(lastYear.find(({ test }) => test === 'ZE').z, 9);
  expect(rolling[50].exceptions).toBe(
    cli.rows('regulatory', 'book.csv').find(({ measure }) => measure === 'basel_exceptions').value,
  );

  cli.succeed('import', 'book.csv', '--institution', 'Bank B');
  const names = new Set(cli.rows('run', '--simulations', '0').map(({ portfolio }) => portfolio));
  expect(names).toEqual(new Set(['FX (Bank & <Sons>)', 'FX (Bank B)']));
});

test('a report needs a stored run, a known ending and a folder that exists', () => {
  const cli = commandLine();
  cli.write('book.csv', bookCsv({ FX: deskRows(50, 1) }));
  cli.succeed('import', 'book.csv');
  expect(cli.run('report', '--out', 'r.pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Run the tests first'),
  });
  expect(cli.run('report', '--out', 'workspace.sbw')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.pdf or .docx'),
  });
  expect(cli.run('export', '--sheet', 'data', '--out', 'no/data.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file or folder'),
  });
});

test('a desk’s name cannot steer a file name', () => {
  expect(['../../etc', '=1+1', 'CON', '???', 'Zürich FX'].map((name) => fileNameFor(name, 'pdf'))).toEqual([
    'backtest-etc.pdf',
    'backtest-1-1.pdf',
    'backtest-CON.pdf',
    'backtest.pdf',
    'backtest-Zürich-FX.pdf',
  ]);
});
