// What it takes to be started by `npm run cli` or `npm start`.
import type { Command } from 'commander';
import { UserError } from '../../user-error.ts';
import { listed } from '../../words.ts';

/** npm reads these flags of ours as short for settings of its own. */
const NPM_EXPANSIONS: Record<string, string> = {
  head: 'heading',
  replace: 'replace_registry_host',
  to: 'token_description',
};

export function startedByNpm(program: Command): boolean {
  const { npm_lifecycle_event: script = '', npm_package_name: name } = process.env;
  return ['cli', 'start'].includes(script) && name === program.name();
}

function flagsOf(command: Command): string[] {
  return [...command.options.flatMap(({ long }) => long ?? []), ...command.commands.flatMap(flagsOf)];
}

/** Without a `--` before them, and PowerShell drops that, npm keeps flags for itself and exports them as its settings. */
export function swallowedFlags(flags: string[], variables: NodeJS.ProcessEnv): string[] {
  return flags.filter((flag) => {
    const setting = flag.replace(/^--(no-)?/, '').replaceAll('-', '_');
    const value = variables[`npm_config_${setting}`] ?? variables[`npm_config_${NPM_EXPANSIONS[setting]}`];
    // `browser` and `yes` may be the user's own settings of npm. A command that misses `--yes` refuses by itself.
    return flag.startsWith('--no-') ? value === '' : Boolean(value) && flag !== '--yes';
  });
}

export function refuseSwallowedFlags(command: Command): void {
  const swallowed = swallowedFlags([...new Set(flagsOf(command))], process.env);
  if (swallowed.length === 0) return;
  throw new UserError(
    `npm kept ${listed(swallowed, Infinity)} for itself, so nothing was done. ` +
      `This form works in every shell: node scripts/cli.js ${command.name()} …`,
  );
}
