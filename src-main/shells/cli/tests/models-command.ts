import type { Command } from 'commander';
import type { Compared } from '../../../api/operations/models.ts';
import { sheetOf, type Value } from '../../../export/sheets.ts';
import { chosenFile } from '../chosen-file.ts';
import { addImportFlags } from '../data/import-flags.ts';
import { archiveCommand, configurationFrom, withClient, withWorkspace, type Options } from '../options.ts';
import { print, warn, type Format } from '../output.ts';

const COLUMNS: Record<string, (row: Compared['rows'][number]) => Value> = {
  desk: (row) => row.desk,
  model: (row) => row.model,
  days: (row) => row.days,
  exceptions: (row) => row.exceptions,
  p_verdict: (row) => row.verdict?.pValue.value ?? null,
  tick_loss: (row) => row.tick?.loss ?? null,
  tick_z: (row) => row.tick?.z ?? null,
  tick_p: (row) => row.tick?.pValue ?? null,
  fz0_loss: (row) => row.fz0?.loss ?? null,
  fz0_z: (row) => row.fz0?.z ?? null,
  fz0_p: (row) => row.fz0?.pValue ?? null,
};

function printCompared(format: Format, { rows, blocks, notes, failures }: Compared): void {
  if (format !== 'table') notes.forEach(warn);
  print(format, sheetOf('Models', COLUMNS, rows), () => blocks);
  failures.forEach(warn);
  if (failures.length > 0) process.exitCode = 2;
}

export function modelsCommand(): Command {
  const flags = ['format', 'portfolio', 'config', 'level', 'from', 'to', 'last'] as const;
  const verdictFlags = ['screen', 'simulations', 'seed', 'significance', 'threads'] as const;
  return addImportFlags(
    archiveCommand('models', 'compare each desk’s models, in a file or in the workspace', [...flags, ...verdictFlags]),
  )
    .argument('[file]')
    .option('--benchmarks', 'add two historical simulations, built from the desk’s own P&L')
    .action((file: string | undefined, options: Options & { benchmarks?: boolean }) =>
      (file === undefined ? withWorkspace : withClient)(options, async (client) => {
        const configuration = await configurationFrom(client, options);
        const request = { only: options.portfolio, configuration, benchmarks: options.benchmarks ?? false };
        if (file === undefined) {
          const ids = await client.call('book.ids', { institution: options.institution, sort: 'name' });
          return printCompared(options.format, await client.job('models.stored', { ...request, ids }, 'Comparing'));
        }
        const input = { ...request, file: await chosenFile(client, file, options) };
        const compared = await client.job('models.inFile', input, 'Comparing');
        compared.how.forEach(warn);
        printCompared(options.format, compared);
      }),
    );
}
