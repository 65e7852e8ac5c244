import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { logDifference, type Difference } from './difference.ts';

/** A chain head as someone has copied it. Without its entry's number, any entry may have the hash. */
export interface PrintedHead {
  sequence?: number;
  hash: string;
}

/** Reads "12:3fa9…" as the window and `verify` print it, or the hash alone. A slip must not pass for a false history. */
export function readPrintedHead({ sequence, hash: text }: PrintedHead): PrintedHead {
  const [, number, hash] =
    /^(?:chainhead:?)?(?:(\d+):)?([\da-f]{64})\.?$/.exec(text.toLowerCase().replace(/[\s\p{Cf}]/gu, '')) ?? [];
  if (!hash) {
    throw new UserError(
      'A chain head is the 64 digits of a hash, which the log entry’s number and a colon may precede.',
    );
  }
  if (number && sequence && Number(number) !== sequence) {
    throw new UserError(`That chain head is of log entry ${number}, and entry ${sequence} was given beside it.`);
  }
  return { sequence: number ? Number(number) : sequence, hash };
}

export function printedHeadDifferences(store: Store, { sequence, hash }: PrintedHead): Difference[] {
  const found = store.one<{ sequence: number }>('SELECT sequence FROM audit_log WHERE hash = ?', hash);
  if (found && (sequence ?? found.sequence) === found.sequence) return [];
  const finding =
    sequence === undefined
      ? 'No log entry has the printed hash'
      : store.count('audit_log WHERE sequence = ?', sequence) > 0
        ? `Log entry ${sequence} does not have the printed hash`
        : `The log has no entry ${sequence}`;
  return [logDifference(`${finding}: this is not the history from which that report was printed.`)];
}
