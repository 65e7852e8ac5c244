import { UserError } from '../../user-error.ts';
import { notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { record, type LogAction } from '../ledger/entry.ts';
import { getPortfolio, titleOf } from '../portfolios.ts';
import { folded, line, required, requiredLine } from '../text.ts';

interface OnRun {
  id: number;
  runId: number;
  at: string;
  actor: string;
}

export interface RunComment extends OnRun {
  text: string;
}

export interface NewSignOff {
  preparer: string;
  /** Empty while the run awaits review. */
  reviewer: string;
  conclusion: string;
}

export type SignOff = OnRun & NewSignOff;

/** Case, accents, punctuation and the order of the words do not make another person. */
export function refuseSamePerson(preparer: string, reviewer: string): void {
  const [first, second] = [preparer, reviewer].map((name) =>
    (folded(name).match(/[\p{L}\p{N}]+/gu) ?? [name]).sort().join(' '),
  );
  if (first === second) throw new UserError(`The reviewer must be another person than the preparer, ${preparer}.`);
}

/** What people add to a run. Nothing here alters the run, and nothing is taken back. */
export class RunNotes {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  addComment(runId: number, text: string): RunComment {
    const fields = { text: required(text, 'A comment') };
    return {
      ...this.#append('run_comments', 'run-comment', runId, fields, (run) => `Commented on ${run}.`),
      ...fields,
    };
  }

  /** Oldest first. */
  comments(runId: number): RunComment[] {
    return this.#store.all(
      'SELECT id, run_id AS runId, at, actor, text FROM run_comments WHERE run_id = ? ORDER BY id',
      runId,
    );
  }

  signOff(runId: number, signOff: NewSignOff): SignOff {
    const fields = {
      preparer: requiredLine(signOff.preparer, 'The preparer'),
      reviewer: line(signOff.reviewer),
      conclusion: required(signOff.conclusion, 'The conclusion'),
    };
    refuseSamePerson(fields.preparer, fields.reviewer);
    const review = fields.reviewer === '' ? 'with no reviewer' : `reviewed by ${fields.reviewer}`;
    const sentence = (run: string): string => `Signed off ${run}: prepared by ${fields.preparer}, ${review}.`;
    return { ...this.#append('sign_offs', 'sign-off', runId, fields, sentence), ...fields };
  }

  /** Oldest first. The last is in force. */
  signOffs(runId: number): SignOff[] {
    return this.#store.all(
      'SELECT id, run_id AS runId, at, actor, preparer, reviewer, conclusion FROM sign_offs WHERE run_id = ? ORDER BY id',
      runId,
    );
  }

  #append(
    table: 'run_comments' | 'sign_offs',
    action: LogAction,
    runId: number,
    fields: Record<string, string>,
    sentence: (run: string) => string,
  ): OnRun {
    const store = this.#store;
    return store.write(() => {
      const owner = store.one<{ id: number }>('SELECT portfolio_id AS id FROM runs WHERE id = ?', runId);
      if (!owner) throw notFound(`run ${runId}`);
      return record(store, action, (entry) => {
        const { at, actor } = entry;
        entry.says(sentence(`run ${runId} of ${titleOf(getPortfolio(store, owner.id))}`), owner.id);
        return { id: entry.insert(table, { run_id: runId, at, actor, ...fields }), runId, at, actor };
      });
    });
  }
}
