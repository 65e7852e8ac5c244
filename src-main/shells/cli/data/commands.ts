import { assumptionsCommand } from '../assumptions.ts';
import { importCommand } from './import-command.ts';
import { doubtsCommand } from './doubt-commands.ts';
import { importsCommand, rereadCommand, withdrawCommand } from './file-commands.ts';
import { portfolioCommand } from './portfolio-command.ts';

export const DATA_COMMANDS = [
  importCommand,
  importsCommand,
  doubtsCommand,
  assumptionsCommand,
  rereadCommand,
  withdrawCommand,
  portfolioCommand,
];
