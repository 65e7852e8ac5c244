import { Command } from 'commander';
import { applicationVersion } from '../../package-files.ts';
import { openCommand } from './open-window.ts';
import { DATA_COMMANDS } from './data/commands.ts';
import { TEST_COMMANDS } from './tests/commands.ts';
import { RULE_COMMANDS } from './rules/commands.ts';
import { BOOK_COMMANDS } from './book/commands.ts';
import { REVIEW_COMMANDS } from './review/commands.ts';
import { DOCUMENT_COMMANDS } from './documents/commands.ts';
import { TRUST_COMMANDS } from './trust/commands.ts';

const GROUPS: Record<string, (() => Command)[]> = {
  'The window:': [openCommand],
  'Data:': DATA_COMMANDS,
  'Testing:': TEST_COMMANDS,
  'The rules:': RULE_COMMANDS,
  'The book:': BOOK_COMMANDS,
  'Reviewing:': REVIEW_COMMANDS,
  'Documents:': DOCUMENT_COMMANDS,
  'Trust:': TRUST_COMMANDS,
};

export function makeProgram(): Command {
  const program = new Command('spectral-backtest')
    .description('Backtests risk models with Gordy and McNeil’s spectral tests. With no command it opens the window.')
    .version(applicationVersion())
    .exitOverride();
  for (const [group, commands] of Object.entries(GROUPS)) {
    for (const make of commands) program.addCommand(make().helpGroup(group).exitOverride());
  }

  return program;
}
