import path from 'node:path';
import type { Command } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import { numeric, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { UserError } from '../../../user-error.ts';
import { count, timeText } from '../../../words.ts';
import type { Client } from '../client.ts';
import { endingOf } from './document-commands.ts';
import { archiveCommand, selectedPortfolios, withWorkspace, type Options } from '../options.ts';
import { print, printWritten } from '../output.ts';

type Issued = ResultOf<'reports.issued'>[number];

const ISSUED_COLUMNS: Record<string, (report: Issued) => string | number | null> = {
  report: ({ id }) => id,
  at: ({ at }) => at,
  by: ({ actor }) => actor,
  title: ({ title }) => title,
  subject: ({ subject }) => subject,
  file: ({ fileName }) => fileName,
  bytes: ({ size }) => size,
  sha256: ({ sha256 }) => sha256,
  head: ({ head }) => `${head.sequence}:${head.hash}`,
  runs: ({ runs }) => runs.map(({ runId }) => runId).join(' '),
  form: ({ form }) => form,
  institution: ({ institutions }) => institutions.filter(Boolean).join('; '),
  review: ({ issue }) => issue?.reviewId ?? null,
  reissue: ({ issue }) => issue?.reissue ?? null,
};

function issuedBlocks(reports: Issued[]): Block[] {
  if (reports.length === 0) return [paragraph('No report has been issued. "report --issue" issues one.')];
  const rows = reports.map(({ id, at, actor, title, subject, runs, fileName, institutions, issueText }) => [
    String(id),
    timeText(at),
    actor,
    title,
    institutions.filter(Boolean).join('; '),
    subject,
    issueText,
    count(runs.length),
    fileName,
  ]);
  return [
    table([numeric('Report'), 'Issued', 'By', 'Title', 'Institution', 'On', 'Issue', numeric('Runs'), 'File'], rows),
  ];
}

async function saveIssued(client: Client, number: string, { out, format }: Options & { out?: string }): Promise<void> {
  if (!/^[1-9]\d{0,14}$/.test(number)) throw new UserError(`"${number}" is not the number of a report.`);
  if (!out) throw new UserError(`Give --out, to say where report ${number} should be written.`);
  const file = await client.call('reports.file', { id: Number(number) });
  endingOf(out, [path.extname(file.name).slice(1)]);
  await client.save(file, out);
  printWritten(format, out);
}

export function issuedCommand(): Command {
  return archiveCommand('issued', 'list the issued reports, or write one out again', ['format', 'portfolio'])
    .argument('[number]', 'the report to write out')
    .option('--out <file>', 'where to write it')
    .action((number: string | undefined, options: Options & { out?: string }) =>
      withWorkspace(options, async (client) => {
        if (number !== undefined) return saveIssued(client, number, options);
        if (options.out) throw new UserError('Give the number of the report to write out.');
        const narrowed = options.portfolio !== undefined || options.institution !== undefined;
        const reports = await client.call('reports.issued', {
          portfolioIds: narrowed ? await selectedPortfolios(client, options) : undefined,
        });
        print(options.format, sheetOf('Issued', ISSUED_COLUMNS, reports), () => issuedBlocks(reports));
      }),
    );
}
