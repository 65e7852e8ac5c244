import { Option, type Command } from 'commander';
import { withDistinctNames } from '../../../presentation/book/namesakes.ts';
import { leftOutSentence } from '../../../presentation/review/period-caution.ts';
import type { RunReport } from '../../../review/runs/store-runs.ts';
import { UserError } from '../../../user-error.ts';
import { counted } from '../../../words.ts';
import type { Client } from '../client.ts';
import {
  archiveCommand,
  configurationFrom,
  selectedPortfolios,
  TEST_FLAGS,
  withWorkspace,
  type Options,
} from '../options.ts';
import { say, warn } from '../output.ts';
import { printResults, type PrintedResult } from './results-output.ts';
import { groupFlag, requireGroup, type BookOptions } from '../book/groups.ts';

async function printRuns(client: Client, { runIds, failures }: RunReport, { format, details }: Options): Promise<void> {
  const runs = withDistinctNames(await Promise.all(runIds.map((id) => client.call('runs.get', { id }))));
  for (const { id, portfolioName, exploration, summary, leftOut } of runs) {
    const standing = exploration ? ', an exploration that changes neither book nor report' : '';
    warn(`${portfolioName}: stored as run ${id}${standing}.${leftOut ? ` ${leftOutSentence(summary, leftOut)}` : ''}`);
  }
  const results = runs.map((run): PrintedResult => ({
    portfolio: run.portfolioName,
    result: run.result,
    status: run,
    role: run.role,
  }));
  printResults(format, results, runs[0]?.configuration.significance, failures, details);
}

async function portfoliosToRun(client: Client, options: BookOptions): Promise<number[]> {
  const { group, stale } = options;
  await requireGroup(client, options);
  const selected = await selectedPortfolios(client, options);
  const inGroup = new Set(await client.call('book.ids', { group, archived: 'any' }));
  const ids = selected.filter((id) => inGroup.has(id));
  if (ids.length === 0 && !stale) throw new UserError(`None of those portfolios is in the group "${group}".`);
  return stale ? client.call('runs.due', { portfolioIds: ids }) : ids;
}

/** Each portfolio starts from the settings of its institution's review, which the flags override. */
async function runAll(client: Client, ids: number[], options: Options): Promise<RunReport> {
  const groups = await client.call('runs.byReview', { portfolioIds: ids });
  const planned = await Promise.all(
    groups.map(async ({ portfolioIds, configuration }) => ({
      portfolioIds,
      configuration: await configurationFrom(client, options, configuration ?? undefined),
    })),
  );
  const report: RunReport = { runIds: [], failures: [] };
  for (const input of planned) {
    const { runIds, failures } = await client.job('runs.start', input, 'Testing');
    report.runIds.push(...runIds);
    report.failures.push(...failures);
  }
  return report;
}

export function runCommand(): Command {
  return archiveCommand(
    'run',
    'test the portfolios, with the open review’s policy and period, and store the runs',
    TEST_FLAGS,
  )
    .addOption(new Option('--saved <name>', 'a configuration saved in the workspace').conflicts('config'))
    .option('--stale', 'only portfolios with newer data than their latest run, or not yet run in their review')
    .addOption(groupFlag())
    .action((options: BookOptions) =>
      withWorkspace(options, async (client) => {
        // A fault in the flags is named even where there is nothing to run.
        await configurationFrom(client, options);
        const portfolioIds = await portfoliosToRun(client, options);
        if (portfolioIds.length === 0)
          return warn('No portfolio has newer data than its latest run, so nothing was run.');
        await printRuns(client, await runAll(client, portfolioIds, options), options);
      }),
    );
}

export function exampleCommand(): Command {
  return archiveCommand('example', 'add a book of simulated desks to the workspace, and test it', []).action(
    (options: Options) =>
      withWorkspace({ ...options, create: true }, async (client) => {
        const { runIds } = await client.job('imports.example', {}, 'Testing');
        say(
          `Added and tested a simulated bank of ${counted(runIds.length, 'portfolio')}. See them with the command list.`,
        );
      }),
  );
}
