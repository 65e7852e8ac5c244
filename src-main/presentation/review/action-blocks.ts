import { dayOfIsoDate } from '../../portfolio/trading-days.ts';
import { capitalised, counted, listed } from '../../words.ts';
import type { Action } from '../../workspace/index.ts';
import { numeric, table, type RichCell, type Table } from '../blocks.ts';

/** By the validator's own calendar, in which a due date is meant. */
export function today(): string {
  return new Date().toLocaleDateString('sv-SE');
}

export function isOverdue({ status, due }: Action, day: string): boolean {
  return status === 'open' && due !== null && due < day;
}

/** In days, until it was closed or else until `day`. */
export function ageOf({ raisedAt, closedAt }: Action, day: string): number {
  return Math.max(0, dayOfIsoDate(closedAt?.slice(0, 10) ?? day) - dayOfIsoDate(raisedAt.slice(0, 10)));
}

/** What an action is on. Where desks of several banks are listed together, each is named with its own. */
export function subjectOf({ scope, portfolioName, institution }: Action, withInstitution = false): string {
  if (scope === 'all') return 'Whole book, for all institutions';
  return `${portfolioName || 'Whole book'}${withInstitution && institution ? ` (${institution})` : ''}`;
}

export function statusCell(action: Action, day: string): RichCell {
  return isOverdue(action, day) ? { text: 'Overdue', status: 'red' } : { text: capitalised(action.status) };
}

export function dueCell({ due, earlierDue }: Action): RichCell {
  return { text: due ?? '', detail: earlierDue.length > 0 ? `was ${listed(earlierDue)}` : undefined };
}

/** Null where there is none. */
export function actionsTable(actions: Action[], day = today()): Table | null {
  if (actions.length === 0) return null;
  const isOfSeveral = new Set(actions.map(({ institution }) => institution).filter(Boolean)).size > 1;
  const detailOf = ({ note, attached }: Action): string | undefined =>
    [note, attached.length > 0 && `Attached: ${listed(attached)}.`].filter(Boolean).join(' ') || undefined;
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
      subjectOf(action, isOfSeveral),
      { text: action.text, detail: detailOf(action) },
      capitalised(action.severity),
      action.owner,
      {
        text: action.raisedAt.slice(0, 10),
        detail: ageOf(action, day) > 0 ? `${counted(ageOf(action, day), 'day')} old` : undefined,
      },
      dueCell(action),
      statusCell(action, day),
    ]),
  );
}
