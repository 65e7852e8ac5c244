import { Option, type Command } from 'commander';
import { ASSUMPTION_NAMES, type Assumption } from '../../portfolio/assumptions.ts';
import type { ShownAssumptions } from '../../presentation/assumptions.ts';
import { heading, paragraph, table, type Block } from '../../presentation/blocks.ts';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';
import type { Client } from './client.ts';
import { archiveCommand, withWorkspace, type Options } from './options.ts';
import { print, warn } from './output.ts';

interface AssumptionOptions extends Options {
  confirm?: (Assumption | 'all')[];
  takeBack?: Assumption;
  reference?: string;
}

/** States in one line what was assumed of an institution's files and is still unconfirmed. */
export async function warnOfAssumptions(client: Client, institution = ''): Promise<void> {
  for (const { line } of await client.call('assumptions.list', { institution }))
    if (line) warn(`${line} The command "assumptions" records the answer.`);
}

function blocksOf({ institution, assumed }: ShownAssumptions): Block[] {
  const rows = assumed.map(({ name, sentence, confirmation }) => [name, sentence, confirmation || 'Not yet']);
  return [...(institution ? [heading(institution)] : []), table(['Assumption', 'What is assumed', 'Confirmed'], rows)];
}

async function record(client: Client, { institution, confirm, takeBack, reference }: AssumptionOptions): Promise<void> {
  const all = await client.call('assumptions.list', { institution });
  if (all.length === 0)
    throw new UserError(`Nothing was assumed of ${institution ? `the files of "${institution}"` : 'any file'}.`);
  if (all.length > 1)
    throw new UserError(`Say which bank, with --institution: ${listed(all.map((one) => `"${one.institution}"`))}.`);
  const [own] = all;
  if (takeBack) return client.call('assumptions.takeBack', { institution: own.institution, name: takeBack });
  const names = (confirm ?? []).flatMap((name) => (name === 'all' ? own.assumed.map((one) => one.name) : name));
  await client.call('assumptions.confirm', { institution: own.institution, names, reference });
}

export function assumptionsCommand(): Command {
  return archiveCommand('assumptions', 'list what was assumed of a bank’s files, or record that it has confirmed it', [
    'format',
  ])
    .addOption(
      new Option('--confirm <names...>', 'the bank has confirmed these')
        .choices([...ASSUMPTION_NAMES, 'all'])
        .conflicts('takeBack'),
    )
    .option('--reference <text>', 'the letter or message in which it did, for the log')
    .addOption(new Option('--take-back <name>', 'take a confirmation back').choices(ASSUMPTION_NAMES))
    .action((options: AssumptionOptions) =>
      withWorkspace(options, async (client) => {
        if (options.confirm ?? options.takeBack) await record(client, options);
        const all = await client.call('assumptions.list', { institution: options.institution });
        const rows = all.flatMap(({ institution, assumed }) =>
          assumed.map(({ name, sentence, confirmation }) => [
            institution,
            name,
            sentence,
            confirmation ? 'yes' : 'no',
            confirmation,
          ]),
        );
        const columns = ['institution', 'assumption', 'text', 'confirmed', 'record'];
        print(options.format, { name: 'Assumptions', columns, rows }, () =>
          all.length > 0 ? all.flatMap(blocksOf) : [paragraph('Nothing was assumed.')],
        );
      }),
    );
}
