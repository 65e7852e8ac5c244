import { capitalised } from '../../words.ts';
import { actionsOn } from '../../review/actions/actions-on.ts';
import type { Action } from '../../workspace/index.ts';
import { numeric, table, type RichCell, type Table } from '../blocks.ts';
import { requirementsOf } from '../advice/what-to-do.ts';
import type { Requirement } from '../advice/step.ts';
import type { OfRun } from '../../review/runs/run-view.ts';

/** By the validator's own calendar, in which a due date is meant. */
export function today(): string {
  return new Date().toLocaleDateString('sv-SE');
}

export function isOverdue({ status, due }: Action, day: string): boolean {
  return status === 'open' && due !== null && due < day;
}

export { actionsOn };

/** What an action is on. */
export function subjectOf({ scope, portfolioName }: Pick<Action, 'scope' | 'portfolioName'>): string {
  return portfolioName || (scope === 'all' ? 'Whole book, for all institutions' : 'Whole book');
}

export function statusCell(action: Action, day: string): RichCell {
  return isOverdue(action, day) ? { text: 'Overdue', status: 'red' } : { text: capitalised(action.status) };
}

/** Null where there is none. */
export function actionsTable(actions: Action[], day = today()): Table | null {
  if (actions.length === 0) return null;
  return table(
    [
      { ...numeric('No.'), width: 0.5 },
      { label: 'Desk', width: 2 },
      { label: 'Action', width: 4 },
      'Severity',
      { label: 'Owner', width: 1.4 },
      { label: 'Raised', width: 1.25 },
      { label: 'Due', width: 1.25 },
      { label: 'Status', width: 1.1 },
    ],
    actions.map((action) => [
      String(action.id),
      subjectOf(action),
      { text: action.text, detail: action.note || undefined },
      capitalised(action.severity),
      action.owner,
      action.raisedAt.slice(0, 10),
      action.due ?? '',
      statusCell(action, day),
    ]),
  );
}

export interface Proposal extends Requirement {
  portfolioId: number;
  portfolioName: string;
  runId: number;
}

/** What a run calls for, less what is being dealt with. A fault that outlasts its closed action is proposed again. */
export function proposalsFor(desk: OfRun, actions: Action[]): Proposal[] {
  const { id: runId, portfolioId, portfolioName } = desk.run;
  const isRaised = ({ proposal }: Requirement): boolean =>
    actions.some(
      (action) =>
        action.proposal === proposal && (action.status === 'open' || action.runId === runId || proposal.includes('@')),
    );
  return requirementsOf(desk)
    .filter((requirement) => !isRaised(requirement))
    .map((requirement) => ({ ...requirement, portfolioId, portfolioName, runId }));
}
