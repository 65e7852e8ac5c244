import { exceptionsCommand, answersCommand } from './exception-commands.ts';
import { dayCommand } from './day-command.ts';
import { actionCommand } from './action-commands.ts';
import { commentCommand, signCommand, configurationCommand } from './review-commands.ts';

export const REVIEW_COMMANDS = [
  exceptionsCommand,
  answersCommand,
  dayCommand,
  actionCommand,
  commentCommand,
  signCommand,
  configurationCommand,
];
