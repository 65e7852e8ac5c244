import { importCommand } from './import-command.ts';
import { importsCommand, doubtsCommand, rereadCommand, withdrawCommand } from './doubt-commands.ts';
import { portfolioCommand } from './portfolio-command.ts';

export const DATA_COMMANDS = [
  importCommand,
  importsCommand,
  doubtsCommand,
  rereadCommand,
  withdrawCommand,
  portfolioCommand,
];
