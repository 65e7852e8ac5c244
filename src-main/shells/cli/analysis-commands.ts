// The commands that store nothing.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { PAPER_ARMA } from '../../engine/simulation/true-model.ts';
import { heading } from '../../presentation/blocks.ts';
import { exceptionsSheet, measuresSheet, sheetOf } from '../../export/sheets.ts';
import type { ImportChoices } from '../../import/index.ts';
import { exceptionsTable } from '../../presentation/exception-blocks.ts';
import { measuresTable } from '../../presentation/measure-blocks.ts';
import { RUN_LIMITS } from '../../runs/configuration/limits.ts';
import { PAPER_SAMPLES, PAPER_TABLES, type ReproducedRate } from '../../runs/lab/paper-tables.ts';
import type { StudyRow } from '../../runs/lab/power-lab.ts';
import { percent } from '../../words.ts';
import type { Client } from './client.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import { command, configurationFrom, decimal, TEST_FLAGS, wholeNumber, withClient, type Options } from './options.ts';
import { print, warn, warnOfFindings } from './output.ts';
import { printResults } from './results-output.ts';

/** `--level` also names the level of a VaR column whose header gives none. */
async function chosenFile(
  client: Client,
  file: string,
  options: Options,
): Promise<{ id: string; choices: ImportChoices }> {
  return { choices: { varLevel: options.level, ...choicesFromFlags(options) }, id: await client.upload(file) };
}

export function testCommand(): Command {
  return addImportFlags(command('test', 'test every portfolio in a file, storing nothing', TEST_FLAGS))
    .argument('<file>')
    .action((file: string, options: Options) =>
      withClient(options, async (client) => {
        const configuration = await configurationFrom(client, options);
        const input = { file: await chosenFile(client, file, options), only: options.portfolio, configuration };
        const { how, results, failures } = await client.job('analysis.test', input, 'Testing');
        how.forEach(warn);
        printResults(options.format, results, configuration.significance, failures, options.details);
      }),
    );
}

export function regulatoryCommand(): Command {
  const flags = ['format', 'portfolio', 'level', 'rules', 'from', 'to', 'last', 'seed', 'threads'] as const;
  return addImportFlags(command('regulatory', 'the regulatory and classical measures of a file', [...flags]))
    .argument('<file>')
    .option('--exceptions', 'list the exceptions in place of the measures')
    .action((file: string, options: Options & { exceptions?: boolean }) =>
      withClient(options, async (client) => {
        const configuration = await configurationFrom(client, options);
        const input = { file: await chosenFile(client, file, options), only: options.portfolio, configuration };
        const { how, desks, findings } = await client.job(
          'analysis.regulatory',
          { ...input, levelIsGiven: options.level !== undefined },
          'Measuring',
        );
        how.forEach(warn);
        for (const desk of findings) warnOfFindings(desk.portfolio, desk.findings);
        print(options.format, (options.exceptions ? exceptionsSheet : measuresSheet)(desks), () =>
          desks.flatMap(({ portfolio, regulatory }) => [
            heading(`${portfolio}, at the level ${regulatory.level} (${percent(regulatory.level)})`),
            options.exceptions ? exceptionsTable(regulatory.exceptions, new Map()) : measuresTable(regulatory),
          ]),
        );
      }),
    );
}

interface SimulateOptions extends Options {
  marginal: string;
  dependence: 'iid' | 'arma';
  volatility: number;
  days: number;
  samples: number;
  pValues: 'asymptotic' | 'simulated';
  table?: string;
}

function marginal(text: string): string {
  if (/^(normal|t\d+(\.\d+)?)$/.test(text)) return text;
  throw new InvalidArgumentError('It must be normal, or t and its degrees of freedom, such as t5.');
}

async function reproduce(client: Client, { table = '', samples, seed, format }: SimulateOptions): Promise<void> {
  const { rates, tables } = await client.job('lab.reproduce', { table, samples, seed }, 'Simulating');
  const names = ['table', 'marginal', 'dependence', 'days', 'test', 'window', 'cvt'] as const;
  const columns = Object.fromEntries(names.map((name) => [name, (rate: ReproducedRate) => rate[name]]));
  print(
    format,
    sheetOf('Rates', { ...columns, percent: (rate) => rate.ours, paper: (rate) => rate.printed }, rates),
    () => tables,
  );
}

async function study(client: Client, options: SimulateOptions): Promise<void> {
  const { days, samples, pValues, volatility } = options;
  const model = {
    degreesOfFreedom: options.marginal === 'normal' ? null : Number(options.marginal.slice(1)),
    volatility,
    arma: options.dependence === 'arma' ? PAPER_ARMA : null,
  };
  const input = { configuration: await configurationFrom(client, options), model, days: [days], samples, pValues };
  const { result, table } = await client.job('lab.study', input, 'Simulating');
  const sheet = sheetOf<StudyRow>(
    'Rates',
    {
      test: (row) => row.test,
      window: (row) => row.window || null,
      cvt: (row) => row.cvt || null,
      percent: (row) => row.power[0],
    },
    result.rows,
  );
  print(options.format, sheet, () => [table]);
}

export function simulateCommand(): Command {
  const flags = ['format', 'config', 'battery', 'simulations', 'seed', 'significance', 'threads'] as const;
  return command('simulate', 'how often each test rejects a true model', [...flags])
    .option('--marginal <name>', 'normal, or a scaled t such as t5 or t3', marginal, 'normal')
    .addOption(new Option('--dependence <name>', 'between days').choices(['iid', 'arma']).default('iid'))
    .option('--volatility <ratio>', 'true volatility over the forecast', decimal, 1)
    .option('--days <n>', 'in each sample', wholeNumber(10, RUN_LIMITS.simulatedDays), 750)
    .option('--samples <n>', 'drawn from the true model', wholeNumber(1, RUN_LIMITS.samples), PAPER_SAMPLES)
    .addOption(
      new Option('--p-values <kind>', 'simulated ones add the verdict')
        .choices(['asymptotic', 'simulated'])
        .default('asymptotic'),
    )
    .addOption(
      new Option('--table <name>', 'reproduce a table of the paper')
        .choices(Object.keys(PAPER_TABLES))
        .conflicts(['marginal', 'dependence', 'volatility', 'days', 'pValues', 'config', 'battery', 'significance']),
    )
    .action((options: SimulateOptions) =>
      withClient(options, (client) => (options.table ? reproduce : study)(client, options)),
    );
}
