import { dayOfIsoDate, isoDate } from '../portfolio/trading-days.ts';
import { UserError } from '../user-error.ts';
import { listed } from '../words.ts';
import { notFound } from './file/failures.ts';
import type { SqlValue, Store } from './file/store.ts';
import { record } from './ledger/entry.ts';
import { getPortfolio, titleOf } from './portfolios.ts';
import { line, quoted, required, tidy } from './text.ts';

export const SEVERITIES = ['high', 'medium', 'low'] as const;
export const ACTION_STATUSES = ['open', 'done', 'dropped'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type ActionStatus = (typeof ACTION_STATUSES)[number];

interface ActionState {
  text: string;
  severity: Severity;
  owner: string;
  /** An ISO date. */
  due: string | null;
  status: ActionStatus;
  note: string;
}

export type ActionChanges = Partial<ActionState>;

export interface NewAction extends Pick<ActionState, 'text' | 'severity' | 'owner' | 'due'> {
  /** Null for the whole book. */
  portfolioId: number | null;
  /** The run of that portfolio which gave rise to it. */
  runId?: number | null;
  /** The key of the proposal that it came from, so that it is not proposed again. */
  proposal?: string | null;
}

export interface Action extends ActionState, Required<NewAction> {
  id: number;
  /** This and the institution are empty for the whole book. */
  portfolioName: string;
  institution: string;
  raisedAt: string;
  raisedBy: string;
  changedAt: string;
  changedBy: string;
  /** Null while it is open. */
  closedAt: string | null;
}

const FIELD_WORDS: Record<keyof ActionState, string> = {
  text: 'text',
  severity: 'severity',
  owner: 'owner',
  due: 'due date',
  status: 'status',
  note: 'note',
};

const SELECT = `
  SELECT a.id, a.portfolio_id AS portfolioId, coalesce(p.name, '') AS portfolioName,
    coalesce(p.institution, '') AS institution, a.run_id AS runId, a.proposal, now.text, now.severity, now.owner,
    now.due, now.status, now.note, first.at AS raisedAt, first.actor AS raisedBy, now.at AS changedAt,
    now.actor AS changedBy, now.closed_at AS closedAt
  FROM actions a LEFT JOIN portfolios p ON p.id = a.portfolio_id
  JOIN action_states first ON first.id = (SELECT min(id) FROM action_states WHERE action_id = a.id)
  JOIN action_states now ON now.id = (SELECT max(id) FROM action_states WHERE action_id = a.id)`;

/** What the validator requires of the bank. Each change adds a state, and the earlier ones are kept. */
export class Actions {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  add({ portfolioId, runId = null, proposal = null, ...given }: NewAction): Action {
    const store = this.#store;
    const state = checked({ ...given, status: 'open', note: '' });
    return store.write(() => {
      const subject = this.#subject(portfolioId);
      if (runId !== null && store.count('runs WHERE id = ? AND portfolio_id = ?', runId, portfolioId) === 0) {
        throw notFound(`run ${runId} of ${subject}`);
      }
      return record(store, 'action', (entry) => {
        const id = entry.insert('actions', { portfolio_id: portfolioId, run_id: runId, proposal });
        entry.insert('action_states', { action_id: id, at: entry.at, actor: entry.actor, ...state });
        entry.says(
          `Raised action ${id} on ${subject}, of ${state.severity} severity: ${line(state.text)}`,
          portfolioId,
        );
        return this.get(id);
      });
    });
  }

  update(id: number, changes: ActionChanges): Action {
    const store = this.#store;
    return store.write(() => {
      const before = this.get(id);
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      const state = checked({ ...before, ...Object.fromEntries(given) });
      const changed = (Object.keys(FIELD_WORDS) as (keyof ActionState)[])
        .filter((field) => state[field] !== before[field])
        .map((field) => `the ${FIELD_WORDS[field]} to ${state[field] ? quoted(line(state[field])) : 'none'}`);
      if (changed.length === 0) return before;
      return record(store, 'action', (entry) => {
        const closedAt = state.status === 'open' ? null : (before.closedAt ?? entry.at);
        entry.insert('action_states', {
          action_id: id,
          at: entry.at,
          actor: entry.actor,
          ...state,
          closed_at: closedAt,
        });
        entry.says(
          `In action ${id} on ${this.#subject(before.portfolioId)}, set ${listed(changed)}.`,
          before.portfolioId,
        );
        return this.get(id);
      });
    });
  }

  get(id: number): Action {
    const action = this.#store.one<Action>(`${SELECT} WHERE a.id = ?`, id);
    if (!action) throw notFound(`action ${id}`);
    return action;
  }

  /** Oldest first. `portfolioIds` leaves out the actions on the whole book. */
  list({ portfolioIds, status }: { portfolioIds?: number[]; status?: ActionStatus } = {}): Action[] {
    const conditions = new Map<string, SqlValue>();
    if (portfolioIds)
      conditions.set('a.portfolio_id IN (SELECT value FROM json_each(?))', JSON.stringify(portfolioIds));
    if (status) conditions.set('now.status = ?', status);
    const sql = `${SELECT} WHERE ${['TRUE', ...conditions.keys()].join(' AND ')} ORDER BY a.id`;
    return this.#store.all(sql, ...conditions.values());
  }

  #subject(portfolioId: number | null): string {
    return portfolioId === null ? 'the whole book' : titleOf(getPortfolio(this.#store, portfolioId));
  }
}

function checked({ text, severity, owner, due, status, note }: ActionState): ActionState {
  if (due !== null && !(dayOfIsoDate(due) > 0 && isoDate(dayOfIsoDate(due)) === due)) {
    throw new UserError(`The due date ${quoted(due)} is not a date. Write it as 2027-03-31.`);
  }
  return { text: required(text, 'An action’s text'), severity, owner: line(owner), due, status, note: tidy(note) };
}
