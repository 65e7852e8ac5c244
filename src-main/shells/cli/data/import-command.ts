import { type Command } from 'commander';
import type { FilePreview } from '../../../api/operations/imports.ts';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import type { ImportChoices } from '../../../import/index.ts';
import { rich } from '../../../presentation/blocks.ts';
import { withChoices } from '../../../review/data/read-again.ts';
import { UserError } from '../../../user-error.ts';
import { counted } from '../../../words.ts';
import type { Client } from '../client.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import { archiveCommand, repeated, withWorkspace, type Options } from '../options.ts';
import { plainTable, print, warn, type Format } from '../output.ts';

interface ImportOptions extends Options {
  tag?: string[];
  template?: string;
  saveTemplate?: string;
  acceptRestatements?: boolean;
}

type Imported = ResultOf<'imports.commit'>['portfolios'][number];

/** An institution's own template applies unless another is named. */
async function templateChoices(client: Client, { template, institution }: ImportOptions): Promise<ImportChoices> {
  const found = (await client.call('templates.list', {})).find(({ name }) => name === (template ?? institution));
  if (template && !found) throw new UserError(`No import template is saved as "${template}".`);
  if (found) warn(`Reading with the template "${found.name}".`);
  return found?.choices ?? {};
}

function warnOfReading({ name: fileName, reading, portfolios }: FilePreview): void {
  reading?.how.forEach((sentence) => warn(`${fileName}: ${sentence}`));
  for (const { name, findings } of portfolios) {
    for (const [kind, message, days] of findings.rows.map((row) => row.map((cell) => rich(cell).text))) {
      // Doubts come last, as they stand in the workspace.
      if (kind !== 'Doubt') warn(`${name}: ${kind.toLowerCase()}: ${message}${days ? ` (${days})` : ''}`);
    }
  }
}

export function printImported(format: Format, portfolios: Imported[]): void {
  for (const { name, notes } of portfolios) notes.forEach((note) => warn(`${name}: ${note}`));
  const sheet = sheetOf<Imported>(
    'Import',
    {
      portfolio: (row) => row.name,
      file: (row) => row.fileName,
      status: (row) => row.status,
      days: (row) => row.days,
      from: (row) => row.firstDay,
      to: (row) => row.lastDay,
      days_added: (row) => row.daysAdded,
      cells_restated: (row) => row.cellsRestated,
    },
    portfolios,
  );
  print(format, sheet, () => plainTable(sheet));
}

export function rereadWords(importId: number | undefined, ...flags: string[]): string {
  return ['reread', importId, ...flags].filter(Boolean).join(' ');
}

export async function warnOfDoubts(client: Client, portfolios: Imported[]): Promise<void> {
  const portfolioIds = [...new Set(portfolios.map(({ portfolioId }) => portfolioId))];
  const doubted = (await client.call('doubts.list', { portfolioIds })).filter(({ open }) => open.length > 0);
  for (const { name, open } of doubted) {
    for (const { title, message, remedies, importId } of open) {
      const ways = remedies.map(({ label, flags }) => `${label}: ${rereadWords(importId, flags)}`);
      warn(`${name}: doubt: ${title}. ${message}${ways.length > 0 ? ` (${ways.join('; ')})` : ''}`);
    }
  }
  if (doubted.length > 0)
    warn(`In doubt: ${counted(doubted.length, 'portfolio')}. The command "doubts" shows how to settle that.`);
}

async function importFiles(client: Client, paths: string[], options: ImportOptions): Promise<void> {
  const { institution, portfolio, acceptRestatements } = options;
  const choices = withChoices(
    { portfolioName: portfolio, ...(await templateChoices(client, options)) },
    choicesFromFlags(options),
  );
  const ids = await Promise.all(paths.map((file) => client.upload(file)));
  const files = (await client.call('imports.gather', { ids })).map(({ id }) => ({ id, choices }));
  const template = options.saveTemplate ?? (options.template ? '' : institution);
  const input = { files, institution, tags: options.tag, only: portfolio, acceptRestatements, template };
  const { portfolios, readings } = await client.job('imports.commit', input, 'Reading').catch((error: unknown) => {
    if (!(error instanceof UserError) || error.code !== 'restatement') throw error;
    throw new UserError(`${error.message}\nTo accept them, add --accept-restatements.`);
  });
  readings.forEach(warnOfReading);
  printImported(options.format, portfolios);
  await warnOfDoubts(client, portfolios);
}

export function importCommand(): Command {
  return addImportFlags(archiveCommand('import', 'add files to the workspace, all or none', ['format', 'portfolio']))
    .argument('<files...>')
    .option('--tag <tag>', 'for new portfolios; repeat for more', repeated)
    .option('--template <name>', 'read with these saved choices (default: the institution’s)')
    .option('--save-template <name>', 'save the choices under this name (default: the institution’s)')
    .option('--accept-restatements', 'let the files change days that are already stored')
    .action((paths: string[], options: ImportOptions) =>
      withWorkspace({ ...options, create: true }, (client) => importFiles(client, paths, options)),
    );
}
