import { InvalidArgumentError, Option, type Command } from 'commander';
import { CORRECT_MODEL, type TrueModel } from '../../../engine/simulation/true-model.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { RUN_LIMITS } from '../../../analysis/configuration/limits.ts';
import { FAULTS, FORECAST_NAMES, USUAL_PARTS } from '../../../analysis/lab/faults.ts';
import { PAPER_SAMPLES, PAPER_TABLES, type ReproducedRate } from '../../../analysis/lab/paper-tables.ts';
import type { StudyRow } from '../../../analysis/lab/power-lab.ts';
import type { Client } from '../client.ts';
import { command, configurationFrom, decimal, wholeNumber, withClient, type Options } from '../options.ts';
import { print } from '../output.ts';

interface SimulateOptions extends Options, Pick<TrueModel, 'forecast' | 'jumps' | 'lateBreak'> {
  fault?: keyof typeof FAULTS;
  marginal?: string;
  dependence?: 'iid' | 'arma' | 'garch';
  volatility?: number;
  days: number;
  samples: number;
  pValues: 'asymptotic' | 'simulated';
  table?: string;
}

function marginal(text: string): string {
  if (/^(normal|t\d+(\.\d+)?)$/.test(text)) return text;
  throw new InvalidArgumentError('It must be normal, or t and its degrees of freedom, such as t5.');
}

/** "5" or "5:500", into the two fields of a part of the model. */
function pairLike<Part extends object>(usual: Part): (text: string) => Part {
  return (text) => {
    const given = text.split(':').map(decimal);
    if (given.length > 2) throw new InvalidArgumentError('It must be a number, or two with a colon between them.');
    return Object.fromEntries(Object.entries(usual).map(([name, value], i) => [name, given[i] ?? value])) as Part;
  };
}

/** The named fault, or else a correct model, with what the other flags change. */
function modelFrom(options: SimulateOptions): TrueModel {
  const { fault, marginal, dependence, volatility, forecast, jumps, lateBreak } = options;
  const model = { ...(fault ? FAULTS[fault].model : CORRECT_MODEL) };
  if (marginal) model.degreesOfFreedom = marginal === 'normal' ? null : Number(marginal.slice(1));
  if (dependence) {
    model.arma = dependence === 'arma' ? USUAL_PARTS.arma : null;
    model.garch = dependence === 'garch' ? USUAL_PARTS.garch : undefined;
  }
  return {
    ...model,
    volatility: volatility ?? model.volatility,
    forecast: forecast ?? model.forecast,
    jumps: jumps ?? model.jumps,
    lateBreak: lateBreak ?? model.lateBreak,
  };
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
  const { days, samples, pValues } = options;
  const configuration = await configurationFrom(client, options);
  const input = { configuration, model: modelFrom(options), days: [days], samples, pValues };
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

const MODEL_OPTIONS = ['fault', 'marginal', 'dependence', 'volatility', 'forecast', 'jumps', 'lateBreak'];

export function simulateCommand(): Command {
  const flags = [
    'format',
    'config',
    'battery',
    'family',
    'tail',
    'simulations',
    'seed',
    'significance',
    'threads',
  ] as const;
  return command('simulate', 'how often each test rejects a true model', [...flags])
    .addOption(
      new Option('--fault <name>', 'a usual fault, which the next flags can vary').choices(Object.keys(FAULTS)),
    )
    .option('--marginal <name>', 'normal (the default), or a scaled t such as t5 or t3', marginal)
    .addOption(new Option('--dependence <name>', 'between days (default: iid)').choices(['iid', 'arma', 'garch']))
    .option('--volatility <ratio>', 'true volatility over the forecast (default: 1)', decimal)
    .addOption(new Option('--forecast <model>', 'the bank’s (default: normal)').choices(Object.keys(FORECAST_NAMES)))
    .option('--jumps <size:days>', 'such as 5:500, a loss of 5σ more on one day in 500', pairLike(USUAL_PARTS.jumps))
    .option(
      '--late-break <ratio:days>',
      'such as 1.4:125, volatility × 1.4 in the last 125 days',
      pairLike(USUAL_PARTS.lateBreak),
    )
    .option('--days <n>', 'in each sample', wholeNumber(10, RUN_LIMITS.simulatedDays), 750)
    .option('--samples <n>', 'drawn from the true model', wholeNumber(1, RUN_LIMITS.samples), PAPER_SAMPLES)
    .addOption(
      new Option('--p-values <kind>', 'simulated ones add the verdict')
        .choices(['asymptotic', 'simulated'])
        .default('asymptotic'),
    )
    .addOption(
      new Option('--table <name>', 'reproduce a table of the paper, or of its 2024 follow-up')
        .choices(Object.keys(PAPER_TABLES))
        .conflicts([...MODEL_OPTIONS, 'days', 'pValues', 'config', 'battery', 'family', 'tail', 'significance']),
    )
    .action((options: SimulateOptions) =>
      withClient(options, async (client) => {
        const { pool } = client.application.runner;
        pool.useCallerIfAlone();
        // The threads start while the tests are planned.
        await Promise.all([pool.start(), (options.table ? reproduce : study)(client, options)]);
      }),
    );
}
