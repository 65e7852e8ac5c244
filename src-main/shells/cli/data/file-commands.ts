// Listing, undoing and mending imports.
import { Argument, type Command } from 'commander';
import { sheetOf } from '../../../export/sheets.ts';
import { paragraph } from '../../../presentation/blocks.ts';
import { notesOnce } from '../../../presentation/data/change-sentences.ts';
import { UserError } from '../../../user-error.ts';
import { counted, listed } from '../../../words.ts';
import type { StoredImport, WithdrawnPortfolio } from '../../../workspace/index.ts';
import { sameInstitution } from '../../../workspace/institution-key.ts';
import type { Client } from '../client.ts';
import {
  archiveCommand,
  namedPortfolio,
  runNumber,
  selectedPortfolios,
  withWorkspace,
  type Options,
} from '../options.ts';
import { plainTable, print, say, warn } from '../output.ts';
import { warnOfDoubts } from './doubt-words.ts';
import { printImported } from './import-command.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';

interface ChoiceOfImports extends Omit<Options, 'last'> {
  last?: boolean;
  reason?: string;
}

/** Those that reached the portfolio or institution that the options name. */
async function importsOf(
  client: Client,
  options: Pick<Options, 'format' | 'portfolio' | 'institution'>,
): Promise<StoredImport[]> {
  const { imports } = await client.call('imports.list', { portfolioId: await namedPortfolio(client, options) });
  const { institution } = options;
  return imports.filter(
    ({ portfolios }) => !institution || portfolios.some((one) => sameInstitution(one.institution, institution)),
  );
}

function statusOf({ withdrawn, portfolios }: StoredImport): string {
  if (withdrawn) return withdrawn.kind === 'read-again' ? 'replaced' : 'withdrawn';
  return portfolios.some((portfolio) => portfolio.withdrawn) ? 'partly in force' : 'in force';
}

export function importsCommand(): Command {
  return archiveCommand('imports', 'list the files that have been imported, newest first', [
    'format',
    'portfolio',
  ]).action((options: Options) =>
    withWorkspace(options, async (client) => {
      const sheet = sheetOf<StoredImport>(
        'Imports',
        {
          import: (row) => row.id,
          at: (row) => row.at,
          by: (row) => row.actor,
          file: (row) => row.fileName,
          portfolios: (row) =>
            listed(
              row.portfolios.map(({ name }) => name),
              3,
            ),
          status: statusOf,
          reason: (row) => row.portfolios.find(({ withdrawn }) => withdrawn)?.withdrawn?.reason ?? '',
        },
        await importsOf(client, options),
      );
      print(options.format, sheet, () =>
        sheet.rows.length > 0 ? plainTable(sheet) : [paragraph('Nothing has been imported.')],
      );
    }),
  );
}

/** The numbers given, or with `--last` the files that came last together. Undefined where neither is. */
async function chosenImports(
  client: Client,
  numbers: number[],
  { last, ...options }: ChoiceOfImports,
): Promise<number[] | undefined> {
  if (last && numbers.length > 0) throw new UserError('Give either --last or the numbers of imports, not both.');
  if (!last) return numbers.length > 0 ? numbers : undefined;
  const portfolioId = await namedPortfolio(client, options);
  const inForce = (await importsOf(client, options)).filter(({ portfolios }) =>
    portfolios.some(({ id, withdrawn }) => !withdrawn && (portfolioId ?? id) === id),
  );
  if (inForce.length === 0) throw new UserError('No import is in force.');
  const latest = inForce.reduce((highest, { batch }) => Math.max(highest, batch), 0);
  return inForce.filter(({ batch }) => batch === latest).map(({ id }) => id);
}

function importsCommandOn(name: string, description: string): Command {
  return archiveCommand(name, description, ['format', 'portfolio'])
    .addArgument(
      new Argument('[imports...]', 'their numbers, as "imports" lists them').argParser(
        (text, earlier: number[] = []) => [...earlier, runNumber(text)],
      ),
    )
    .option('--last', 'the files that were imported last, together');
}

export function withdrawCommand(): Command {
  return importsCommandOn('withdraw', 'take back a wrong import; nothing is erased')
    .requiredOption('--reason <text>', 'why, for the log')
    .action((numbers: number[], { last, reason = '', ...options }: ChoiceOfImports) =>
      withWorkspace(options, async (client) => {
        const importIds = await chosenImports(client, numbers, { last, ...options });
        if (!importIds)
          throw new UserError('Say which import to withdraw: --last, or its number as "imports" lists it.');
        const portfolioId = await namedPortfolio(client, options);
        const portfolioIds = portfolioId ? [portfolioId] : undefined;
        const portfolios = await client.call('imports.withdraw', { importIds, portfolioIds, reason });
        const files = (await client.call('imports.list', {})).imports.filter(({ id }) => importIds.includes(id));
        warn(`Withdrew ${listed(files.map(({ id, fileName }) => `${fileName} (import ${id})`))}. Nothing is erased.`);
        notesOnce(portfolios).forEach((note) => warn(note));
        const sheet = sheetOf<WithdrawnPortfolio>(
          'Withdrawal',
          {
            portfolio: (row) => row.name,
            days_before: (row) => row.daysBefore,
            days: (row) => row.days,
            runs_withdrawn: (row) => row.runsWithdrawn,
            current_run: (row) => row.currentRunId,
          },
          portfolios,
        );
        print(options.format, sheet, () => plainTable(sheet));
      }),
    );
}

export function rereadCommand(): Command {
  return addImportFlags(
    importsCommandOn('reread', 'read kept files again with other choices, and run the desks that change').option(
      '--reason <text>',
      'why, for the log',
    ),
  ).action((numbers: number[], { last, reason, ...options }: ChoiceOfImports) =>
    withWorkspace(options, async (client) => {
      const importIds = await chosenImports(client, numbers, { last, ...options });
      const isNamed = options.portfolio !== undefined || (options.institution !== undefined && !importIds);
      const portfolioIds = isNamed || !importIds ? await selectedPortfolios(client, options) : undefined;
      if (!isNamed && !importIds && portfolioIds?.length !== 1) {
        throw new UserError('Say what to read again: --portfolio, --institution, --last, or an import’s number.');
      }
      const request = { importIds, portfolioIds, choices: choicesFromFlags(options), reason };
      const { portfolios, how, runIds, failures } = await client.job('imports.readAgain', request, 'Reading');
      how.forEach(warn);
      printImported(options.format, portfolios);
      await warnOfDoubts(client, portfolios);
      for (const { portfolio, message } of failures) warn(`${portfolio} could not be run again: ${message}`);
      if (runIds.length > 0)
        (options.format === 'table' ? say : warn)(
          `Ran ${counted(runIds.length, 'portfolio')} again, as ${runIds.length > 1 ? 'runs' : 'run'} ${listed(runIds)}.`,
        );
    }),
  );
}
