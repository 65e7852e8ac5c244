import type { Command } from 'commander';
import { bookBlocks, bookSheet } from './book-output.ts';
import { archiveCommand, withWorkspace, ALL_ROWS } from '../options.ts';
import { print } from '../output.ts';
import { groupFlag, requireGroup, type BookOptions } from './groups.ts';

export function listCommand(): Command {
  return archiveCommand('list', 'the portfolios, with the most harmful first', ['format'])
    .option('--archived', 'list the archived ones')
    .addOption(groupFlag())
    .action((options: BookOptions) =>
      withWorkspace(options, async (client) => {
        const { institution, group, archived } = options;
        await requireGroup(client, options);
        const { rows } = await client.call('book.page', { institution, group, archived, limit: ALL_ROWS });
        print(options.format, bookSheet(rows), () => bookBlocks(rows));
      }),
    );
}
