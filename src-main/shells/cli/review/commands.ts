import { exceptionsCommand, answersCommand } from './exception-commands.ts';
import { dayCommand } from './day-command.ts';
import { actionCommand } from './action-commands.ts';
import { commentCommand, signCommand, configurationCommand } from './run-note-commands.ts';
import { attachmentCommand } from './attachment-commands.ts';
import { reviewCommand } from './review-commands.ts';

export const REVIEW_COMMANDS = [
  reviewCommand,
  exceptionsCommand,
  answersCommand,
  dayCommand,
  actionCommand,
  attachmentCommand,
  commentCommand,
  signCommand,
  configurationCommand,
];
