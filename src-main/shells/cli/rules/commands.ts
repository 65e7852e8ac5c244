import { regulatoryCommand } from './regulatory-command.ts';

export const RULE_COMMANDS = [regulatoryCommand];
