import { eligibilityCommand } from './eligibility-command.ts';
import { regulatoryCommand } from './regulatory-command.ts';
import { rulesCommand } from './rules-command.ts';

export const RULE_COMMANDS = [regulatoryCommand, eligibilityCommand, rulesCommand];
