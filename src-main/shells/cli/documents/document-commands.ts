import fs from 'node:fs';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { fileError } from '../../../api/private-file.ts';
import { SHEET_NAMES, type SheetName } from '../../../export/archive-sheets.ts';
import { REPORT_FORMS, type ReportForm } from '../../../export/report/document.ts';
import { UserError } from '../../../user-error.ts';
import type { Client } from '../client.ts';
import { archiveCommand, runNumber, selectedPortfolios, withWorkspace, type Options } from '../options.ts';
import { printWritten, warn } from '../output.ts';

interface DocumentOptions extends Options {
  out: string;
  run?: number;
}

function documentCommand(name: string, description: string, endings: string[]): Command {
  return archiveCommand(name, description, ['format', 'portfolio'])
    .requiredOption('--out <file>', `ending in .${endings.join(' or .')}`)
    .addOption(
      new Option('--run <number>', 'this run, and not the latest').argParser(runNumber).conflicts('portfolio'),
    );
}

export function endingOf<Ending extends string>(file: string, endings: Ending[]): Ending {
  const ending = endings.find((one) => path.extname(file).toLowerCase() === `.${one}`);
  if (!ending) throw new UserError(`--out must end in .${endings.join(' or .')}, and "${file}" does not.`);
  return ending;
}

async function selection(
  client: Client,
  options: DocumentOptions,
): Promise<{ runIds?: number[]; portfolioIds?: number[] }> {
  return options.run ? { runIds: [options.run] } : { portfolioIds: await selectedPortfolios(client, options) };
}

interface ReportOptions
  extends DocumentOptions, Partial<Record<'title' | 'preparer' | 'reviewer' | 'marking' | 'opening', string>> {
  form: ReportForm;
  review?: number;
  paper: 'a4' | 'letter';
  desks: 'all' | 'attention';
  perDesk?: boolean;
  issue?: boolean;
}

async function writeReport(client: Client, options: ReportOptions): Promise<void> {
  const { out, form, title, preparer, reviewer, marking, opening, paper, desks, perDesk, issue } = options;
  const format = endingOf(out, ['pdf', 'docx']);
  const stem = out.slice(0, -format.length - 1);
  const words = { form, title, preparer, reviewer, marking, opening, paper, desks };
  const input = { format, perDesk, issue, fileStem: path.basename(stem), options: words };
  // An issue cannot be taken back, so a mistyped folder must not come to light after it.
  requireFolder(out);
  const chosen = options.review ? { reviewId: options.review } : await selection(client, options);
  if (issue) (await client.call('reports.reservations', chosen)).forEach(warn);
  const { files, warning } = await client.job('reports.make', { ...chosen, ...input }, 'Writing');
  const paths = files.map(({ name }, i) => {
    if (i === 0 && !perDesk) return out;
    return stem + (form === 'committee' ? name.slice(input.fileStem.length) : name.replace(/^backtest/, ''));
  });
  files.forEach(({ issued }, i) => issued && warn(`Issued ${paths[i]} as report ${issued}.`));
  for (const [i, file] of files.entries()) await client.save(file, paths[i]);
  if (warning) warn(warning);
  printWritten(options.format, ...paths);
}

function requireFolder(file: string): void {
  try {
    fs.accessSync(path.dirname(file), fs.constants.W_OK);
  } catch (error) {
    throw fileError(error, `${file} cannot be written`);
  }
}

function reviewNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('That is not the number of a review.');
  return Number(text);
}

export function reportCommand(): Command {
  return documentCommand('report', 'write a report on the latest runs', ['pdf', 'docx'])
    .addOption(
      new Option('--form <form>', 'a short paper for a committee, or the whole evidence')
        .choices(REPORT_FORMS)
        .default('evidence'),
    )
    .addOption(
      new Option('--review <number>', 'the runs of this review, such as an earlier one')
        .argParser(reviewNumber)
        .conflicts(['run', 'portfolio', 'institution']),
    )
    .option(
      '--issue',
      'keep this very file in the workspace, as issued; a committee paper is issued with its evidence file',
    )
    .option('--opening <text>', 'your own first paragraph, in place of ours')
    .addOption(
      new Option('--desks <which>', 'those that get pages of their own').choices(['all', 'attention']).default('all'),
    )
    .option('--per-desk', 'one file for each desk, with its name added to that of --out')
    .option('--title <text>', 'for the cover')
    .option('--preparer <name>', 'for the cover and the signatures')
    .option('--reviewer <name>', 'for the signatures')
    .option('--marking <text>', 'the confidentiality marking (default: Confidential)')
    .addOption(new Option('--paper <size>', 'the page size').choices(['a4', 'letter']).default('a4'))
    .action((options: ReportOptions) => withWorkspace(options, (client) => writeReport(client, options)));
}

export function exportCommand(): Command {
  return documentCommand('export', 'write the latest results and data as a spreadsheet', ['xlsx', 'csv'])
    .addOption(
      new Option('--sheet <name>', 'only this one (default: all but rolling in XLSX, results in CSV)').choices(
        SHEET_NAMES,
      ),
    )
    .option('--rolling-test <key>', 'the test whose Z the rolling sheet follows (default: "ZU wide none")')
    .action((options: DocumentOptions & { sheet?: SheetName; rollingTest?: string }) =>
      withWorkspace(options, async (client) => {
        const input = {
          format: endingOf(options.out, ['xlsx', 'csv']),
          ...(await selection(client, options)),
          sheet: options.sheet,
          rollingKey: options.rollingTest,
        };
        const made = await client.job('exports.make', input, 'Writing');
        await client.save(made, options.out);
        if (made.warning) warn(made.warning);
        printWritten(options.format, options.out);
      }),
    );
}
