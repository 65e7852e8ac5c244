import type { Command } from 'commander';
import { diagnosisSheet, quartersSheet, type DiagnosedDesk } from '../../../export/diagnosis-sheets.ts';
import { statusesOf } from '../../../export/sheets.ts';
import { heading, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { deskTable } from '../../../presentation/book/desk-columns.ts';
import { diagnosisTables, quartersTable } from '../../../presentation/diagnosis/diagnosis-tables.ts';
import { boundsText, factorText } from '../../../presentation/diagnosis/figure-text.ts';
import { runBanner } from '../../../presentation/run/status.ts';
import { withRemedyFlags } from '../../../presentation/verdict/verdict-blocks.ts';
import { rankByHarm } from '../../../review/book/harm.ts';
import { summarise } from '../../../review/runs/summary.ts';
import { UserError } from '../../../user-error.ts';
import { chosenFile } from '../chosen-file.ts';
import type { Client } from '../client.ts';
import { addImportFlags } from '../data/import-flags.ts';
import {
  archiveCommand,
  configurationFrom,
  selectedPortfolios,
  TEST_FLAGS,
  withClient,
  withWorkspace,
  type Options,
} from '../options.ts';
import { print, warn } from '../output.ts';
import { isBrief, refuseFor, warnOf } from './results-output.ts';

interface DiagnoseOptions extends Options {
  quarters?: boolean;
}

const FLAGS_WITHOUT_FILE = [
  'format',
  'portfolio',
  'workspace',
  'institution',
  'user',
  'details',
  'quarters',
  'threads',
];

function inWords({ name, run, result }: DiagnosedDesk, details: boolean): Block[] {
  if (!run || !result) return [heading(name), paragraph('It has never been run.')];
  return [heading(name), withRemedyFlags(runBanner(result, run), result), ...(details ? diagnosisTables(result) : [])];
}

/** A line for each desk, and sentences for those that have more to say than their bounds. */
function ofBook(desks: DiagnosedDesk[], details: boolean): Block[] {
  const { columns, rows } = deskTable(desks, ['name', 'verdict', 'cause']);
  const needed = desks.map(({ run }) => {
    const factor = run?.summary.diagnosis?.factor;
    return factor ? `${factorText(factor.value)} (${boundsText(factor)})` : '';
  });
  const hasMore = ({ run, result }: DiagnosedDesk): boolean => {
    const banner = run && result && runBanner(result, run);
    return banner !== null && (banner.status !== 'green' || banner.details.length + (banner.cautions?.length ?? 0) > 1);
  };
  return [
    table(
      [...columns, 'Factor that VaR needs'],
      rows.map((row, i) => [...row, needed[i]]),
    ),
    ...desks.filter((desk) => details || hasMore(desk)).flatMap((desk) => inWords(desk, details)),
  ];
}

function printDiagnosis(desks: DiagnosedDesk[], { format, quarters, details = false }: DiagnoseOptions): void {
  if (quarters) {
    const rows = desks.map(({ name, result }) => ({ name, quarters: result?.quarters ?? [] }));
    if (rows.every((row) => row.quarters.length === 0)) {
      throw new UserError('There are no quarters to show. They need dates, and a run of this release.');
    }
    return print(format, quartersSheet(desks), () => [quartersTable(rows, details)]);
  }
  print(format, diagnosisSheet(desks), () => (desks.length > 1 ? ofBook(desks, details) : inWords(desks[0], true)));
}

async function diagnoseFile(client: Client, file: string, options: DiagnoseOptions): Promise<void> {
  const configuration = await configurationFrom(client, options);
  const input = { file: await chosenFile(client, file, options), only: options.portfolio, configuration };
  const { how, results, failures } = await client.job('analysis.test', input, 'Diagnosing');
  const brief = isBrief(options.format, options.details);
  if (!brief) how.forEach(warn);
  for (const named of results) warnOf(named, brief);
  const statuses = statusesOf(results);
  const desks = results.map(({ portfolio, result, role }, i) => {
    const run = { ...statuses[i], role, summary: summarise(result, configuration) };
    return { name: portfolio, institution: options.institution ?? '', run, result };
  });
  const ranked = rankByHarm(desks, ({ run }) => run).map((desk, i) => ({ ...desk, rank: i + 1 }));
  if (ranked.length > 0) printDiagnosis(ranked, options);
  refuseFor(failures);
}

async function diagnoseRuns(client: Client, options: DiagnoseOptions): Promise<void> {
  const portfolioIds = await selectedPortfolios(client, options);
  const desks = await client.call('diagnosis.current', { portfolioIds, institution: options.institution });
  if (desks.every(({ run }) => !run)) throw new UserError('There is no current run to diagnose. Use `run` first.');
  printDiagnosis(desks, options);
}

/** Stored runs have their own settings, so a flag that would change them must not pass unheeded. */
function refuseFileFlags(command: Command): void {
  const given = command.options.find(
    (flag) =>
      command.getOptionValueSource(flag.attributeName()) === 'cli' &&
      !FLAGS_WITHOUT_FILE.includes(flag.attributeName()),
  );
  if (given)
    throw new UserError(`${given.long} needs a file. Without one, the current runs are shown as they were run.`);
}

export function diagnoseCommand(): Command {
  return addImportFlags(
    archiveCommand('diagnose', 'why and by how much each model fails, in a file or in the current runs', TEST_FLAGS),
  )
    .argument('[file]')
    .option('--quarters', 'print exceptions and the size of P&L by calendar quarter')
    .action((file: string | undefined, options: DiagnoseOptions, command: Command) => {
      if (file !== undefined) return withClient(options, (client) => diagnoseFile(client, file, options));
      refuseFileFlags(command);
      return withWorkspace(options, (client) => diagnoseRuns(client, options));
    });
}
