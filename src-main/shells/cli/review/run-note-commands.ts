// What a validator adds to the archive in words: comments, sign-offs and configurations.
import { Argument, type Command } from 'commander';
import { sheetOf } from '../../../export/sheets.ts';
import { NAMES_ARE_NOT_AUTHENTICATED } from '../../../presentation/review/review-words.ts';
import { UserError } from '../../../user-error.ts';
import {
  archiveCommand,
  configurationFile,
  runNumber,
  savedConfiguration,
  withWorkspace,
  type Options,
} from '../options.ts';
import { plainTable, print, say, warn } from '../output.ts';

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
    .option('--reviewer <name>', 'who reviewed it: another person', '')
    .requiredOption('--conclusion <text>', 'the validator’s conclusion')
    .action((id: number, options: Options & Record<'preparer' | 'reviewer' | 'conclusion', string>) =>
      withWorkspace(options, async (client) => {
        const { preparer, reviewer, conclusion } = options;
        await client.call('runs.signOff', { id, preparer, reviewer, conclusion });
        say(reviewer.trim() ? `Signed off run ${id}.` : `Signed off run ${id} as its preparer. It awaits review.`);
        warn(NAMES_ARE_NOT_AUTHENTICATED);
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
          const isReplaced = (await client.call('configurations.list', {})).some(
            ({ name }) => name === configuration.name,
          );
          say(`Saved as "${await client.call('configurations.save', { configuration })}".`);
          if (isReplaced) warn('It replaces the one of that name. Runs and reviews keep their own copies of that.');
          return;
        }
        const configuration = await savedConfiguration(client, subject);
        if (action === 'show') return say(JSON.stringify(configuration, null, 2));
        await client.call('configurations.delete', { name: subject });
        say(`Deleted "${subject}".`);
      }),
    );
}
