import { UserError } from '../user-error.ts';
import { listed } from '../words.ts';
import { currentRunId } from './current-runs.ts';
import { notFound } from './file/failures.ts';
import type { SqlValue, Store } from './file/store.ts';
import { sameInstitution } from './institution-key.ts';
import { record, type Entry } from './ledger/entry.ts';
import { getPortfolio, institutionNamed, titleOf } from './portfolios.ts';
import { requiredDate } from './review/dates.ts';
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
  /** Null for a whole book. */
  portfolioId: number | null;
  /** Whose whole book. Without one, the action is for all institutions. */
  institution?: string | null;
  /** The run of that portfolio which gave rise to it. */
  runId?: number | null;
  /** The key of the proposal that it came from, so that it is not proposed again. */
  proposal?: string | null;
}

export interface Action extends ActionState, Required<NewAction> {
  id: number;
  /** `unstated` is an action on the whole book from before anyone was asked whose it is. It stands in every report. */
  scope: 'portfolio' | 'institution' | 'all' | 'unstated';
  /** Empty for a whole book. */
  portfolioName: string;
  /** Empty where it is no one institution's. */
  institution: string;
  raisedAt: string;
  raisedBy: string;
  changedAt: string;
  changedBy: string;
  /** Null while it is open. */
  closedAt: string | null;
  /** The due dates that it had before its present one, oldest first. */
  earlierDue: string[];
  /** The names of its attached files. */
  attached: string[];
}

/** An action as one change left it. */
export interface ActionStep extends ActionState {
  id: number;
  at: string;
  actor: string;
  /** Its portfolio's current run at the time. Null for a whole book, and where that was not recorded. */
  currentRunId: number | null;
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
    CASE WHEN p.id THEN 'portfolio' WHEN a.for_all THEN 'all' WHEN a.institution IS NULL THEN 'unstated'
      ELSE 'institution' END AS scope,
    coalesce(p.institution, a.institution, '') AS institution, a.run_id AS runId, a.proposal, now.text, now.severity, now.owner,
    now.due, now.status, now.note, first.at AS raisedAt, first.actor AS raisedBy, now.at AS changedAt,
    now.actor AS changedBy, now.closed_at AS closedAt,
    (SELECT json_group_array(due ORDER BY id) FROM action_states WHERE action_id = a.id) AS dues,
    (SELECT json_group_array(name ORDER BY id) FROM attachments WHERE action_id = a.id) AS attached
  FROM actions a LEFT JOIN portfolios p ON p.id = a.portfolio_id
  JOIN action_states first ON first.id = (SELECT min(id) FROM action_states WHERE action_id = a.id)
  JOIN action_states now ON now.id = (SELECT max(id) FROM action_states WHERE action_id = a.id)`;

type ActionRow = Omit<Action, 'earlierDue' | 'attached'> & Record<'dues' | 'attached', string>;

function toAction(row: ActionRow): Action {
  const { dues: json, attached, ...action } = row;
  const dues = JSON.parse(json) as (string | null)[];
  const earlierDue = dues.slice(0, -1).flatMap((due, i) => (due !== null && due !== dues[i + 1] ? [due] : []));
  return { ...action, earlierDue, attached: JSON.parse(attached) as string[] };
}

/** What the validator requires of the bank. Each change adds a state, and the earlier ones are kept. */
export class Actions {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  add({ portfolioId, institution = null, runId = null, proposal = null, ...given }: NewAction): Action {
    const store = this.#store;
    const state = checked({ ...given, status: 'open', note: '' });
    return store.write(() => {
      if (portfolioId !== null) getPortfolio(store, portfolioId);
      if (runId !== null && store.count('runs WHERE id = ? AND portfolio_id = ?', runId, portfolioId) === 0) {
        throw notFound(`run ${runId} of that portfolio`);
      }
      return record(store, 'action', (entry) => {
        const id = entry.insert('actions', {
          portfolio_id: portfolioId,
          run_id: runId,
          proposal,
          ...(portfolioId === null && this.#ownerColumns(institution)),
        });
        this.#addStep(entry, { id, portfolioId }, state, null);
        const subject = this.#subject(this.get(id));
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
        this.#addStep(entry, before, state, closedAt);
        entry.says(`In action ${id} on ${this.#subject(before)}, set ${listed(changed)}.`, before.portfolioId);
        return this.get(id);
      });
    });
  }

  /** Says whose whole book an action is on. Null marks it as for all institutions. */
  assign(id: number, institution: string | null): Action {
    return this.#store.write(() => {
      const before = this.get(id);
      if (before.scope === 'portfolio') {
        throw new UserError(
          `Action ${id} is on ${this.#subject(before)}, so it belongs to that portfolio’s institution.`,
        );
      }
      const columns = this.#ownerColumns(institution);
      const isAlready = columns.for_all
        ? before.scope === 'all'
        : before.scope === 'institution' && sameInstitution(before.institution, columns.institution ?? '');
      if (isAlready) return before;
      return record(this.#store, 'action', (entry) => {
        entry.update('actions', id, columns);
        entry.says(
          institution === null
            ? `Marked action ${id} as for all institutions.`
            : `Placed action ${id} on ${this.#subject(this.get(id))}.`,
        );
        return this.get(id);
      });
    });
  }

  /** Oldest first. The first raised it. */
  history(id: number): ActionStep[] {
    return this.#store.all(
      `SELECT id, at, actor, text, severity, owner, due, status, note, current_run_id AS currentRunId
       FROM action_states WHERE action_id = ? ORDER BY id`,
      id,
    );
  }

  get(id: number): Action {
    const action = this.#store.one<ActionRow>(`${SELECT} WHERE a.id = ?`, id);
    if (!action) throw notFound(`action ${id}`);
    return toAction(action);
  }

  /** Oldest first. `portfolioIds` leaves out the actions on the whole book. */
  list({ portfolioIds, status }: { portfolioIds?: number[]; status?: ActionStatus } = {}): Action[] {
    const conditions = new Map<string, SqlValue>();
    if (portfolioIds)
      conditions.set('a.portfolio_id IN (SELECT value FROM json_each(?))', JSON.stringify(portfolioIds));
    if (status) conditions.set('now.status = ?', status);
    const sql = `${SELECT} WHERE ${['TRUE', ...conditions.keys()].join(' AND ')} ORDER BY a.id`;
    return this.#store.all<ActionRow>(sql, ...conditions.values()).map(toAction);
  }

  #ownerColumns(institution: string | null): { institution: string | null; for_all: 1 | null } {
    return institution === null
      ? { institution: null, for_all: 1 }
      : { institution: institutionNamed(this.#store, institution), for_all: null };
  }

  #addStep(
    entry: Entry,
    { id, portfolioId }: Pick<Action, 'id' | 'portfolioId'>,
    state: ActionState,
    closedAt: string | null,
  ): void {
    entry.insert('action_states', {
      action_id: id,
      at: entry.at,
      actor: entry.actor,
      ...state,
      closed_at: closedAt,
      current_run_id: portfolioId && currentRunId(this.#store, portfolioId),
    });
  }

  #subject({ portfolioId, institution }: Action): string {
    if (portfolioId !== null) return titleOf(getPortfolio(this.#store, portfolioId));
    return institution ? `the whole book of ${institution}` : 'the whole book';
  }
}

function checked({ text, severity, owner, due, status, note }: ActionState): ActionState {
  if (due !== null) requiredDate(due, 'The due date');
  return { text: required(text, 'An action’s text'), severity, owner: line(owner), due, status, note: tidy(note) };
}
