import { reportCommand, exportCommand } from './document-commands.ts';
import { issuedCommand } from './issued-command.ts';

export const DOCUMENT_COMMANDS = [reportCommand, issuedCommand, exportCommand];
