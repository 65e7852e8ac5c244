import { type Command } from 'commander';
import type { ResultOf } from '../../../api/operations/index.ts';
import { sheetOf } from '../../../export/sheets.ts';
import type { ImportChoices } from '../../../import/index.ts';
import { rich } from '../../../presentation/blocks.ts';
import { notesOnce } from '../../../presentation/data/change-sentences.ts';
import type { FilePreview } from '../../../presentation/data/import-preview.ts';
import { withChoices } from '../../../review/data/choices.ts';
import { sameInstitution } from '../../../workspace/institution-key.ts';
import { UserError } from '../../../user-error.ts';
import { warnOfAssumptions } from '../assumptions.ts';
import type { Client } from '../client.ts';
import { addDeskFlags, deskAnswers, deskChoicesFrom, type DeskOptions } from './desk-flags.ts';
import { warnOfDoubts } from './doubt-words.ts';
import { addImportFlags, choicesFromFlags } from './import-flags.ts';
import { archiveCommand, repeated, withWorkspace, type Options } from '../options.ts';
import { plainTable, print, warn, type Format } from '../output.ts';

interface ImportOptions extends Options, DeskOptions {
  afresh?: boolean;
  tag?: string[];
  template?: string;
  saveTemplate?: string;
  acceptRestatements?: boolean;
}

type Imported = ResultOf<'imports.commit'>['portfolios'][number];

/** An institution's name needs no template: it stands for the way in which that institution's files are read. */
async function templateChoices(
  client: Client,
  { template, institution = '' }: ImportOptions,
): Promise<ImportChoices | null> {
  if (template === undefined) return null;
  const templates = await client.call('templates.list', {});
  const found =
    templates.find(({ name }) => name === template) ?? templates.find(({ name }) => sameInstitution(name, template));
  if (found) warn(`Reading with the template "${found.name}".`);
  else if (!(await client.call('portfolios.list', {})).some((one) => sameInstitution(one.institution, template))) {
    throw new UserError(`No import template is saved as "${template}".`);
  } else if (!sameInstitution(template, institution))
    return client.call('templates.ofInstitution', { institution: template });
  return found?.choices ?? null;
}

function warnOfReading({ name: fileName, reading, portfolios, earlier }: FilePreview): void {
  const taken = earlier.taken ? [`${earlier.taken} To read it without that, add --afresh.`] : [];
  for (const sentence of [...taken, ...earlier.offers.map(({ message }) => message), ...(reading?.how ?? [])]) {
    warn(`${fileName}: ${sentence}`);
  }
  for (const { name, findings } of portfolios) {
    for (const [kind, message, days] of findings.rows.map((row) => row.map((cell) => rich(cell).text))) {
      // Doubts come last, as they stand in the workspace.
      if (kind !== 'Doubt') warn(`${name}: ${kind.toLowerCase()}: ${message}${days ? ` (${days})` : ''}`);
    }
  }
}

export function printImported(format: Format, portfolios: Imported[]): void {
  notesOnce(portfolios).forEach((note) => warn(note));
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

async function importFiles(client: Client, paths: string[], options: ImportOptions): Promise<void> {
  const { institution, portfolio, acceptRestatements, saveTemplate } = options;
  const template = await templateChoices(client, options);
  const choices = withChoices({ portfolioName: portfolio, ...template }, choicesFromFlags(options));
  const how = { choices, desks: deskChoicesFrom(options), afresh: options.afresh || template !== null };
  const ids = await Promise.all(paths.map((file) => client.upload(file)));
  const files = (await client.call('imports.gather', { ids })).map(({ id }) => ({ id, ...how }));
  const input = { files, institution, tags: options.tag, only: portfolio, acceptRestatements, template: saveTemplate };
  const { portfolios, readings, firstOf } = await client
    .job('imports.commit', input, 'Reading')
    .catch(async (error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      if (error.code === 'restatement')
        throw new UserError(`${error.message}\nTo accept them, add --accept-restatements.`);
      if (error.code !== 'desk-question') throw error;
      const { plan } = await client.job('imports.preview', { files, institution }, 'Reading');
      throw new UserError(plan ? deskAnswers(plan.questions) : error.message);
    });
  readings.forEach(warnOfReading);
  printImported(options.format, portfolios);
  for (const name of firstOf) await warnOfAssumptions(client, name);
  await warnOfDoubts(client, portfolios);
}

export function importCommand(): Command {
  const command = archiveCommand('import', 'add files to the workspace, all or none', ['format', 'portfolio']);
  return addImportFlags(addDeskFlags(command))
    .argument('<files...>')
    .option('--tag <tag>', 'add it to the files’ portfolios; repeat for more', repeated)
    .option('--template <name>', 'read with these saved choices')
    .option('--afresh', 'take over no choice from the last file of the same form')
    .option('--save-template <name>', 'save the choices under this name')
    .option('--accept-restatements', 'let the files change days that are already stored')
    .action((paths: string[], options: ImportOptions) =>
      withWorkspace({ ...options, create: true }, (client) => importFiles(client, paths, options)),
    );
}
