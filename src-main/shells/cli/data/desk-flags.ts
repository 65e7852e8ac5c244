// Saying which portfolio a file's desk belongs to.
import type { Command } from 'commander';
import { UserError } from '../../../user-error.ts';
import type { DeskChoice, DeskQuestion } from '../../../workspace/index.ts';
import { repeated } from '../options.ts';

export interface DeskOptions {
  map?: string[];
  new?: string[];
  leaveOut?: string[];
}

export function addDeskFlags(command: Command): Command {
  return command
    .option(
      '--map <name=portfolio>',
      'a desk or model of the files continues this portfolio; repeat for more',
      repeated,
    )
    .option('--new <name>', 'a desk or model of the files is a new one; repeat for more', repeated)
    .option('--leave-out <name>', 'do not import this desk or model; repeat for more', repeated);
}

export function deskChoicesFrom({ map = [], new: fresh = [], leaveOut = [] }: DeskOptions): Record<string, DeskChoice> {
  const mapped = map.map((text) => {
    const [, name, into] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    if (!name) throw new UserError(`--map "${text}" is not NAME=PORTFOLIO.`);
    return [name, { into }];
  });
  return Object.fromEntries([
    ...mapped,
    ...fresh.map((name) => [name, 'new']),
    ...leaveOut.map((name) => [name, 'leave-out']),
  ]);
}

export function deskAnswers(questions: DeskQuestion[]): string {
  const lines = questions.map(({ name, message, candidates }) => {
    const answers = [...candidates.map((known) => `--map "${name}=${known.name}"`), `--new "${name}"`];
    return `${message} Answer with ${answers.join(', or ')}.`;
  });
  return [...lines, 'Nothing has been imported.'].join('\n');
}
