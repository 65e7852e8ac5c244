import { Option, type Command } from 'commander';
import { facts, type Facts } from '../../../presentation/blocks.ts';
import type { Portfolio } from '../../../workspace/index.ts';
import { archiveCommand, repeated, withWorkspace, type Options } from '../options.ts';
import { printBlocks, say } from '../output.ts';

interface PortfolioOptions extends Options {
  rename?: string;
  setInstitution?: string;
  tag?: string[];
  notes?: string;
  archive?: boolean;
  restore?: boolean;
  delete?: string;
}

function placement({ desk, model, groups }: Portfolio): Facts['items'] {
  const items: Facts['items'] = [
    ['Desk', model && desk],
    ['Model', model],
    ['Group', groups.join(' / ')],
  ];
  return items.filter(([, value]) => value !== '');
}

export function portfolioCommand(): Command {
  return archiveCommand('portfolio', 'show or change a portfolio’s details', [])
    .argument('<name>')
    .option('--rename <name>', 'give it a new name')
    .option('--set-institution <name>', 'change its institution')
    .option('--tag <tag>', 'replace its tags; repeat for more', repeated)
    .option('--notes <text>', 'replace its notes')
    .addOption(new Option('--archive', 'hide it from the book').conflicts('restore'))
    .option('--restore', 'bring it back from the archive')
    .option('--delete <name>', 'remove its data and runs for good; repeat its name to confirm')
    .action((name: string, options: PortfolioOptions) =>
      withWorkspace(options, async (client) => {
        const { id } = await client.call('portfolios.find', { name, institution: options.institution });
        if (options.delete !== undefined) {
          await client.call('portfolios.delete', { id, confirmedName: options.delete });
          return say(`Deleted ${name}. The log keeps a record of it.`);
        }
        const archived = options.archive ?? (options.restore ? false : undefined);
        const changes = {
          name: options.rename,
          institution: options.setInstitution,
          tags: options.tag,
          notes: options.notes,
          archived,
        };
        await client.call('portfolios.update', { id, ...changes });
        const { portfolio, versions } = await client.call('portfolios.get', { id });
        printBlocks([
          facts([
            ['Name', portfolio.name + (portfolio.archived ? ' (archived)' : '')],
            ['Institution', portfolio.institution],
            ...placement(portfolio),
            ['Tags', portfolio.tags.join(', ')],
            ['Notes', portfolio.notes],
          ]),
          facts(
            versions.map(({ number, fileName, sha256, firstDay, lastDay, withdrawn }) => [
              `Data version ${number}${withdrawn ? ' (withdrawn)' : ''}`,
              `${firstDay} to ${lastDay}, from ${fileName} with SHA-256 ${sha256}`,
            ]),
          ),
        ]);
      }),
    );
}
