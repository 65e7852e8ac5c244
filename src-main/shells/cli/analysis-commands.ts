// The commands that test a file and store nothing.
import type { Command } from 'commander';
import type { Measured } from '../../api/operations/analysis.ts';
import { exceptionsSheet, measuresSheet } from '../../export/sheets.ts';
import type { ImportChoices } from '../../import/index.ts';
import { heading, type Block } from '../../presentation/blocks.ts';
import { exceptionsTable } from '../../presentation/exception-blocks.ts';
import { measureBlocks, measuresTable } from '../../presentation/measure-blocks.ts';
import { percent } from '../../words.ts';
import type { Client } from './client.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import { command, configurationFrom, TEST_FLAGS, withClient, type Options } from './options.ts';
import { print, warn, warnOfFindings } from './output.ts';
import { isBrief, printResults, refuseFor } from './results-output.ts';

/** `--level` also names the level of a VaR column whose header gives none. */
export async function chosenFile(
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
        if (!isBrief(options.format, options.details)) how.forEach(warn);
        printResults(options.format, results, configuration.significance, failures, options.details);
      }),
    );
}

type RegulatoryOptions = Options & { exceptions?: boolean };

function printMeasures(desks: Measured[], significance: number, { format, exceptions }: RegulatoryOptions): void {
  for (const { portfolio, regulatory } of desks) {
    if (exceptions && regulatory.exceptions.length === 0) warn(`${portfolio}: note: There was no exception.`);
  }
  const blocksOf = (regulatory: Measured['regulatory']): Block[] => {
    if (exceptions) return [exceptionsTable(regulatory.exceptions, new Map())];
    // A script that reads the piped table relies on its one header.
    return process.stdout.isTTY ? measureBlocks(regulatory, significance) : [measuresTable(regulatory)];
  };
  print(format, (exceptions ? exceptionsSheet : measuresSheet)(desks), () =>
    desks.flatMap(({ portfolio, regulatory }) => [
      heading(`${portfolio}, at the level ${regulatory.level} (${percent(regulatory.level)})`),
      ...blocksOf(regulatory),
    ]),
  );
}

export function regulatoryCommand(): Command {
  const flags = ['format', 'portfolio', 'level', 'rules', 'from', 'to', 'last', 'seed', 'threads'] as const;
  return addImportFlags(command('regulatory', 'the regulatory and classical measures of a file', [...flags]))
    .argument('<file>')
    .option('--exceptions', 'list the exceptions in place of the measures')
    .action((file: string, options: RegulatoryOptions) =>
      withClient(options, async (client) => {
        const configuration = await configurationFrom(client, options);
        const input = { file: await chosenFile(client, file, options), only: options.portfolio, configuration };
        const { how, desks, findings, failures } = await client.job(
          'analysis.regulatory',
          { ...input, levelIsGiven: options.level !== undefined },
          'Measuring',
        );
        how.forEach(warn);
        for (const desk of findings) warnOfFindings(desk.portfolio, desk.findings);
        if (desks.length > 0) printMeasures(desks, configuration.significance, options);
        refuseFor(failures);
      }),
    );
}
