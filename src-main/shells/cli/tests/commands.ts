import { testCommand } from './analysis-commands.ts';
import { diagnoseCommand } from './diagnose-command.ts';
import { runCommand, exampleCommand } from './run-commands.ts';
import { historyCommand, compareCommand } from './history-commands.ts';
import { modelsCommand } from './models-command.ts';
import { simulateCommand } from './simulate-command.ts';

export const TEST_COMMANDS = [
  testCommand,
  diagnoseCommand,
  runCommand,
  historyCommand,
  compareCommand,
  modelsCommand,
  simulateCommand,
  exampleCommand,
];
