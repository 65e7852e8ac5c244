import { capitalised } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { BEFORE_FIRST_ENTRY, entryHash, lastSequenceIssued, type ChainHead, type LogRow } from '../ledger/chain.ts';
import { digestOf, leaves, readEffects, type Block, type Effect } from '../ledger/effects.ts';
import { rowNoun, TABLES, type Table } from '../ledger/tables.ts';
import { logDifference, ofPortfolio, type Difference } from './difference.ts';

/** A row as the log last saw it. */
export interface Expected extends Pick<Effect, 'id' | 'after' | 'block'> {
  sequence: number;
  sentence: string;
  portfolioId: number | null;
}

/** Walks the log, checks the chain, and works out which rows the file should hold. */
export class Replay {
  head: ChainHead = BEFORE_FIRST_ENTRY;
  entries = 0;
  readonly expected = Object.fromEntries(TABLES.map((table) => [table, new Map()])) as Record<
    Table,
    Map<number, Expected>
  >;
  readonly #store: Store;
  readonly #differences: Difference[];
  /** By block and id, the full hashes that have been seen of its rows. */
  readonly #seen = new WeakMap<Block, Map<number, string>>();

  constructor(store: Store, differences: Difference[]) {
    this.#store = store;
    this.#differences = differences;
  }

  /** Takes in the entries made since the last call, by this process or another. */
  catchUp(): void {
    const after = this.entries === 0 ? -Infinity : this.head.sequence;
    for (const entry of this.#store.all<LogRow>(
      'SELECT * FROM audit_log WHERE sequence > ? ORDER BY sequence',
      after,
    )) {
      this.#checkLink(entry);
      for (const effect of readEffects(entry.effects)) this.#apply(entry, effect);
      this.head = { sequence: entry.sequence, hash: entry.hash };
      this.entries++;
    }
  }

  /** No later entry points at the last ones, so their removal has a check of its own. */
  checkEnd(): void {
    this.#reportGapBefore(Math.max(lastSequenceIssued(this.#store), 1) + 1);
  }

  /** Whether a row has the hash that the log expects. A block is held to its digest once all its rows have been seen. */
  confirm(expected: Expected, hash: string): boolean {
    const { id, block, sequence, sentence, portfolioId } = expected;
    if (!leaves(expected, hash)) return false;
    if (!block) return true;
    const seen = (this.#seen.get(block) ?? new Map<number, string>()).set(id, hash);
    this.#seen.set(block, seen);
    if (seen.size === block.ids.length && digestOf(block.ids.map((each) => seen.get(each) ?? '')) !== block.digest) {
      const message = `One of the data versions differs from what log entry ${sequence} recorded, which reads: ${sentence}`;
      this.#differences.push({ kind: 'stored', message, portfolioId });
    }
    return true;
  }

  #checkLink(entry: LogRow): void {
    const { sequence } = entry;
    if (entryHash(entry) !== entry.hash) {
      this.#differences.push(logDifference(`Log entry ${sequence} has been altered.`));
    } else if (sequence <= this.head.sequence + 1 && entry.previous_hash !== this.head.hash) {
      const message = `Log entry ${sequence} does not follow from log entry ${this.head.sequence}: one of them has been rewritten.`;
      this.#differences.push(logDifference(message));
    }
    this.#reportGapBefore(sequence);
  }

  #reportGapBefore(sequence: number): void {
    const [first, last] = [this.head.sequence + 1, sequence - 1];
    if (first > last) return;
    const subject = first === last ? `Log entry ${first} is` : `Log entries ${first} to ${last} are`;
    this.#differences.push(logDifference(`${subject} missing.`));
  }

  #apply({ sequence, sentence, portfolio_id: portfolioId }: LogRow, effect: Effect): void {
    const { table, id, before, after, block } = effect;
    const rows = this.expected[table];
    const last = rows.get(id);
    if (last && before !== null ? !this.confirm(last, before) : last || before !== null) {
      const subject = capitalised(rowNoun(table)) + ofPortfolio(this.#store, portfolioId);
      const message = `${subject} had been altered before log entry ${sequence}, which reads: ${sentence}`;
      this.#differences.push({ kind: 'stored', message, portfolioId });
    }
    if (after === null) rows.delete(id);
    else rows.set(id, { id, after, block, sequence, sentence, portfolioId });
  }
}
