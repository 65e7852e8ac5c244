// Remakes what is generated: the configuration schema, the paper's tables, the README's screenshot and the installers' icon.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright';
import { Application } from '../src-main/api/application.ts';
import { createHandler } from '../src-main/api/handler.ts';
import { rich, type Table } from '../src-main/presentation/blocks.ts';
import { reproductionTables } from '../src-main/presentation/lab/lab-blocks.ts';
import { packageFile } from '../src-main/package-files.ts';
import { configurationJsonSchema } from '../src-main/analysis/configuration/configuration.ts';
import { PAPER_SAMPLES, PAPER_TABLES, reproduceTables } from '../src-main/analysis/lab/paper-tables.ts';
import { withBrowserPage } from '../src-main/shells/browser-printer.ts';
import { findBrowser, OFFLINE_FLAGS } from '../src-main/shells/browser.ts';
import { serveOnLoopback } from '../src-main/shells/loopback/server.ts';

function markdownOf({ title, columns, rows, note = '' }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) =>
    line(
      row.map(rich).map(({ text, detail, status }) => `${status ? '▲ ' : ''}${text}${detail ? ` (${detail})` : ''}`),
    ),
  );
  const header = [columns.map(({ label }) => label), columns.map(({ numeric }) => (numeric ? '--:' : '---'))].map(line);
  return [`## ${title}`, '', note.replace('in grey', 'in brackets'), '', ...header, ...body, ''].join('\n');
}

fs.writeFileSync(
  packageFile('docs/configuration.schema.json'),
  `${JSON.stringify(configurationJsonSchema(), null, 2)}\n`,
);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-backtest-'));
const application = new Application({
  shell: { name: 'loopback', withPage: withBrowserPage },
  folder,
  actor: 'Validator',
});
await application.openFirst(path.join(folder, 'Example.sbw'));
const rates = await reproduceTables(application.runner.pool, {
  tables: Object.keys(PAPER_TABLES),
  samples: PAPER_SAMPLES,
  seed: 1,
});
const introduction =
  '# The paper’s tables beside ours\n\nFrom Gordy and McNeil (2019) and its supplement. `npm run docs` writes this page, with seed 1.\n';
fs.writeFileSync(
  packageFile('docs/paper-tables.md'),
  [introduction, ...reproductionTables(rates, PAPER_SAMPLES).map(markdownOf)].join('\n'),
);

const server = await serveOnLoopback(createHandler(application));
const browser = await chromium.launch({ executablePath: findBrowser() ?? undefined, args: OFFLINE_FLAGS });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 740 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(server.address);
  await page.getByRole('button', { name: 'Load the example book' }).click();
  await page.getByRole('link', { name: /exceptions to explain/ }).waitFor();
  await page.getByRole('region', { name: 'The firm' }).waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: packageFile('docs/screenshot.png') });

  const icon = await browser.newPage({ viewport: { width: 512, height: 512 } });
  await icon.setContent(`<body style="margin: 0">${fs.readFileSync(packageFile('src-renderer/icon.svg'), 'utf8')}`);
  await icon.screenshot({ path: packageFile('scripts/resources/icon.png'), omitBackground: true });
} finally {
  await browser.close();
  await server.close();
  await application.close();
  fs.rmSync(folder, { recursive: true });
}
