import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { findBrowser } from '../../src-main/shells/browser.ts';
import { bookCsv, deskRows, pdfPages } from '../helpers.ts';
import { commandLine } from '../shells/command.ts';
import { wordsIn } from './docx-words.ts';

const crashed = (rows) => rows.with(280, [rows[280][0], -40 * rows[280][2], rows[280][2], 1]);
const book = (days) =>
  bookCsv({
    Rates: deskRows(days, 1),
    Credit: deskRows(days, 2, { volatility: 2 }),
    Swiss: crashed(deskRows(days, 1)),
  });

function firstQuarter() {
  const cli = commandLine();
  cli.write('q1.csv', book(300));
  cli.succeed('import', 'q1.csv', '--institution', 'Bank A');
  cli.succeed('run', '--simulations', '999');
  return cli;
}

const report = async (cli, ...flags) => (
  cli.succeed('report', '--out', 'r.pdf', ...flags),
  pdfPages(cli.read('r.pdf'))
);

/** How far down each page its text reaches, as a share of the page, leaving out the footer. */
async function reachOf(bytes) {
  const document = await getDocumentProxy(new Uint8Array(bytes));
  const pages = await Promise.all(Array.from({ length: document.numPages }, (_, i) => document.getPage(i + 1)));
  return Promise.all(
    pages.map(async (page) => {
      const items = (await page.getTextContent()).items.filter(
        ({ str }) => /\S/.test(str) && !/^(Spectral Backtest$|Page \d+ of)/.test(str),
      );
      return 1 - Math.min(...items.map(({ transform }) => transform[5])) / page.view[3];
    }),
  );
}

/** Where each title in large print stands, in pages from the start. */
async function heightsOf(bytes, pattern) {
  const document = await getDocumentProxy(new Uint8Array(bytes));
  const found = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    for (const { str, height, transform } of (await page.getTextContent()).items)
      if (height > 11.5 && pattern.test(str)) found.push({ title: str, at: number - transform[5] / page.view[3] });
  }
  return found;
}

