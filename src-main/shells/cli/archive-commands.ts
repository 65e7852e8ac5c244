// From a file to a report: import, run, list, history, compare, report and export.
import path from 'node:path';
import { Option, type Command } from 'commander';
import type { ResultOf } from '../../api/operations/index.ts';
import { SHEET_NAMES, type SheetName } from '../../export/archive-sheets.ts';
import { numeric, rich, table } from '../../export/content/blocks.ts';
import { runsSheet, sheetOf, type NamedResult } from '../../export/sheets.ts';
import { toldApart } from '../../export/titles.ts';
import type { ImportChoices } from '../../import/index.ts';
import type { RunReport } from '../../runs/stored-run.ts';
import { count, counted, timeText } from '../../runs/words.ts';
import { UserError } from '../../user-error.ts';
import type { Client } from './client.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import {
  archiveCommand,
  configurationFrom,
  namedPortfolio,
  repeated,
  runNumber,
  selectedPortfolios,
  TEST_FLAGS,
  withWorkspace,
  type Options,
} from './options.ts';
import { plainTable, print, printBlocks, printWritten, say, warn } from './output.ts';
import { printResults } from './results-output.ts';

const ALL = 1_000_000;

interface ImportOptions extends Options {
  tag?: string[];
  template?: string;
  saveTemplate?: string;
  acceptRestatements?: boolean;
}

/** An institution's own template applies unless another is named. */
async function templateChoices(client: Client, { template, institution }: ImportOptions): Promise<ImportChoices> {
  const found = (await client.call('templates.list', {})).find(({ name }) => name === (template ?? institution));
  if (template && !found) throw new UserError(`No import template is saved as "${template}".`);
  if (found) warn(`Reading with the template "${found.name}".`);
  return found?.choices ?? {};
}

async function importFiles(client: Client, paths: string[], options: ImportOptions): Promise<void> {
  const { institution, portfolio, acceptRestatements } = options;
  const choices = {
    portfolioName: portfolio,
    ...(await templateChoices(client, options)),
    ...choicesFromFlags(options),
  };
  const files = await Promise.all(paths.map(async (file) => ({ id: await client.upload(file), choices })));
  const template = options.saveTemplate ?? (options.template ? '' : institution);
  const input = { files, institution, tags: options.tag, only: portfolio, acceptRestatements, template };
  const { portfolios, readings } = await client.job('imports.commit', input, 'Reading').catch((error: unknown) => {
    if (!(error instanceof UserError) || error.code !== 'restatement') throw error;
    throw new UserError(`${error.message}\nTo accept them, add --accept-restatements.`);
  });
  for (const file of readings) {
    file.reading?.how.forEach((sentence) => warn(`${file.name}: ${sentence}`));
    for (const { name, findings } of file.portfolios) {
      for (const [kind, message, days] of findings.rows.map((row) => row.map((cell) => rich(cell).text))) {
        warn(`${name}: ${kind.toLowerCase()}: ${message}${days ? ` (${days})` : ''}`);
      }
    }
  }
  for (const { name, notes } of portfolios) notes.forEach((note) => warn(`${name}: ${note}`));
  const sheet = sheetOf<(typeof portfolios)[number]>(
    'Import',
    {
      portfolio: (row) => row.name,
      file: (row) => row.fileName,
      status: (row) => row.status,
      days: (row) => row.days,
      from: (row) => row.firstDay,
      to: (row) => row.lastDay,
      days_added: (row) => row.daysAdded,
      cells_restated: (row) => row.cellsRestated,
    },
    portfolios,
  );
  print(options.format, sheet, () => plainTable(sheet));
}

export function importCommand(): Command {
  return addImportFlags(archiveCommand('import', 'add files to the workspace, all or none', ['format', 'portfolio']))
    .argument('<files...>')
    .option('--tag <tag>', 'for new portfolios; repeat for more', repeated)
    .option('--template <name>', 'read with these saved choices (default: the institution’s)')
    .option('--save-template <name>', 'save the choices under this name (default: the institution’s)')
    .option('--accept-restatements', 'let the files change days that are already stored')
    .action((paths: string[], options: ImportOptions) =>
      withWorkspace({ ...options, create: true }, (client) => importFiles(client, paths, options)),
    );
}

async function printRuns(client: Client, { runIds, failures }: RunReport, { format }: Options): Promise<void> {
  const runs = toldApart(await Promise.all(runIds.map((id) => client.call('runs.get', { id }))));
  for (const { id, portfolioName } of runs) warn(`${portfolioName}: stored as run ${id}.`);
  const results = runs.map(({ portfolioName, result }): NamedResult => ({ portfolio: portfolioName, result }));
  printResults(format, results, runs[0]?.configuration.significance, failures);
}

export function runCommand(): Command {
  return archiveCommand('run', 'test the portfolios’ latest data, and store the runs', TEST_FLAGS)
    .addOption(new Option('--saved <name>', 'a configuration saved in the workspace').conflicts('config'))
    .action((options: Options) =>
      withWorkspace(options, async (client) => {
        const input = {
          configuration: await configurationFrom(client, options),
          portfolioIds: await selectedPortfolios(client, options),
        };
        await printRuns(client, await client.job('runs.start', input, 'Testing'), options);
      }),
    );
}

