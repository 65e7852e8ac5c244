import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Explanation } from '../../../src-main/review/exceptions/causes.ts';
import { messageOf, callAhead, type ResultOf } from '../../lib/api.ts';
import { notify } from '../../lib/activity.svelte.ts';
import { session } from '../../lib/session.svelte.ts';
import { guardUnsaved } from '../../lib/unsaved.ts';

export type Row = ResultOf<'exceptions.list'>['rows'][number];

/** Typed and not yet saved, by reference. They outlive the screen, so that a look at the desk loses nothing. */
const drafts = new SvelteMap<string, Explanation>();

let savesUnderWay = 0;

guardUnsaved(() => drafts.size > 0 || savesUnderWay > 0);

/** Worked on during this visit. They stay in the list when it loads again, so that the form stays on its exception. */
export const worked = new SvelteSet<string>();

/** The references that the list must hold even if they are explained. */
export function keptReferences(): string[] {
  return [...worked, ...drafts.keys()];
}

export function isBlank({ cause, text }: Explanation): boolean {
  return cause === null && text.trim() === '';
}

export function isExplained({ cause, text }: Explanation): boolean {
  return cause !== null && text.trim() !== '';
}

/** The rows as they were loaded, with what has been saved since. A saved row stays in place, to be corrected. */
export class Worklist {
  readonly #saved = new SvelteMap<string, Explanation>();
  readonly #isLoading: () => boolean;

  constructor(isLoading: () => boolean) {
    this.#isLoading = isLoading;
  }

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
    worked.add(row.reference);
    if (!this.isUnsaved(row)) this.discard(row);
  }

  discard(row: Row): void {
    drafts.delete(row.reference);
  }

  /** Counts as saved at once, so that the next row can be typed. If it fails, the words return as a draft. */
  async save(row: Row, alsoFor: Row[], explanation: Explanation): Promise<void> {
    const rows = [row, ...alsoFor];
    for (const { reference } of rows) {
      this.#saved.set(reference, explanation);
      drafts.delete(reference);
      worked.add(reference);
    }
    savesUnderWay++;
    // A list that is on its way lacks this explanation, so it is asked for again.
    if (this.#isLoading()) session.revision++;
    try {
      const [first, ...others] = rows.map(({ portfolioId, day }) => ({ portfolioId, day }));
      const stored = await callAhead('days.explain', { days: [first], alsoFor: others, ...explanation });
      // Another desk's answer has arrived meanwhile, and was left as it is.
      if (stored.length < rows.length) session.revision++;
    } catch (error) {
      for (const { reference } of rows) {
        this.#saved.delete(reference);
        drafts.set(reference, explanation);
      }
      notify(`The explanation of ${rows[0].portfolioName} on ${rows[0].day} was not saved. ${messageOf(error)}`, true);
    } finally {
      savesUnderWay--;
    }
  }
}