test('the contents are true, a sound desk has half a page, and no text is lost however long it is', async () => {
  const cli = firstQuarter();
  cli.write('Spare.csv', bookCsv({ Spare: deskRows(280, 4).map((row) => row.with(3, '')) }));
  cli.succeed('import', 'Spare.csv');
  cli.succeed('run', '--portfolio', 'Spare', '--simulations', '999');
  const essay = Array.from({ length: 2000 }, (_, i) => `w${i}`).join(' ');
  const [exception] = cli.rows('regulatory', 'q1.csv', '--portfolio', 'Credit', '--exceptions');
  cli.succeed('day', 'explain', 'Credit', exception.date, essay, '--cause', 'market-move');

  const pages = await report(cli, '--paper', 'letter');
  expect(pages[0]).toContain('Bank A for 3 portfolios; none is stated for 1');
  expect(pages[0]).toContain('not every portfolio covers all of it');
  const entries = [...pages[0].split('Contents ')[1].matchAll(/(\D+) (\d+) ?/g)];
  expect(entries.map(([, title]) => title)).toEqual(
    expect.arrayContaining(['Bank A: Summary', 'Bank A: Desk by desk', 'No institution: Appendix', 'Bank A: Sign-off']),
  );
  for (const [, title, page] of entries) expect(pages[page - 1]).toContain(title);
  const text = pages.join(' ');
  expect(text).toMatch(
    /Bank A: Summary The joint test.*no firm-wide row.*What to do.*severe loss.*Swiss \(40 times VaR/,
  );
  expect(text).toMatch(/exceptions by cause.*Market move 1 .*Unexplained/);
  expect(text.match(/Triangles mark the days/g)).toHaveLength(2);
  const heights = await heightsOf(cli.read('r.pdf'), /^(Rates|Credit|Swiss|Bank A: Actions and limits)$/);
  expect(
    heights[heights.findIndex(({ title }) => title === 'Rates') + 1].at -
      heights.find(({ title }) => title === 'Rates').at,
  ).toBeLessThan(0.5);
  expect(
    pages
      .join(' ')
      .match(/\bw\d+/g)
      .join(' '),
  ).toBe(essay);
  expect(pages.join(' ')).not.toMatch(/\de-\d+\b(?!\w)/);
  const reach = await reachOf(cli.read('r.pdf'));
  expect(Math.max(...reach)).toBeLessThan(0.95);
  // The cover, and each institution's last page.
  expect(reach.filter((share) => share < 0.6).length).toBeLessThanOrEqual(3);
});

test('an issued report is kept byte for byte, and the next one says what has changed since', async () => {
  const cli = firstQuarter();
  expect(cli.run('report', '--out', 'no/r.pdf', '--issue').status).toBe(2);
  cli.succeed('action', 'add', 'Recalibrate before June', '--portfolio', 'Credit', '--owner', 'Market risk');
  expect((await report(cli, '--issue'))[1]).toContain('No report has been issued on earlier results');
  const issued = cli.read('r.pdf');
  expect(cli.rows('issued')).toMatchObject([
    { report: '1', runs: '1 2 3', sha256: createHash('sha256').update(issued).digest('hex') },
  ]);

  cli.write(
    'q2.csv',
    bookCsv({
      Rates: deskRows(360, 1).map((row, day) =>
        day >= 300 && day % 5 === 0 ? [row[0], -1.5 * row[2], row[2], 0.99976] : row,
      ),
      Swiss: crashed(deskRows(360, 1)),
    }),
  );
  cli.succeed('import', 'q2.csv', '--institution', 'Bank A');
  cli.succeed('run', '--portfolio', 'Rates', '--simulations', '999');
  const pages = await report(cli);
  const text = pages.join(' ');
  expect(text).toMatch(
    /Since report 1, .* of 1 model has changed.*Rates Verdict Not rejected Rejected.* Green \d Red \d+/,
  );
  expect(text).toMatch(
    /with 1[2-4] new exceptions.*1 carried over and still open.*Open actions.*Recalibrate before June/,
  );
  expect(text).toContain('Not yet tested on newer data or decisions: Swiss');
  expect(text).toMatch(/Swiss \S+ to \S+ · 300 days · run \d [^.]*newer data/);

  cli.succeed('issued', '1', '--out', 'again.pdf');
  expect(cli.read('again.pdf').equals(issued)).toBe(true);
  expect(cli.rows('issued')).toHaveLength(1);
  expect(cli.run('issued', '1', '--out', 'again.docx').stderr).toContain('must end in .pdf');
  expect(cli.run('issued', '2', '--out', 'again.pdf').status).toBe(2);
  cli.succeed('verify', '--no-recompute');
});

test('pages and files can be kept to the desks that need attention, and a DOCX has its page numbers', async () => {
  const cli = firstQuarter();
  cli.succeed('report', '--out', 'r.docx', '--desks', 'attention');
  const [, contents, rest] = /Contents(.*?Sign-off \d+)(.*)/.exec(wordsIn(cli.read('r.docx')));
  expect(contents).toMatch(/^ Summary 2 .*Desk by desk \d+ .*Appendix \d+/);
  expect([...rest.matchAll(/(\w+) \S+ to \S+ · 300 days/g)].map(([, name]) => name).sort()).toEqual([
    'Credit',
    'Swiss',
  ]);
  expect(rest).toContain('Rates');

  const files = cli.rows('report', '--out', 'q1.pdf', '--per-desk', '--desks', 'attention', '--issue');
  expect(files.map(({ file }) => file).sort()).toEqual(['q1-Credit.pdf', 'q1-Swiss.pdf']);
  const swiss = (await pdfPages(cli.read('q1-Swiss.pdf'))).join(' ');
  expect(swiss).toContain('40 times');
  expect(swiss).not.toMatch(/Credit|Rates/);
  expect(cli.rows('issued', '--portfolio', 'Swiss')).toMatchObject([{ subject: 'Swiss' }]);
});

test.skipIf(process.platform === 'win32')(
  'a browser that may not be debugged still prints, and one that will not run gets a plain refusal',
  async () => {
    const cli = firstQuarter();
    const useBrowser = (script) => {
      cli.variables.SPECTRAL_BACKTEST_BROWSER = path.join(cli.folder, 'browser');
      fs.writeFileSync(cli.variables.SPECTRAL_BACKTEST_BROWSER, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    };
    useBrowser(`case "$*" in *--remote-debugging*) exit 1;; esac\nexec "${findBrowser()}" "$@"`);
    cli.variables.TMPDIR = fs.mkdtempSync(path.join(cli.folder, 't'));
    const pages = await report(cli, '--portfolio', 'Swiss');
    expect(pages[1]).toMatch(/^Summary.*40 times.*P&L against VaR/);
    expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length}`);
    cli.succeed('report', '--out', 'r.docx', '--portfolio', 'Swiss');
    expect(Object.keys(unzipSync(cli.read('r.docx'))).filter((part) => part.endsWith('.png')).length).toBeGreaterThan(
      5,
    );
    expect(fs.readdirSync(cli.variables.TMPDIR).filter((name) => name.startsWith('spectral'))).toEqual([]);

    useBrowser('exit 1');
    const { status, stderr } = cli.run('report', '--out', 'none.pdf', '--issue');
    expect(status).toBe(2);
    expect(stderr).toContain('Save the report from the window');
    expect(cli.rows('issued')).toEqual([]);
  },
);
