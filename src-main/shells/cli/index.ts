import { Command, CommanderError } from 'commander';
import { applicationVersion } from '../../package-files.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { writeTinyPValuesInFull } from '../../words.ts';
import { actionCommand } from './action-commands.ts';
import { regulatoryCommand, testCommand } from './analysis-commands.ts';
import { bookCommand } from './book-test-command.ts';
import { exportCommand, reportCommand } from './document-commands.ts';
import { doubtsCommand, importsCommand, rereadCommand, withdrawCommand } from './doubt-commands.ts';
import { answersCommand, exceptionsCommand } from './exception-commands.ts';
import { importCommand } from './import-command.ts';
import { issuedCommand } from './issued-command.ts';
import { modelsCommand } from './models-command.ts';
import { refuseSwallowedFlags, startedByNpm } from './npm-script.ts';
import { openCommand } from './open-window.ts';
import { warn } from './output.ts';
import * as review from './review-commands.ts';
import * as runs from './run-commands.ts';
import { simulateCommand } from './simulate-command.ts';
import * as trust from './trust-commands.ts';

const GROUPS: Record<string, (() => Command)[]> = {
  'The window:': [openCommand],
  'Without a workspace:': [testCommand, regulatoryCommand, simulateCommand],
  'The archive:': [
    importCommand,
    importsCommand,
    withdrawCommand,
    runs.runCommand,
    runs.listCommand,
    runs.historyCommand,
    runs.compareCommand,
    modelsCommand,
    bookCommand,
    reportCommand,
    issuedCommand,
    exportCommand,
    runs.exampleCommand,
  ],
  'Reviewing:': [
    doubtsCommand,
    rereadCommand,
    review.portfolioCommand,
    exceptionsCommand,
    answersCommand,
    review.dayCommand,
    actionCommand,
    review.commentCommand,
    review.signCommand,
    review.configurationCommand,
  ],
  'Trust:': [trust.verifyCommand, trust.backupCommand, trust.logCommand, trust.passphraseCommand],
};

/** Refusals that are the machine's doing, and not the input's. */
const NOT_BAD_INPUT = ['busy', 'disk-full', 'disk-failure', 'cancelled'];

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  warn(messageOf(error));
  return error instanceof UserError && !NOT_BAD_INPUT.includes(error.code) ? 2 : 1;
}

const program = new Command('spectral-backtest')
  .description('Backtests risk models with Gordy and McNeil’s spectral tests. With no command it opens the window.')
  .version(applicationVersion())
  .exitOverride();
for (const [group, commands] of Object.entries(GROUPS)) {
  for (const make of commands) program.addCommand(make().helpGroup(group).exitOverride());
}

// Scripts read piped tables, so those keep every digit. The window and reports are always for people.
program.hook('preSubcommand', (_, command) =>
  writeTinyPValuesInFull(!process.stdout.isTTY && !['open', 'report'].includes(command.name())),
);
// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

const typed = process.argv.slice(2);
const opensWindow = typed.length === 0 || /^--(workspace|loopback|no-browser)/.test(typed[0]);
const words = opensWindow ? ['open', ...typed] : typed;
try {
  if (startedByNpm(program)) {
    // npm runs a script in the package's folder, but file names are meant from where it was typed.
    process.chdir(process.env.INIT_CWD ?? '.');
    const command = program.commands.find((known) => known.name() === words[0]);
    if (command) refuseSwallowedFlags(command);
  }
  await program.parseAsync(words, { from: 'user' });
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
