// The book's exceptions: listing them, sending them to the bank, and reading its answers.
import type { Command } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { numeric, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { CAUSE_NAMES, isExplained } from '../../../review/exceptions/causes.ts';
import { UserError } from '../../../user-error.ts';
import { count, counted, listed, shortened } from '../../../words.ts';
import type { Client } from '../client.ts';
import { archiveCommand, selectedPortfolios, withWorkspace, type Options } from '../options.ts';
import { print, printWritten, say, warn } from '../output.ts';

type Listing = ResultOf<'exceptions.list'>;

function listingBlocks({ rows, total, repeated }: Listing): Block[] {
  const unexplained = rows.filter((row) => !isExplained(row)).length;
  const overdue = rows.filter(({ waiting }) => waiting?.isOverdue).length;
  const tally = [
    paragraph(
      `Unexplained: ${count(unexplained)} of ${counted(total, 'exception')}${overdue > 0 ? `, ${count(overdue)} of them overdue` : ''}.`,
    ),
    ...repeated.map(({ sentence }) => paragraph(sentence)),
  ];
  if (rows.length === 0) return tally;
  const lines = rows.map(({ portfolioName, day, cells, cause, text }) => [
    portfolioName,
    day,
    cells.loss,
    cells.valueAtRisk,
    cells.multiple,
    cause ? CAUSE_NAMES[cause] : '',
    shortened(text),
    cells.waiting,
    cells.rules,
  ]);
  const columns = [
    'Portfolio',
    'Date',
    numeric('Loss'),
    numeric('VaR'),
    numeric('Loss / VaR'),
    'Cause',
    'Explanation',
    'Waiting',
    '',
  ];
  return [table(columns, lines), ...tally];
}

function printListing(listing: Listing, { format }: Options): void {
  const sheet = sheetOf<Listing['rows'][number]>(
    'Exceptions',
    {
      reference: (row) => row.reference,
      institution: (row) => row.institution,
      portfolio: (row) => row.portfolioName,
      date: (row) => row.day,
      loss: (row) => row.loss,
      var: (row) => row.valueAtRisk,
      multiple: (row) => row.multiple,
      cause: (row) => row.cause,
      explanation: (row) => row.text,
      actual_only: (row) => (row.onActual ? 'yes' : 'no'),
      waiting_days: (row) => row.waiting?.days ?? null,
      overdue: (row) => (row.waiting?.isOverdue ? 'yes' : 'no'),
      blank: (row) => (row.isBlank ? 'yes' : 'no'),
      waiver: (row) => (row.waiver === undefined ? null : row.waiver || 'yes'),
      raised_multiplier_to: (row) => row.raisedTo ?? null,
      same_text_days: (row) => row.sameTextDays,
    },
    listing.rows,
  );
  print(format, sheet, () => listingBlocks(listing));
}

async function writeForBank(client: Client, portfolioIds: number[], out: string, { format }: Options): Promise<void> {
  const { file, institutions } = await client.call('exceptions.export', { portfolioIds });
  await client.save(file, out);
  printWritten(format, out);
  if (institutions.length > 1) {
    const names = listed(institutions.map((name) => name || 'no stated institution'));
    warn(`${out} holds desks of ${names}. Before you send it to one of them, write it again with --institution.`);
  }
}

export function exceptionsCommand(): Command {
  return archiveCommand('exceptions', 'the unexplained exceptions of the latest runs', ['format', 'portfolio'])
    .option('--all', 'list the explained ones too')
    .option('--out <file>', 'write the unexplained ones as an .xlsx for the bank to fill in')
    .action((options: Options & { all?: boolean; out?: string }) =>
      withWorkspace(options, async (client) => {
        const { all, out } = options;
        if (out !== undefined && !/\.xlsx$/i.test(out)) throw new UserError('The name after --out must end in .xlsx.');
        if (out && all) throw new UserError('--out writes only unexplained exceptions. The command export writes all.');
        const portfolioIds = await selectedPortfolios(client, options);
        const listing = await client.call('exceptions.list', { portfolioIds, all });
        if (listing.tested === 0)
          throw new UserError('Exceptions are taken from runs, and there is none. Use run first.');
        const { length: stale } = listing.staleIds;
        const untested = portfolioIds.length - listing.tested;
        if (stale > 0) warn(`The newer data of ${counted(stale, 'portfolio')} are left out until you use run --stale.`);
        if (untested > 0) warn(`Left out, as never run: ${counted(untested, 'portfolio')}.`);
        if (out) await writeForBank(client, portfolioIds, out, options);
        else printListing(listing, options);
      }),
    );
}

export function answersCommand(): Command {
  return archiveCommand('answers', 'read the explanations in a list of exceptions that the bank has returned', [])
    .argument('<file>')
    .option('--replace', 'let its answers take the place of explanations that differ')
    .action((file: string, options: Options & { replace?: boolean }) =>
      withWorkspace(options, async (client) => {
        const { sentence, warnings, conflicts, refused } = await client.call('exceptions.readAnswers', {
          fileId: await client.upload(file),
          institution: options.institution,
          replace: options.replace,
        });
        say(sentence);
        for (const message of [...warnings, ...conflicts, ...refused]) warn(message);
        if (conflicts.length > 0) warn('To take the file’s answers in their place, read it again with --replace.');
        if (conflicts.length + refused.length > 0) process.exitCode = 2;
      }),
    );
}
