// Flags that several commands share, and what they select.
import { Command, InvalidArgumentError, Option } from 'commander';
import iconv from 'iconv-lite';
import { parseLevel } from '../../import/index.ts';
import {
  BATTERY_NAMES,
  FAMILY_NAMES,
  parseConfiguration,
  type Configuration,
} from '../../analysis/configuration/configuration.ts';
import { RULES } from '../../analysis/measures/rules/rule-sets.ts';
import { RUN_LIMITS } from '../../analysis/configuration/limits.ts';
import { USUAL_MOST_THREADS } from '../../compute/pool.ts';
import { UserError } from '../../user-error.ts';
import { Client, readInput } from './client.ts';
import type { Format } from './output.ts';

export interface Options {
  format: Format;
  workspace?: string;
  portfolio?: string;
  institution?: string;
  user?: string;
  threads?: number;
  config?: string;
  saved?: string;
  battery?: Configuration['battery'];
  family?: string;
  screen?: boolean;
  simulations?: number;
  seed?: number;
  significance?: number;
  level?: number;
  tail?: Configuration['tail'];
  rules?: Configuration['rules'];
  details?: boolean;
  from?: string;
  to?: string;
  last?: number;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function decimal(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

export const ALL_ROWS = 1_000_000;

export const runNumber = wholeNumber(1, Number.MAX_SAFE_INTEGER);
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const FLAGS = {
  format: () => new Option('--format <format>', 'how to print').choices(['table', 'csv', 'json']).default('table'),
  portfolio: () => new Option('--portfolio <name>', 'only this portfolio'),
  threads: () =>
    new Option('--threads <n>', `that compute (default: one for each core, up to ${USUAL_MOST_THREADS})`).argParser(
      wholeNumber(1, RUN_LIMITS.threads),
    ),
  config: () => new Option('--config <file>', 'a JSON configuration, which the other flags override'),
  battery: () => new Option('--battery <name>', 'the set of tests (default: paper)').choices(BATTERY_NAMES),
  family: () => new Option('--family <name>', 'the tests behind the verdict (default: extended)').choices(FAMILY_NAMES),
  simulations: () =>
    new Option('--simulations <n>', 'null samples; 0 gives χ² p-values only (default: 65535)').argParser(
      wholeNumber(0, RUN_LIMITS.samples),
    ),
  seed: () => new Option('--seed <n>', 'of the simulation (default: 1)').argParser(wholeNumber(0, 2 ** 32 - 1)),
  significance: () => new Option('--significance <level>', 'at which to reject (default: 0.05)').argParser(decimal),
  level: () =>
    new Option('--level <level>', 'the VaR level, as 0.99, 99 or 1% (default: 0.99)').argParser((text) =>
      parseLevel(text),
    ),
  screen: () => new Option('--no-screen', 'keep days that the screen would flag as spurious'),
  tail: () =>
    new Option('--tail <tail>', 'which tail to test (default: losses)').choices(['losses', 'profits', 'both']),
  rules: () => new Option('--rules <rules>', 'whose count and multiplier lead (default: basel)').choices(RULES),
  details: () => new Option('--details', 'on a terminal, also print every test and note'),
  from: () => new Option('--from <date>', 'the first day, as YYYY-MM-DD'),
  to: () => new Option('--to <date>', 'the last day, as YYYY-MM-DD'),
  last: () => new Option('--last <days>', 'only the last days').argParser(runNumber),
};

type Flag = keyof typeof FLAGS;

export const TEST_FLAGS = Object.keys(FLAGS) as Flag[];

export function command(name: string, description: string, flags: Flag[]): Command {
  return flags.reduce((made, flag) => made.addOption(FLAGS[flag]()), new Command(name).description(description));
}

export function archiveCommand(name: string, description: string, flags: Flag[]): Command {
  return command(name, description, flags)
    .option('--workspace <file>', 'the workspace (default: the one in your data folder)')
    .option('--institution <name>', 'whose portfolios')
    .option('--user <name>', 'your name for the audit log');
}

export async function withClient(options: Options, use: (client: Client) => Promise<void>): Promise<void> {
  const client = new Client({ threads: options.threads, actor: options.user });
  try {
    await use(client);
  } finally {
    await client.application.close();
  }
}

/** Never from an argument, which other users and the shell's history can see. */
export async function secretFrom(variable: string, question: string): Promise<string> {
  const given = process.env[variable];
  if (given) return given;
  if (!process.stdin.isTTY) throw new UserError(`A passphrase is needed. Set ${variable}, or run this in a terminal.`);
  const { default: password } = await import('@inquirer/password');
  return password({ message: question }, { output: process.stderr });
}

export const PASSPHRASE_VARIABLE = 'SPECTRAL_BACKTEST_PASSPHRASE';

/** Only a command that adds to a workspace makes one, so that a mistyped name is not an empty archive. */
export function withWorkspace(
  options: Options & { create?: boolean },
  use: (client: Client, passphrase: string) => Promise<void>,
): Promise<void> {
  return withClient(options, async (client) => {
    const request = {
      path: options.workspace ?? client.application.defaultWorkspace,
      create: options.create ? ('if-absent' as const) : undefined,
    };
    let passphrase = process.env[PASSPHRASE_VARIABLE] ?? '';
    try {
      await client.call('workspace.open', { ...request, passphrase });
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'passphrase-needed') throw error;
      passphrase = await secretFrom(PASSPHRASE_VARIABLE, 'Passphrase');
      await client.call('workspace.open', { ...request, passphrase });
    }
    await use(client, passphrase);
  });
}

export async function namedPortfolio(client: Client, { portfolio, institution }: Options): Promise<number | undefined> {
  return portfolio === undefined
    ? undefined
    : (await client.call('portfolios.find', { name: portfolio, institution })).id;
}

export async function selectedPortfolios(client: Client, options: Options): Promise<number[]> {
  const named = await namedPortfolio(client, options);
  const ids = named ? [named] : await client.call('book.ids', { institution: options.institution, sort: 'name' });
  if (ids.length === 0)
    throw new UserError(
      `The workspace has no portfolio${options.institution ? ` of "${options.institution}"` : ''}. Import a file first.`,
    );
  return ids;
}

export async function savedConfiguration(client: Client, name: string): Promise<Configuration> {
  const saved = await client.call('configurations.list', {});
  const found = saved.find((one) => one.name === name);
  if (found) return found.configuration;
  throw new UserError(
    `No configuration is saved as "${name}". There ${saved.length > 0 ? `are: ${saved.map((one) => one.name).join(', ')}` : 'are none'}.`,
  );
}

export function configurationFile(client: Client, file: string): Promise<Configuration> {
  const bytes = readInput(file);
  // Windows PowerShell redirects to UTF-16.
  const contents = iconv.decode(bytes, bytes.includes(0) ? 'utf-16' : 'utf-8');
  return client.call('configurations.read', { name: file, contents });
}

/** `usual` holds where neither a file nor a saved configuration is named. */
export async function configurationFrom(
  client: Client,
  options: Options,
  usual = parseConfiguration({}),
): Promise<Configuration> {
  const { battery, family, simulations, seed, significance, level, tail, rules, from, to, last: lastDays } = options;
  let base = usual;
  if (options.config) base = await configurationFile(client, options.config);
  else if (options.saved) base = await savedConfiguration(client, options.saved);
  const given = (values: object): object =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  return parseConfiguration({
    ...base,
    ...given({ battery, family, simulations, seed, significance, level, tail, rules }),
    ...(level === 0.99 && { shortfallAtLevel: true }),
    stopEarly: base.stopEarly && simulations === undefined,
    period: { ...base.period, ...given({ from, to, lastDays }) },
    screen: { ...base.screen, enabled: base.screen.enabled && options.screen !== false },
  });
}
