import { verifyCommand, backupCommand, logCommand, passphraseCommand } from './trust-commands.ts';

export const TRUST_COMMANDS = [verifyCommand, backupCommand, logCommand, passphraseCommand];