export function exampleCommand(): Command {
  return archiveCommand('example', 'add a book of simulated desks to the workspace, and test it', []).action(
    (options: Options) =>
      withWorkspace({ ...options, create: true }, async (client) => {
        const { runIds } = await client.job('imports.example', {}, 'Testing');
        say(`Added and tested ${counted(runIds.length, 'simulated desk')}. See them with the command list.`);
      }),
  );
}

export function listCommand(): Command {
  return archiveCommand('list', 'the portfolios, by need of attention', ['format'])
    .option('--archived', 'list the archived ones')
    .action((options: Options & { archived?: boolean }) =>
      withWorkspace(options, async (client) => {
        const { rows } = await client.call('book.page', {
          institution: options.institution,
          archived: options.archived,
          limit: ALL,
        });
        const { bookP } = await client.call('book.overview', {});
        const sheet = sheetOf<ResultOf<'book.page'>['rows'][number]>(
          'Book',
          {
            portfolio: (row) => row.name,
            institution: (row) => row.institution,
            tags: (row) => row.tags.join(', '),
            days: (row) => row.days,
            run: (row) => row.latestRun?.id ?? null,
            verdict: (row) => row.latestRun?.summary.outcome ?? null,
            p_simulated: (row) => row.latestRun?.summary.pValue ?? null,
            p_book: (row) => bookP[row.id]?.value ?? null,
            direction: (row) => row.latestRun?.summary.direction ?? null,
            zone: (row) => row.latestRun?.summary.zone ?? null,
          },
          rows,
        );
        print(options.format, sheet, () => [
          table(
            [
              'Portfolio',
              'Institution',
              numeric('Days'),
              'Verdict',
              numeric('p'),
              numeric('Book p'),
              'Diagnosis',
              'Traffic light',
            ],
            rows.map(({ id, name, institution, days, cells, latestRun }) => [
              ...[name, institution, count(days), cells?.verdict ?? 'Never run', cells?.p ?? '', bookP[id]?.text ?? ''],
              ...[latestRun?.summary.direction ?? '', cells?.zone ?? ''],
            ]),
          ),
        ]);
      }),
    );
}

export function historyCommand(): Command {
  return archiveCommand('history', 'the stored runs, newest first', ['format', 'portfolio']).action(
    (options: Options) =>
      withWorkspace(options, async (client) => {
        const history = await client.call('runs.history', {
          portfolioId: await namedPortfolio(client, options),
          limit: ALL,
        });
        const rows = history.rows.filter(
          ({ institution }) => options.portfolio || (options.institution ?? institution) === institution,
        );
        print(options.format, runsSheet(rows), () => [
          table(
            [
              numeric('Run'),
              'Portfolio',
              'When',
              'By',
              numeric('Data'),
              numeric('Days'),
              'Verdict',
              numeric('p'),
              'Diagnosis',
              'Traffic light',
              'Signed',
            ],
            rows.map(({ id, portfolioName, at, actor, dataVersionNumber, summary, cells, signedOff }) => [
              ...[String(id), portfolioName, timeText(at), actor, `v${dataVersionNumber}`, count(summary.days)],
              ...[cells.verdict, cells.p, summary.direction, cells.zone, signedOff ? 'yes' : ''],
            ]),
          ),
        ]);
      }),
  );
}

export function compareCommand(): Command {
  return archiveCommand('compare', 'what changed in data, settings and results between two runs', [])
    .argument('<run>', 'the earlier run', runNumber)
    .argument('<other>', 'the later run', runNumber)
    .action((first: number, second: number, options: Options) =>
      withWorkspace(options, async (client) => printBlocks(await client.call('runs.compare', { first, second }))),
    );
}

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

function endingOf<Ending extends string>(file: string, endings: Ending[]): Ending {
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

export function reportCommand(): Command {
  return documentCommand('report', 'write a report on the latest runs', ['pdf', 'docx'])
    .option('--title <text>', 'for the cover')
    .option('--preparer <name>', 'for the cover and the signatures')
    .option('--reviewer <name>', 'for the signatures')
    .option('--marking <text>', 'the confidentiality marking (default: Confidential)')
    .addOption(new Option('--paper <size>', 'the page size').choices(['a4', 'letter']).default('a4'))
    .action(
      (
        options: DocumentOptions &
          Partial<Record<'title' | 'preparer' | 'reviewer' | 'marking', string>> & { paper: 'a4' | 'letter' },
      ) =>
        withWorkspace(options, async (client) => {
          const { out, title, preparer, reviewer, marking, paper } = options;
          const format = endingOf(out, ['pdf', 'docx']);
          const input = {
            ...(await selection(client, options)),
            format,
            options: { title, preparer, reviewer, marking, paper },
          };
          const made = await client.job('reports.make', input, 'Writing');
          await client.save(made, out);
          if (made.warning) warn(made.warning);
          printWritten(options.format, out);
        }),
    );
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
        const made = await client.call('exports.make', input);
        await client.save(made, options.out);
        if (made.warning) warn(made.warning);
        printWritten(options.format, options.out);
      }),
    );
}
