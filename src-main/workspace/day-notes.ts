import type { SqlValue, Store } from './file/store.ts';
import { record, type LogAction } from './ledger/entry.ts';
import { getPortfolio, titleOf } from './portfolios.ts';
import { byName, line, quoted, required, requiredLine, tidy } from './text.ts';

interface OnDay {
  id: number;
  /** By `dayLabel`. */
  day: string;
  at: string;
  actor: string;
}

/** Why an exception happened. */
export const CAUSES = [
  'model-integrity',
  'model-accuracy',
  'market-move',
  'intraday-trading',
  'data-error',
  'other',
] as const;
export type Cause = (typeof CAUSES)[number];

export interface DayComment extends OnDay {
  text: string;
  cause: Cause | null;
  /** The file in which the bank sent it. Null where a validator typed it. */
  source: string | null;
}

/** `cleared` withdraws the decision before it. */
export type Decision = 'keep' | 'exclude' | 'cleared';

export interface DayDecision extends OnDay {
  decision: Decision;
  reason: string;
}

const DECISION_WORDS: Record<Decision, string> = {
  keep: 'Decided to keep',
  exclude: 'Decided to exclude',
  cleared: 'Withdrew the decision on',
};

/** Notes on a portfolio's days. They are only ever added, and a day's latest is in force. */
export class DayNotes {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /**
   * An undefined cause keeps the one in force. No text and no cause withdraws the comment before it, and the same again
   * changes nothing. `source` names the bank's file that brought it.
   */
  comment(portfolioId: number, day: string, text: string, cause?: Cause | null, source?: string): DayComment {
    const store = this.#store;
    return store.write(() => {
      const present = store.one<DayComment>(
        'SELECT id, day, at, actor, text, cause, source FROM day_comments WHERE portfolio_id = ? AND day = ? ORDER BY id DESC LIMIT 1',
        portfolioId,
        line(day),
      );
      const fields = {
        text: tidy(text),
        cause: cause === undefined ? (present?.cause ?? null) : cause,
        source: source ? line(source) : null,
      };
      if (present?.text === fields.text && present.cause === fields.cause) return present;
      const verb = fields.text === '' && fields.cause === null ? 'Withdrew the comment on' : 'Commented on';
      const ending =
        (fields.cause ? `, giving the cause as ${fields.cause.replace('-', ' ')}` : '') +
        (source ? `, from ${quoted(line(source))}` : '');
      return { ...this.#append('day_comments', 'day-comment', portfolioId, day, fields, verb, ending), ...fields };
    });
  }

  /** Keeping and excluding need a reason. */
  decide(portfolioId: number, day: string, decision: Decision, reason: string): DayDecision {
    const fields = { decision, reason: decision === 'cleared' ? tidy(reason) : required(reason, 'The reason') };
    const verb = DECISION_WORDS[decision];
    return { ...this.#append('day_decisions', 'day-decision', portfolioId, day, fields, verb), ...fields };
  }

  /** Those in force, by day. */
  comments(portfolioId: number): DayComment[] {
    return latestOfEachDay(this.history(portfolioId).comments).filter(
      (comment) => comment.text !== '' || comment.cause !== null,
    );
  }

  /** Those in force, by day. None is `cleared`. */
  decisions(portfolioId: number): DayDecision[] {
    return latestOfEachDay(this.history(portfolioId).decisions).filter(({ decision }) => decision !== 'cleared');
  }

  /** Everything ever noted, oldest first. */
  history(portfolioId: number): { comments: DayComment[]; decisions: DayDecision[] } {
    const select = (columns: string, table: string): string =>
      `SELECT id, day, at, actor, ${columns} FROM ${table} WHERE portfolio_id = ? ORDER BY id`;
    return this.#store.read(() => ({
      comments: this.#store.all<DayComment>(select('text, cause, source', 'day_comments'), portfolioId),
      decisions: this.#store.all<DayDecision>(select('decision, reason', 'day_decisions'), portfolioId),
    }));
  }

  #append(
    table: 'day_comments' | 'day_decisions',
    action: LogAction,
    portfolioId: number,
    givenDay: string,
    fields: Record<string, SqlValue>,
    verb: string,
    ending = '',
  ): OnDay {
    const store = this.#store;
    const day = requiredLine(givenDay, 'The day');
    return store.write(() =>
      record(store, action, (entry) => {
        const { at, actor } = entry;
        entry.says(`${verb} ${day} of ${titleOf(getPortfolio(store, portfolioId))}${ending}.`, portfolioId);
        return { id: entry.insert(table, { portfolio_id: portfolioId, day, at, actor, ...fields }), day, at, actor };
      }),
    );
  }
}

function latestOfEachDay<Note extends OnDay>(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [note.day, note])).values()].sort((a, b) => byName(a.day, b.day));
}
