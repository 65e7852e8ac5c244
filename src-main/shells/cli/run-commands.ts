// Making runs, and looking at those that are stored.
import { Option, type Command } from 'commander';
import { numeric, table } from '../../presentation/blocks.ts';
import { runsSheet, type NamedResult } from '../../export/sheets.ts';
import { toldApart } from '../../export/titles.ts';
import type { RunReport } from '../../runs/stored-run.ts';
import { UserError } from '../../user-error.ts';
import { count, counted, listed, timeText } from '../../words.ts';
import { bookBlocks, bookSheet } from './book-output.ts';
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

async function printRuns(client: Client, { runIds, failures }: RunReport, { format, details }: Options): Promise<void> {
  const runs = toldApart(await Promise.all(runIds.map((id) => client.call('runs.get', { id }))));
  for (const { id, portfolioName } of runs) warn(`${portfolioName}: stored as run ${id}.`);
  const results = runs.map(({ portfolioName, result }): NamedResult => ({ portfolio: portfolioName, result }));
  printResults(format, results, runs[0]?.configuration.significance, failures, details);
}

type BookOptions = Options & { group?: string; stale?: boolean; archived?: boolean };

const groupFlag = (): Option => new Option('--group <name>', 'only this group, by its name or as "Europe / Rates"');

async function requireGroup(client: Client, { group, archived }: BookOptions): Promise<void> {
  if (group === undefined || (await client.call('book.ids', { group, archived })).length > 0) return;
  const { groups } = await client.call('book.overview', {});
  throw new UserError(`The book has no group "${group}"${groups.length > 0 ? `, only ${listed(groups)}` : ''}.`);
}

async function portfoliosToRun(client: Client, options: BookOptions): Promise<number[]> {
  const { group, stale } = options;
  await requireGroup(client, options);
  const selected = await selectedPortfolios(client, options);
  const wanted = new Set(await client.call('book.ids', { group, flag: stale ? 'stale' : undefined, archived: 'any' }));
  const ids = selected.filter((id) => wanted.has(id));
  if (ids.length === 0 && !stale) throw new UserError(`None of those portfolios is in the group "${group}".`);
  return ids;
}

export function runCommand(): Command {
  return archiveCommand('run', 'test the portfolios’ latest data, and store the runs', TEST_FLAGS)
    .addOption(new Option('--saved <name>', 'a configuration saved in the workspace').conflicts('config'))
    .option('--stale', 'only portfolios with newer data than their latest run')
    .addOption(groupFlag())
    .action((options: BookOptions) =>
      withWorkspace(options, async (client) => {
        const configuration = await configurationFrom(client, options);
        const portfolioIds = await portfoliosToRun(client, options);
        if (portfolioIds.length === 0)
          return warn('No portfolio has newer data than its latest run, so nothing was run.');
        await printRuns(client, await client.job('runs.start', { configuration, portfolioIds }, 'Testing'), options);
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
    .addOption(groupFlag())
    .action((options: BookOptions) =>
      withWorkspace(options, async (client) => {
        const { institution, group, archived } = options;
        await requireGroup(client, options);
        const { rows } = await client.call('book.page', { institution, group, archived, limit: ALL });
        const { bookP } = await client.call('book.overview', {});
        print(options.format, bookSheet(rows, bookP), () => bookBlocks(rows, bookP));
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
