import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pdfPages } from '../helpers.ts';
import { commandLine } from '../shells/command.ts';
import { wordsIn } from './docx-words.ts';
import { bankIn, LONG_NAME } from './reviewed-bank.ts';
import { bankCsv } from './simulated-bank.ts';

const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0;

async function filled(fill) {
  const cli = commandLine();
  const bank = await bankIn(cli.folder);
  await fill(bank).finally(bank.close);
  return cli;
}

/** The PDF's pages, and those of the DOCX as LibreOffice lays it out, where that is installed. */
async function papersOf(cli, ...flags) {
  cli.succeed('report', '--form', 'committee', '--out', 'paper.pdf', ...flags);
  const pdf = await pdfPages(cli.read('paper.pdf'));
  if (!hasLibreOffice) return [pdf];
  cli.succeed('report', '--form', 'committee', '--out', 'word.docx', ...flags);
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(cli.folder, 'office'))}`;
  spawnSync('soffice', [profile, '--headless', '--convert-to', 'pdf', 'word.docx'], { cwd: cli.folder });
  return [pdf, await pdfPages(cli.read('word.pdf'))];
}

test('20 desks keep to six pages, with long names, long explanations and many actions', async () => {
  const cli = await filled(async (bank) => {
    await bank.add(bankCsv({ desks: 20, divisions: 5, days: 270, name: LONG_NAME }), 'Bank A');
    const { id } = await bank.review('Bank A', '2024-11-26', 'For many reasons. '.repeat(100));
    await bank.call('reviews.setOpening', { id, text: `${'Our own words. '.repeat(70)}That is all.` });
    await bank.burden({ sentences: 12, actions: 60 });
  });
  for (const pages of await papersOf(cli, '--paper', 'letter')) {
    const text = pages.join(' ');
    expect(pages.length).toBeLessThanOrEqual(6);
    expect(pages[1]).toMatch(
      /Opinion.*The firm.s model.*Our own words.*That is all.*What weighs most.*The committee is asked to/,
    );
    expect(pages.slice(2).join(' ')).toMatch(
      /The firm.*Market move.*The desks.*The worst desks.*Task 3\..*could not judge.*Signatures/,
    );
    for (const division of ['Rates', 'Credit', 'Equities', 'Commodities', 'Treasury'])
      for (const trade of ['Flow', 'Options', 'Exotics', 'Cash'])
        expect(text).toContain(`${division} ${trade.slice(0, 4)}`);
    const tasks = [...text.matchAll(/Task (\d+)\./g)].map(([, number]) => Number(number));
    expect(tasks.slice(0, 20).every((number) => number % 3 === 0)).toBe(true);
    expect(text).toContain(`The evidence file has ${60 - new Set(tasks).size} more open actions`);
  }
}, 180_000);

test('200 desks keep to eight pages, and each has a line or is counted', async () => {
  const cli = await filled(async (bank) => {
    await bank.add(bankCsv({ desks: 200, divisions: 8, days: 130 }), 'Bank A');
    await bank.run({ simulations: 99 });
    await bank.burden({ sentences: 6, actions: 150 });
  });
  const rejected = cli
    .rows('list')
    .filter(({ portfolio, verdict }) => portfolio.includes(' / ') && verdict === 'rejected').length;
  const papers = await papersOf(cli);
  for (const pages of papers) expect(pages.length).toBeLessThanOrEqual(8);
  const [, list] = new RegExp(`The desks Of the 200 desks, ${rejected} are rejected(.*)Missing VaR is`).exec(
    papers[0].join(' '),
  );
  const lines = [...list.matchAll(/(?:Flow|Options|Exotics|Cash|Repo)(?: \d)? (Rejected|Not rejected|No verdict)/g)];
  const total = (pattern) => [...list.matchAll(pattern)].reduce((sum, [, number]) => sum + Number(number), 0);
  expect(lines.length + total(/(\d+) (?:more )?desks?[:,]/g)).toBe(200);
  expect(lines.filter(([, verdict]) => verdict === 'Rejected').length + total(/: (\d+) rejected/g)).toBe(rejected);
  expect(total(/(\d+) sound/g)).toBeGreaterThan(50);
}, 180_000);

test('a paper is issued with the evidence file that it names, and without a firm it leads with the joint test', async () => {
  const cli = await filled(async (bank) => {
    await bank.add(bankCsv({ desks: 4, divisions: 2, days: 300, firm: false }), 'Bank A');
    await bank.run();
  });
  const written = cli.rows(
    'report',
    '--form',
    'committee',
    '--out',
    'q3.docx',
    '--issue',
    '--opening',
    'In our own words.',
  );
  expect(written.map(({ file }) => file)).toEqual(['q3.docx', 'q3-evidence.docx']);
  const [paperHash, evidenceHash] = written.map(({ file }) =>
    createHash('sha256').update(cli.read(file)).digest('hex'),
  );
  expect(cli.rows('issued')).toMatchObject([
    { form: 'evidence', file: 'q3-evidence.docx', sha256: evidenceHash, institution: 'Bank A' },
    { form: 'committee', file: 'q3.docx', sha256: paperHash },
  ]);
  const paper = wordsIn(cli.read('q3.docx'));
  expect(paper).toMatch(
    new RegExp(`q3-evidence.docx.*${evidenceHash}.*joint test.*no firm-wide row.*In our own words.`),
  );
  expect(paper).not.toMatch(/Capital multiplier|We compared/);
});

test('what weighs most asks for more VaR only of the desks that it would mend', () => {
  const cli = commandLine();
  cli.succeed('example');
  cli.succeed('report', '--form', 'committee', '--out', 'paper.docx');
  expect(wordsIn(cli.read('paper.docx'))).toMatch(
    /must be mended.*Credit \(1\.\d\d times its VaR, or EUR.*Equity options \(wrong tail shape\)/,
  );
}, 180_000);
