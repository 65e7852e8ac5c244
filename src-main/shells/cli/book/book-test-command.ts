import type { Command } from 'commander';
import type { BookTestView } from '../../../api/operations/book-test.ts';
import { sheetOf, type Sheet } from '../../../export/sheets.ts';
import { groupName } from '../../../presentation/book/book-test-blocks.ts';
import type { CrowdedDay, JointResult } from '../../../analysis/book/book-test.ts';
import { UserError } from '../../../user-error.ts';
import { listed } from '../../../words.ts';
import { chosenFile } from '../chosen-file.ts';
import { addImportFlags } from '../data/import-flags.ts';
import { archiveCommand, configurationFrom, withClient, withWorkspace, type Options } from '../options.ts';
import { print, warn, warnOfFindings } from '../output.ts';

type BookOptions = Options & { crowdedDays?: boolean };

const ALWAYS_ALLOWED = ['--format', '--crowded-days', '--workspace', '--institution', '--user'];

function resultsSheet({ whole, groups }: BookTestView): Sheet {
  return sheetOf<JointResult>(
    'Joint test',
    {
      group: groupName,
      desks: (row) => row.desks,
      desk_days: (row) => row.deskDays,
      exceptions: (row) => row.exceptions,
      expected: (row) => Number(row.expected.toFixed(6)),
      z: (row) => row.z,
      p_value: (row) => row.pValue,
      p_adjusted: (row) => row.adjusted,
      outcome: (row) => (row.rejected ? 'rejected' : 'not-rejected'),
    },
    [whole, ...groups],
  );
}

function daysSheet({ crowdedDays }: BookTestView): Sheet {
  return sheetOf<CrowdedDay>(
    'Crowded days',
    {
      date: (day) => day.date,
      failed: (day) => day.desks.length,
      reported: (day) => day.reporting,
      expected: (day) => day.expected,
      p_adjusted: (day) => day.pValue,
      desks: (day) => day.desks.join('; '),
    },
    crowdedDays,
  );
}

function show(view: BookTestView | null, options: BookOptions, advice: string): void {
  if (!view) throw new UserError(`The joint test needs two desks with dated daily values. ${advice}`);
  if (options.format !== 'table') view.banner.cautions?.forEach(warn);
  print(options.format, (options.crowdedDays ? daysSheet : resultsSheet)(view), () => [view.banner, ...view.details]);
}

function onFile(file: string, options: BookOptions): Promise<void> {
  return withClient(options, async (client) => {
    const configuration = await configurationFrom(client, options);
    const input = { file: await chosenFile(client, file, options), configuration };
    const { how, findings, view } = await client.job('analysis.book', input, 'Testing');
    how.forEach(warn);
    for (const desk of findings) warnOfFindings(desk.portfolio, desk.findings);
    show(view, options, `${file} has fewer, without totals and further models.`);
  });
}

function onWorkspace(options: BookOptions, command: Command): Promise<void> {
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
  const needFile = given.flatMap(({ long = '' }) => (ALWAYS_ALLOWED.includes(long) ? [] : long));
  if (needFile.length > 0) {
    throw new UserError(
      `Without a file the latest runs are tested as they were made, so ${listed(needFile)} cannot apply.`,
    );
  }
  return withWorkspace(options, async (client) => {
    const view = await client.job('book.test', { institution: options.institution }, 'Testing');
    show(view, options, 'Import and run them first.');
  });
}

export function bookCommand(): Command {
  const flags = ['format', 'config', 'significance', 'level', 'screen', 'from', 'to', 'last'] as const;
  return addImportFlags(
    archiveCommand('book', 'test all desks together: those of a file, or the latest runs', [...flags]),
  )
    .argument('[file]')
    .option('--crowded-days', 'in CSV or JSON, list the days on which unusually many desks failed')
    .action((file: string | undefined, options: BookOptions, command: Command) =>
      file === undefined ? onWorkspace(options, command) : onFile(file, options),
    );
}
