// The desks under their divisions, in a line each.
import { paragraph, type Block, type Cell } from '../../../presentation/blocks.ts';
import { deskCells, remarksOn } from '../../../presentation/book/desk-columns.ts';
import { movesOf } from '../../../presentation/review/change-blocks.ts';
import type { ModelChange } from '../../../review/reviews/changes.ts';
import { capitalised, counted } from '../../../words.ts';
import type { Reported, ReportedBook } from '../book.ts';
import { isRejected, isSound, tallySentence } from '../counts.ts';
import { CAUSE_COLUMN, treeColumn, treeTable, type TreeColumn } from '../desk-tree.ts';
import type { Detail } from './detail.ts';

/** In a larger book the sound desks are counted. */
const MOST_DESKS_LISTED = 30;

/** The one change that matters most, so that a desk keeps to its line. */
function briefChange(change: ModelChange): string {
  const { removedExceptions, restatedDays, newExceptions } = change;
  const moves = movesOf(change);
  const move = moves.find(({ subject }) => subject === 'Opinion') ?? moves.at(0);
  const [then, now] = [move?.then.text.replace(/,.*/, '') || 'none', move?.now.text || 'none'];
  const moved =
    move?.subject === 'Traffic light'
      ? `${capitalised(then)} to ${now.toLowerCase()}`
      : move && `Was ${then.toLowerCase().replace('fit with conditions', 'conditional')}`;
  const restated = restatedDays.length > 0 && `${counted(restatedDays.length, 'day')} restated`;
  const removed = removedExceptions.length > 0 && `${counted(removedExceptions.length, 'exception')} restated away`;
  const parts = [moved, removed || restated].filter(Boolean);
  return parts.join('; ') || (newExceptions.length > 0 ? counted(newExceptions.length, 'new exception') : 'No change');
}

function changeColumn({ changes: { models, since } }: ReportedBook): TreeColumn {
  const cell = ({ id }: Reported): string => {
    const change = models.get(id);
    return change?.runBefore ? briefChange(change) : models.size > 0 ? 'New' : '';
  };
  return { label: `Since ${since.replace('issued ', '')}`, width: 2.2, cell };
}

/** Beside the opinions there is space for one column on the tests: the cause of a rejection, and else the verdict. */
function findingCell(portfolio: Reported): Cell {
  const { verdict, cause } = deskCells(portfolio, ['verdict', 'cause']);
  const text = (isRejected(portfolio) && cause.text) || verdict.text;
  const detail = [verdict.detail, ...remarksOn(portfolio)].filter(Boolean).join('; ');
  return { text: detail ? `${text};` : text, detail: detail || undefined, status: verdict.status };
}

function judgementColumns({ portfolios }: ReportedBook): TreeColumn[] {
  if (!portfolios.some(({ opinion }) => opinion)) return [treeColumn('verdict', 2.3), CAUSE_COLUMN];
  const opinion = treeColumn('opinion', 2.4);
  return [
    { ...opinion, cell: (portfolio) => (portfolio.opinion ? opinion.cell(portfolio) : 'None given') },
    { label: 'Cause, if rejected', width: 3.2, cell: findingCell },
  ];
}

export function deskListBlocks(book: ReportedBook, detail: Detail): Block[] {
  // Only the shortest version, which no ordinary book needs, leaves out a small book's desks.
  const listsAll = book.desks.length <= MOST_DESKS_LISTED && detail.divisions > 0;
  const worst = new Set(book.portfolios.filter((one) => !isSound(one)).slice(0, detail.lines));
  const columns = [
    ...judgementColumns(book),
    treeColumn('missingVar'),
    {
      ...treeColumn('eligibility', 1.2),
      cell: (one: Reported) => ({ ...deskCells(one, ['eligibility']).eligibility, detail: undefined }),
    },
    changeColumn(book),
  ];
  const tree = treeTable(book, columns, { ...detail, isListed: (one) => listsAll || worst.has(one) }, 2.6);
  const note =
    'Missing VaR is how much more VaR the losses call for, with the factor beside it. “May stay” says whether the rules let a desk keep its model. A model that is not rejected has not been proved correct.';
  return [paragraph(tallySentence(book)), { ...tree, note }];
}
