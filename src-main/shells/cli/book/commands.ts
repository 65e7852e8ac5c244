import { listCommand } from './list-command.ts';
import { bookCommand } from './book-test-command.ts';

export const BOOK_COMMANDS = [listCommand, bookCommand];
