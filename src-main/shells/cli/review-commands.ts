// What a validator adds to the archive in words: details, decisions, comments, sign-offs and configurations.
import { Argument, Option, type Command } from 'commander';
import { facts, type Facts } from '../../presentation/blocks.ts';
import { sheetOf } from '../../export/sheets.ts';
import { UserError } from '../../user-error.ts';
import { CAUSES, type Cause, type Portfolio } from '../../workspace/index.ts';
import {
  archiveCommand,
  configurationFile,
  repeated,
  runNumber,
  savedConfiguration,
  withWorkspace,
  type Options,
} from './options.ts';
import { plainTable, print, printBlocks, say } from './output.ts';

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

export function dayCommand(): Command {
  return archiveCommand('day', 'keep or exclude a day in later runs, clear that decision, or explain an exception', [])
    .addArgument(new Argument('<action>').choices(['keep', 'exclude', 'clear', 'explain']))
    .argument('<portfolio>')
    .argument('<day>', 'as YYYY-MM-DD, or as "day 12" in data without dates')
    .argument('[text]', 'the reason or the explanation')
    .addOption(new Option('--cause <cause>', 'of the exception that is explained').choices(CAUSES))
    .action(
      (
        action: 'keep' | 'exclude' | 'clear' | 'explain',
        name: string,
        day: string,
        text: string | undefined,
        options: Options & { cause?: Cause },
      ) =>
        withWorkspace(options, async (client) => {
          const { id: portfolioId } = await client.call('portfolios.find', { name, institution: options.institution });
          const { cause } = options;
          if (cause && action !== 'explain') throw new UserError('--cause goes with day explain.');
          if (action === 'explain') await client.call('days.comment', { portfolioId, day, text, cause });
          else
            await client.call('days.decide', {
              portfolioId,
              day,
              decision: action === 'clear' ? 'cleared' : action,
              reason: text ?? '',
            });
          say(`Recorded for ${day} of ${name}.`);
        }),
    );
}

export function commentCommand(): Command {
  return archiveCommand('comment', 'add a comment to a run', [])
    .argument('<run>', 'its number', runNumber)
    .argument('<text>')
    .action((id: number, text: string, options: Options) =>
      withWorkspace(options, async (client) => {
        await client.call('runs.comment', { id, text });
        say(`Added the comment to run ${id}.`);
      }),
    );
}

export function signCommand(): Command {
  return archiveCommand('sign', 'sign a run off', [])
    .argument('<run>', 'its number', runNumber)
    .requiredOption('--preparer <name>', 'who prepared it')
    .option('--reviewer <name>', 'who reviewed it', '')
    .requiredOption('--conclusion <text>', 'the validator’s conclusion')
    .action((id: number, options: Options & Record<'preparer' | 'reviewer' | 'conclusion', string>) =>
      withWorkspace(options, async (client) => {
        const { preparer, reviewer, conclusion } = options;
        await client.call('runs.signOff', { id, preparer, reviewer, conclusion });
        say(`Signed off run ${id}.`);
      }),
    );
}

export function configurationCommand(): Command {
  return archiveCommand(
    'configuration',
    'list the saved configurations, save one from a file, show one as JSON, or delete one',
    ['format'],
  )
    .addArgument(new Argument('<action>').choices(['list', 'save', 'show', 'delete']))
    .argument('[subject]', 'the file to save, or the name to show or delete')
    .action((action: string, subject: string | undefined, options: Options) =>
      withWorkspace({ ...options, create: action === 'save' }, async (client) => {
        if (action === 'list') {
          const saved = await client.call('configurations.list', {});
          const sheet = sheetOf(
            'Configurations',
            { name: (row) => row.name, at: (row) => row.at, by: (row) => row.actor },
            saved,
          );
          return print(options.format, sheet, () => plainTable(sheet));
        }
        if (subject === undefined)
          throw new UserError(`configuration ${action} needs ${action === 'save' ? 'a file' : 'a name'}.`);
        if (action === 'save') {
          const configuration = await configurationFile(client, subject);
          return say(`Saved as "${await client.call('configurations.save', { configuration })}".`);
        }
        const configuration = await savedConfiguration(client, subject);
        if (action === 'show') return say(JSON.stringify(configuration, null, 2));
        await client.call('configurations.delete', { name: subject });
        say(`Deleted "${subject}".`);
      }),
    );
}
