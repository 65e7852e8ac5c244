// What a log entry did to the rows of the workspace, and how the entry writes that down.
import * as z from 'zod';
import { sha256 } from './hash.ts';
import { TABLES, type Table } from './tables.ts';

/** What an entry did to one row, as the row's hash before and after. Null is no row. */
export interface Effect {
  table: Table;
  id: number;
  before: string | null;
  /** Of a row in a block, only the start of its hash. */
  after: string | null;
  block?: Block;
}

/**
 * Data versions that one entry made in a row. A daily file makes one for each desk, and their full hashes would outweigh
 * its days. So one digest vouches for them all, and the start of each hash is kept to tell which row differs.
 */
export interface Block {
  ids: number[];
  digest: string;
}

const MARK_LENGTH = 8;

const row = { table: z.enum(TABLES), id: z.number() };
const writtenSchema = z.array(
  z.union([
    z.object({ ...row, before: z.string().nullable(), after: z.string().nullable() }),
    z.object({ ...row, marks: z.string(), digest: z.string() }),
  ]),
);

/** Part of the file format. `hashes` are in the order of the block's ids. */
export function digestOf(hashes: string[]): string {
  return sha256(hashes.join(''));
}

export function writeEffects(effects: Effect[]): string {
  const made = effects.filter(({ table, before }) => table === 'data_versions' && before === null);
  if (made.length < 2 || made.some(({ id }, place) => id !== made[0].id + place)) return JSON.stringify(effects);
  const hashes = made.map(({ after }) => String(after));
  const marks = hashes.map((hash) => hash.slice(0, MARK_LENGTH)).join('');
  const inBlock = new Set(made);
  return JSON.stringify([
    { table: made[0].table, id: made[0].id, marks, digest: digestOf(hashes) },
    ...effects.filter((effect) => !inBlock.has(effect)),
  ]);
}

/** An entry that has been garbled vouches for nothing. */
export function readEffects(json: string): Effect[] {
  try {
    return writtenSchema.parse(JSON.parse(json)).flatMap((written): Effect[] => {
      if (!('marks' in written)) return [written];
      const marks = written.marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g')) ?? [];
      const block = { ids: marks.map((_, place) => written.id + place), digest: written.digest };
      return marks.map((after, place) => ({ table: written.table, id: block.ids[place], before: null, after, block }));
    });
  } catch {
    return [];
  }
}

/** For a row in a block this finds accidents, and only the block's digest finds a forgery. */
export function leaves({ after, block }: Pick<Effect, 'after' | 'block'>, hash: string): boolean {
  return after === (block ? hash.slice(0, MARK_LENGTH) : hash);
}
