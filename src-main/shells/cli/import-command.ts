import { type Command } from 'commander';
import { rich } from '../../presentation/blocks.ts';
import { sheetOf } from '../../export/sheets.ts';
import type { ImportChoices } from '../../import/index.ts';
import { UserError } from '../../user-error.ts';
import type { Client } from './client.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import { archiveCommand, repeated, withWorkspace, type Options } from './options.ts';
import { plainTable, print, warn } from './output.ts';

interface ImportOptions extends Options {
  tag?: string[];
  template?: string;
  saveTemplate?: string;
  acceptRestatements?: boolean;
}

/** An institution's own template applies unless another is named. */
async function templateChoices(client: Client, { template, institution }: ImportOptions): Promise<ImportChoices> {
  const found = (await client.call('templates.list', {})).find(({ name }) => name === (template ?? institution));
  if (template && !found) throw new UserError(`No import template is saved as "${template}".`);
  if (found) warn(`Reading with the template "${found.name}".`);
  return found?.choices ?? {};
}

async function importFiles(client: Client, paths: string[], options: ImportOptions): Promise<void> {
  const { institution, portfolio, acceptRestatements } = options;
  const choices = {
    portfolioName: portfolio,
    ...(await templateChoices(client, options)),
    ...choicesFromFlags(options),
  };
  const files = await Promise.all(paths.map(async (file) => ({ id: await client.upload(file), choices })));
  const template = options.saveTemplate ?? (options.template ? '' : institution);
  const input = { files, institution, tags: options.tag, only: portfolio, acceptRestatements, template };
  const { portfolios, readings } = await client.job('imports.commit', input, 'Reading').catch((error: unknown) => {
    if (!(error instanceof UserError) || error.code !== 'restatement') throw error;
    throw new UserError(`${error.message}\nTo accept them, add --accept-restatements.`);
  });
  for (const file of readings) {
    file.reading?.how.forEach((sentence) => warn(`${file.name}: ${sentence}`));
    for (const { name, findings } of file.portfolios) {
      for (const [kind, message, days] of findings.rows.map((row) => row.map((cell) => rich(cell).text))) {
        warn(`${name}: ${kind.toLowerCase()}: ${message}${days ? ` (${days})` : ''}`);
      }
    }
  }
  for (const { name, notes } of portfolios) notes.forEach((note) => warn(`${name}: ${note}`));
  const sheet = sheetOf<(typeof portfolios)[number]>(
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
  print(options.format, sheet, () => plainTable(sheet));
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
