import type { Action, ActionStep } from '../../workspace/index.ts';

export interface ActionEvent {
  kind: 'closed' | 'dropped' | 'extended' | 'reopened';
  action: Action;
  at: string;
  note: string;
  /** Of an extension. Null where the due date was taken away. */
  dueBefore: string | null;
  due: string | null;
}

const EVENT_OF_STATUS = { done: 'closed', dropped: 'dropped', open: 'reopened' } as const;

/** What became of an action after it was raised, oldest first. */
export function eventsOf(action: Action, history: ActionStep[]): ActionEvent[] {
  return history.slice(1).flatMap(({ at, status, due, note }, index): ActionEvent[] => {
    const before = history[index];
    // A note stays on an action until another is written, but it explains only the change that it came with.
    const event = { action, at, note: note === before.note ? '' : note, dueBefore: before.due, due };
    const isExtended = before.due !== null && (due === null || due > before.due);
    const isLastClosing = status !== 'open' && history.slice(index + 1).every((step) => step.status === status);
    return [
      ...(isExtended && status === 'open' ? [{ ...event, kind: 'extended' as const }] : []),
      ...(status === before.status
        ? []
        : [{ ...event, kind: EVENT_OF_STATUS[status], ...(isLastClosing && { note: action.note }) }]),
    ];
  });
}
