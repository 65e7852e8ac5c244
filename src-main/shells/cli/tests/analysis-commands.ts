// The commands that test a file and store nothing.
import type { Command } from 'commander';
import { addImportFlags } from '../data/import-flags.ts';
import { command, configurationFrom, TEST_FLAGS, withClient, type Options } from '../options.ts';
import { warn } from '../output.ts';
import { isBrief, printResults } from './results-output.ts';
import { chosenFile } from '../chosen-file.ts';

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
