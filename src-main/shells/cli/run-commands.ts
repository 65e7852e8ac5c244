// Making runs, and looking at those that are stored.
import { Option, type Command } from 'commander';
import type { ResultOf } from '../../api/operations/index.ts';
import { numeric, table } from '../../presentation/blocks.ts';
import { runsSheet, sheetOf, type NamedResult } from '../../export/sheets.ts';
import { toldApart } from '../../export/titles.ts';
import type { RunReport } from '../../runs/stored-run.ts';
import { count, counted, timeText } from '../../words.ts';
import type { Client } from './client.ts';
import {
  archiveCommand,
  configurationFrom,
  namedPortfolio,
  runNumber,
  selectedPortfolios,
  TEST_FLAGS,
  withWorkspace,
  type Options,
} from './options.ts';
import { print, printBlocks, say, warn } from './output.ts';
import { printResults } from './results-output.ts';

const ALL = 1_000_000;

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
