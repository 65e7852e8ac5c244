import type { Command } from 'commander';
import type { Measured } from '../../../api/operations/analysis.ts';
import { exceptionsSheet, measuresSheet } from '../../../export/sheets.ts';
import { heading, type Block } from '../../../presentation/blocks.ts';
import { exceptionsTable } from '../../../presentation/review/exception-blocks.ts';
import { measureBlocks, measuresTable } from '../../../presentation/measures/measure-blocks.ts';
import { expirySentence } from '../../../presentation/measures/light-text.ts';
import { percent } from '../../../words.ts';
import { addImportFlags } from '../data/import-flags.ts';
import { command, configurationFrom, withClient, type Options } from '../options.ts';
import { print, warn, warnOfFindings } from '../output.ts';
import { refuseFor } from '../tests/results-output.ts';
import { exceptionsOf } from '../../../analysis/measures/exception-list.ts';
import { neverGreen } from '../../../presentation/run/status.ts';
import { chosenFile } from '../chosen-file.ts';

type RegulatoryOptions = Options & { exceptions?: boolean };

function printMeasures(desks: Measured[], significance: number, { format, exceptions }: RegulatoryOptions): void {
  for (const { portfolio, regulatory } of desks) {
    if (exceptions && exceptionsOf({ regulatory }).length === 0) warn(`${portfolio}: note: There was no exception.`);
    if (expirySentence(regulatory)) warn(`${portfolio}: warning: ${expirySentence(regulatory)}`);
  }
  const blocksOf = ({ regulatory, role }: Measured): Block[] => {
    if (exceptions) return [exceptionsTable(exceptionsOf({ regulatory }, role.isFirm), new Map())];
    // A script that reads the piped table relies on its one header.
    return process.stdout.isTTY ? measureBlocks(regulatory, significance, role) : [measuresTable(regulatory)];
  };
  print(format, (exceptions ? exceptionsSheet : measuresSheet)(desks), () =>
    desks.flatMap((desk) => [
      heading(`${desk.portfolio}, at the level ${desk.regulatory.level} (${percent(desk.regulatory.level)})`),
      ...neverGreen(desk, blocksOf(desk)),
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
