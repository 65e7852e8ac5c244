import { Argument, type Command } from 'commander';
import { list, paragraph } from '../../../presentation/blocks.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { UserError } from '../../../user-error.ts';
import { archiveCommand, namedPortfolio, secretFrom, withWorkspace, type Options } from '../options.ts';
import { plainTable, print, printWritten, say, warn } from '../output.ts';

export function verifyCommand(): Command {
  return archiveCommand('verify', 'check the file, the log and every hash, and recompute the runs', [
    'format',
    'portfolio',
    'threads',
  ])
    .option('--head <entry:hash>', 'a report’s chain head, which the log must contain')
    .option('--no-recompute', 'check the hashes only')
    .action(async (options: Options & { head?: string; recompute: boolean }) => {
      const verifying = withWorkspace(options, async (client) => {
        const portfolioId = await namedPortfolio(client, options);
        const input = {
          portfolioIds: portfolioId ? [portfolioId] : undefined,
          printedHead: options.head === undefined ? undefined : { hash: options.head },
          recomputeRuns: options.recompute,
        };
        const { ok, head, text, differences } = await client.job('workspace.verify', input, 'Verifying');
        print(
          options.format,
          sheetOf('Differences', { kind: (row) => row.kind, message: (row) => row.message }, differences),
          () => [
            paragraph(text.answer),
            list(differences.map(({ message }) => message)),
            paragraph(
              [text.checked, text.caveat, `Chain head ${head.sequence}:${head.hash}`].filter(Boolean).join('\n'),
            ),
          ],
        );
        if (text.caveat && options.format !== 'table') warn(text.caveat);
        if (!ok) process.exitCode = 1;
      });
      // A file too damaged to open has failed verification, which is no error of usage.
      await verifying.catch((error: unknown) => {
        throw error instanceof UserError && error.code === 'damaged' ? new Error(error.message) : error;
      });
    });
}

export function backupCommand(): Command {
  return archiveCommand('backup', 'write a checked copy of the whole workspace', ['format'])
    .requiredOption('--out <file>', 'the copy')
    .option('--overwrite', 'replace a file that is there')
    .action((options: Options & { out: string; overwrite?: boolean }) =>
      withWorkspace(options, async (client) => {
        printWritten(
          options.format,
          await client.call('workspace.backup', { path: options.out, overwrite: options.overwrite }),
        );
      }),
    );
}

export function logCommand(): Command {
  return archiveCommand('log', 'the audit log, newest first', ['format', 'portfolio']).action((options: Options) =>
    withWorkspace(options, async (client) => {
      const { rows } = await client.call('workspace.log', {
        portfolioId: await namedPortfolio(client, options),
        institution: options.institution,
        limit: 1_000_000,
      });
      const sheet = sheetOf(
        'Log',
        {
          entry: (row) => row.sequence,
          at: (row) => row.at,
          by: (row) => row.actor,
          change: (row) => row.sentence,
          hash: (row) => row.hash,
        },
        rows,
      );
      print(options.format, sheet, () =>
        plainTable({ ...sheet, columns: sheet.columns.slice(0, -1), rows: sheet.rows.map((row) => row.slice(0, -1)) }),
      );
    }),
  );
}

const NEW_PASSPHRASE_VARIABLE = 'SPECTRAL_BACKTEST_NEW_PASSPHRASE';

async function newPassphrase(): Promise<string> {
  const first = await secretFrom(NEW_PASSPHRASE_VARIABLE, 'New passphrase');
  if (first === (await secretFrom(NEW_PASSPHRASE_VARIABLE, 'Once more'))) return first;
  throw new UserError('The two passphrases differ. Nothing was changed.');
}

export function passphraseCommand(): Command {
  return archiveCommand('passphrase', 'set, change or remove the workspace’s passphrase', [])
    .addArgument(new Argument('<action>').choices(['set', 'remove']))
    .action((action: 'set' | 'remove', options: Options) =>
      withWorkspace({ ...options, create: action === 'set' }, async (client, present) => {
        const next = action === 'set' ? await newPassphrase() : null;
        const { backupsUnchanged } = await client.call('workspace.passphrase', { present, next });
        for (const backup of backupsUnchanged)
          warn(`The automatic backup ${backup} could not be changed, and may be in clear.`);
        say(
          next === null
            ? 'Removed the passphrase.'
            : 'Set the passphrase. Backups that you made earlier stay as they were.',
        );
      }),
    );
}
