// The open actions, and what became of the others since the review before.
import { numeric, paragraph, table, type Block } from '../../../presentation/blocks.ts';
import { statusCell, subjectOf, today } from '../../../presentation/review/action-blocks.ts';
import { capitalised } from '../../../words.ts';
import type { Action } from '../../../workspace/index.ts';
import type { ReportedBook } from '../book.ts';
import { openActionsOf } from '../counts.ts';
import { abridged } from '../on-paper.ts';
import { clipped, leftOutText } from './abridge.ts';
import type { Detail } from './detail.ts';

const LONGEST_OWNER = 30;

function nameFor({ portfolios }: ReportedBook, action: Action): string {
  return portfolios.find(({ id }) => id === action.portfolioId)?.shortName ?? subjectOf(action);
}

function openTable(book: ReportedBook, { actions, letters, nameLetters }: Detail): Block {
  const { open } = openActionsOf(book);
  if (open.length === 0) return paragraph('No action is open.');
  const rows = open.slice(0, actions).map((action) => {
    const status = statusCell(action, today());
    const extended = action.earlierDue.length > 0 ? `was ${action.earlierDue[0]}` : undefined;
    return [
      String(action.id),
      abridged(nameFor(book, action), nameLetters),
      clipped(action.text, letters),
      capitalised(action.severity),
      clipped(action.owner, LONGEST_OWNER),
      { text: action.due ?? '', detail: extended },
      status.status ? status : '',
    ];
  });
  const columns = [
    { ...numeric('No.'), width: 0.45 },
    { label: 'On', width: 2.1 },
    { label: 'Action', width: 5.4 },
    { label: 'Severity', width: 0.9 },
    { label: 'Owner', width: 1.4 },
    { label: 'Due', width: 1.2 },
    { label: 'Status', width: 1 },
  ];
  return table(columns, rows, { note: leftOutText(open.length, rows.length, 'open action') });
}

function eventsTable(book: ReportedBook, { actions, letters, nameLetters }: Detail): Block {
  const { actionEvents } = book.changes;
  const rows = actionEvents
    .slice(0, Math.ceil(actions / 2))
    .map(({ action, kind, note, due }) => [
      String(action.id),
      abridged(nameFor(book, action), nameLetters),
      { text: clipped(action.text, letters), detail: note ? `Note: ${clipped(note, letters)}` : undefined },
      `${capitalised(kind)}${kind === 'extended' && due ? ` to ${due}` : ''}`,
    ]);
  const columns = [
    { ...numeric('No.'), width: 0.45 },
    { label: 'On', width: 2.1 },
    { label: 'Action', width: 7.7 },
    { label: 'What became of it', width: 2.2 },
  ];
  const note = leftOutText(actionEvents.length, rows.length, 'change');
  return table(columns, rows, { title: 'Closed, dropped or extended since the last review', note });
}

export function actionBlocks(book: ReportedBook, detail: Detail): Block[] {
  return [openTable(book, detail), eventsTable(book, detail)];
}
