// Files kept with an action or an exception.
import { Command } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { UserError } from '../../../user-error.ts';
import { LARGEST_ATTACHMENT_MB, type AttachedTo } from '../../../workspace/index.ts';
import { sameInstitution } from '../../../workspace/institution-key.ts';
import type { Client } from '../client.ts';
import { archiveCommand, namedPortfolio, runNumber, withWorkspace, type Options } from '../options.ts';
import { plainTable, print, printWritten, say } from '../output.ts';

type SubjectOptions = Options & { action?: number; day?: string };

async function subjectOf(client: Client, options: SubjectOptions): Promise<AttachedTo> {
  const { action, day, portfolio } = options;
  if (action && day === undefined && portfolio === undefined) return { actionId: action };
  const portfolioId = await namedPortfolio(client, options);
  if (!action && portfolioId && day) return { portfolioId, day };
  throw new UserError('Say what it belongs to: either --action, or --portfolio and --day.');
}

function addCommand(): Command {
  return archiveCommand('add', `keep a file of up to ${LARGEST_ATTACHMENT_MB} MB with an action or an exception`, [
    'portfolio',
  ])
    .argument('<file>')
    .option('--action <number>', 'the action', runNumber)
    .option('--day <date>', 'the day of the exception of --portfolio')
    .action((file: string, options: SubjectOptions) =>
      withWorkspace(options, async (client) => {
        const to = await subjectOf(client, options);
        const { id, name } = await client.call('attachments.add', { to, fileId: await client.upload(file) });
        say(`Kept ${name} as attachment ${id}.`);
      }),
    );
}

function listCommand(): Command {
  return archiveCommand('list', 'the attached files', ['format', 'portfolio']).action((options: Options) =>
    withWorkspace(options, async (client) => {
      const portfolioId = await namedPortfolio(client, options);
      const rows = (await client.call('attachments.list', {})).filter(
        (row) =>
          (portfolioId ?? row.portfolioId) === row.portfolioId &&
          sameInstitution(options.institution ?? row.institution, row.institution),
      );
      const sheet = sheetOf<ResultOf<'attachments.list'>[number]>(
        'Attachments',
        {
          attachment: (row) => row.id,
          file: (row) => row.name,
          bytes: (row) => row.size,
          institution: (row) => row.institution,
          portfolio: (row) => row.portfolioName,
          day: (row) => row.day,
          action: (row) => row.actionId,
          at: (row) => row.at,
          by: (row) => row.actor,
          sha256: (row) => row.sha256,
        },
        rows,
      );
      print(options.format, sheet, () => plainTable(sheet));
    }),
  );
}

function saveCommand(): Command {
  return archiveCommand('save', 'write an attached file out, byte for byte', ['format'])
    .argument('<attachment>', 'its number', runNumber)
    .requiredOption('--out <file>', 'where to write it')
    .action((id: number, options: Options & { out: string }) =>
      withWorkspace(options, async (client) => {
        await client.save(await client.call('attachments.file', { id }), options.out);
        printWritten(options.format, options.out);
      }),
    );
}

function removeCommand(): Command {
  return archiveCommand('remove', 'remove a file that was attached by mistake', [])
    .argument('<attachment>', 'its number', runNumber)
    .action((id: number, options: Options) =>
      withWorkspace(options, async (client) => {
        await client.call('attachments.remove', { id });
        say(`Removed attachment ${id}. The log keeps its name and hash.`);
      }),
    );
}

export function attachmentCommand(): Command {
  const command = new Command('attachment').description('keep files with actions and exceptions');
  for (const make of [listCommand, addCommand, saveCommand, removeCommand]) {
    command.addCommand(make().exitOverride(), { isDefault: make === listCommand });
  }
  return command;
}
