import { SvelteMap } from 'svelte/reactivity';
import type { Explanation } from '../../../src-main/review/exceptions/causes.ts';
import { messageOf, call, type ResultOf } from '../../lib/api.ts';
import { notify } from '../../lib/activity.svelte.ts';

export type Row = ResultOf<'exceptions.list'>['rows'][number];

/** Typed and not yet saved, by reference. They outlive the screen, so that a look at the desk loses nothing. */
const drafts = new SvelteMap<string, Explanation>();

export function isExplained({ cause, text }: Explanation): boolean {
  return cause !== null && text.trim() !== '';
}

/** The rows as they were loaded, with what has been saved since. A saved row stays in place, to be corrected. */
export class Worklist {
  readonly #saved = new SvelteMap<string, Explanation>();

  stored(row: Row): Explanation {
    return this.#saved.get(row.reference) ?? { cause: row.cause, text: row.text };
  }

  shown(row: Row): Explanation {
    return drafts.get(row.reference) ?? this.stored(row);
  }

  isUnsaved(row: Row): boolean {
    const [draft, stored] = [drafts.get(row.reference), this.stored(row)];
    return draft !== undefined && (draft.cause !== stored.cause || draft.text !== stored.text);
  }

  edit(row: Row, changes: Partial<Explanation>): void {
    drafts.set(row.reference, { ...this.shown(row), ...changes });
  }

  /** Counts as saved at once, so that the next row can be typed. If it fails, the words return as a draft. */
  async save(rows: Row[], explanation: Explanation): Promise<void> {
    for (const { reference } of rows) {
      this.#saved.set(reference, explanation);
      drafts.delete(reference);
    }
    try {
      const days = rows.map(({ portfolioId, day }) => ({ portfolioId, day }));
      await call('days.explain', { days, ...explanation });
    } catch (error) {
      for (const { reference } of rows) {
        this.#saved.delete(reference);
        drafts.set(reference, explanation);
      }
      notify(`The explanation of ${rows[0].portfolioName} on ${rows[0].day} was not saved. ${messageOf(error)}`, true);
    }
  }
}
