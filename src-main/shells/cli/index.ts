import { CommanderError } from 'commander';
import { failureOf } from '../../api/jobs.ts';
import { fileError } from '../../api/private-file.ts';
import { keepHeapSmall } from '../../compute/small-heap.ts';
import { writeTinyPValuesInFull } from '../../words.ts';
import { refuseSwallowedFlags, startedByNpm } from './npm-script.ts';
import { warn } from './output.ts';
import { makeProgram } from './program.ts';

/** Refusals that are the machine's doing or ours, and not the input's. */
const NOT_BAD_INPUT = ['busy', 'disk-full', 'disk-failure', 'cancelled', 'internal'];

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { message, code } = failureOf(error);
  warn(message);
  return NOT_BAD_INPUT.includes(code) ? 1 : 2;
}

const program = makeProgram();

// A simulation holds no data, and its time is mostly that of starting.
program.hook('preSubcommand', (_, command) => {
  if (command.name() !== 'simulate') keepHeapSmall();
});
// Scripts read piped tables, so those keep every digit. The window and reports are always for people.
program.hook('preSubcommand', (_, command) =>
  writeTinyPValuesInFull(!process.stdout.isTTY && !['open', 'report'].includes(command.name())),
);
// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(
    error.code === 'EPIPE' ? 0 : Math.min(1, exitStatusOf(fileError(error, 'The output cannot be written'))),
  ),
);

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
