import { Option, type Command } from 'commander';
import { facts, type Facts } from '../../../presentation/blocks.ts';
import { UserError } from '../../../user-error.ts';
import type { Client } from '../client.ts';
import type { Portfolio } from '../../../workspace/index.ts';
import { archiveCommand, repeated, withWorkspace, type Options } from '../options.ts';
import { printBlocks, say, warn } from '../output.ts';
import { addModelFlags, applyModelFlags, type ModelOptions } from '../tests/model-flags.ts';

interface PortfolioOptions extends Options, ModelOptions {
  rename?: string;
  setInstitution?: string;
  tag?: string[];
  notes?: string;
  archive?: boolean;
  restore?: boolean;
  join?: string;
  acceptRestatements?: boolean;
  delete?: string;
}

function placement(
  { desk, model, groups }: Portfolio,
  otherNames: string[],
  joinedTo: Portfolio | null,
): Facts['items'] {
  const items: Facts['items'] = [
    ['Also called', otherNames.join(', ')],
    ['Joined to', joinedTo?.name ?? ''],
    ['Desk', model && desk],
    ['Model', model],
    ['Group', groups.join(' / ')],
  ];
  return items.filter(([, value]) => value !== '');
}

async function join(
  client: Client,
  intoId: number,
  name: string,
  { institution, acceptRestatements }: PortfolioOptions,
): Promise<void> {
  const { id: portfolioId } = await client.call('portfolios.find', { name, institution });
  const { sentences } = await client.call('portfolios.planJoin', { portfolioId, intoId });
  await client.call('portfolios.join', { portfolioId, intoId, acceptRestatements }).catch((error: unknown) => {
    if (!(error instanceof UserError) || error.code !== 'restatement') throw error;
    throw new UserError(`${error.message} To accept it, add --accept-restatements.`);
  });
  sentences.forEach((sentence) => warn(sentence));
}

export function portfolioCommand(): Command {
  return addModelFlags(archiveCommand('portfolio', 'show or change a portfolio’s details', []))
    .argument('<name>')
    .option('--rename <name>', 'give it a new name')
    .option('--set-institution <name>', 'change its institution')
    .option('--tag <tag>', 'replace its tags; repeat for more', repeated)
    .option('--notes <text>', 'replace its notes')
    .addOption(new Option('--archive', 'hide it from the book').conflicts('restore'))
    .option('--restore', 'bring it back from the archive')
    .option('--join <name>', 'take over the files and notes of this other portfolio, which is the same desk')
    .option('--accept-restatements', 'join them although they differ on days that both have')
    .option('--delete <name>', 'remove its data and runs for good; repeat its name to confirm')
    .action((name: string, options: PortfolioOptions) =>
      withWorkspace(options, async (client) => {
        const { id } = await client.call('portfolios.find', { name, institution: options.institution });
        if (options.delete !== undefined) {
          await client.call('portfolios.delete', { id, confirmedName: options.delete });
          return say(`Deleted ${name}. The log keeps a record of it.`);
        }
        if (options.join !== undefined) await join(client, id, options.join, options);
        const archived = options.archive ?? (options.restore ? false : undefined);
        const changes = {
          name: options.rename,
          institution: options.setInstitution,
          tags: options.tag,
          notes: options.notes,
          archived,
        };
        await client.call('portfolios.update', { id, ...changes });
        const model = await applyModelFlags(client, id, options);
        const { portfolio, versions } = await client.call('portfolios.get', { id });
        const { otherNames, joinedTo } = await client.call('portfolios.identity', { id });
        printBlocks([
          facts([
            ['Name', portfolio.name + (portfolio.archived ? ' (archived)' : '')],
            ['Institution', portfolio.institution],
            ...placement(portfolio, otherNames, joinedTo),
            ['Tags', portfolio.tags.join(', ')],
            ['Notes', portfolio.notes],
            ...model,
          ]),
          facts(
            // A file that was laid again is listed where it stands now.
            versions
              .filter(({ withdrawn }) => withdrawn?.kind !== 'built-on')
              .map(({ number, fileName, sha256, firstDay, lastDay, withdrawn }) => [
                `Data version ${number}${withdrawn ? ' (withdrawn)' : ''}`,
                `${firstDay} to ${lastDay}, from ${fileName} with SHA-256 ${sha256}`,
              ]),
          ),
        ]);
      }),
    );
}
