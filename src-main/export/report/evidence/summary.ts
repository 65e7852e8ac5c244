// The parts of the evidence file that are about the book as a whole.
import { entriesIn } from '../../../presentation/book/book-view.ts';
import { exceptionsOf } from '../../../analysis/measures/exception-list.ts';
import { count, counted } from '../../../words.ts';
import { whatToDo } from '../../../presentation/advice/what-to-do.ts';
import { heading, list, numeric, paragraph, type Block } from '../../../presentation/blocks.ts';
import { bookBanner, bookTestDetails } from '../../../presentation/book/book-test-blocks.ts';
import { eligibilityOfRuns } from '../../../presentation/measures/run-eligibility.ts';
import { actionsTable } from '../../../presentation/review/action-blocks.ts';
import { causesTable } from '../../../presentation/review/exception-blocks.ts';
import type { Reported, ReportedBook } from '../book.ts';
import { openActionsOf, tallySentence } from '../counts.ts';
import { CAUSE_COLUMN, treeColumn, treeTable, type TreeColumn } from '../desk-tree.ts';
import type { ReportBlock } from '../document.ts';
import { mattersBlocks } from '../matters.ts';
import { notJudged } from '../not-judged.ts';
import { keyFigures, opinionBanner } from '../opinion.ts';

const NAMES = 12;

export const HOW_TO_READ = [
  heading('How to read this'),
  paragraph(
    'An exception is a day whose loss exceeded value-at-risk (VaR). The traffic light is the regulator’s count of them ' +
      'in the last 250 days, and only the firm’s sets a multiplier. The verdict rests on all of the period’s days. ' +
      'A p-value is the chance that a correct model would look at least this bad, so a small one is evidence of a fault. ' +
      'A model that is not rejected has not been proved correct. In a list of exceptions, “actual” marks a day that ' +
      'is one on actual P&L alone.',
  ),
];

export function nextSteps({ portfolios, joint, changes }: ReportedBook): Block[] {
  return [
    heading('What to do'),
    list(whatToDo(portfolios, joint)),
    heading(`Since ${changes.since}`),
    ...changes.blocks,
  ];
}

export function summaryBlocks(book: ReportedBook, opening: string): ReportBlock[] {
  return [
    opinionBanner(book),
    keyFigures(book),
    paragraph(opening),
    ...mattersBlocks(book),
    ...nextSteps(book),
    ...HOW_TO_READ,
  ];
}

/** `sectionOf` gives the section of a portfolio that has one. */
export function deskListBlocks(book: ReportedBook, sectionOf: (portfolio: Reported) => string | undefined): Block[] {
  const page: TreeColumn = { ...numeric('Page'), width: 0.6, cell: (one) => ({ text: '', pageOf: sectionOf(one) }) };
  const columns = [
    treeColumn('opinion'),
    treeColumn('verdict', 2.5),
    CAUSE_COLUMN,
    treeColumn('missingVar'),
    treeColumn('p'),
    treeColumn('bookP'),
    treeColumn('zone', 1.3),
    page,
  ];
  const note =
    'The p-values are of all the period’s days. Book p allows for the number of the institution’s models, by Benjamini ' +
    'and Yekutieli’s method. Beside each light are the exceptions that it counts.';
  const eligibility = eligibilityOfRuns(
    entriesIn(book.tree).flatMap(({ run, shortName }) =>
      run.role.isDesk ? [{ ...run, portfolioName: shortName }] : [],
    ),
  );
  return [
    paragraph(tallySentence(book)),
    { ...treeTable(book, columns), note },
    ...(eligibility ? [heading('Whether each desk may stay on its model'), eligibility] : []),
  ];
}

export function causesBlocks(portfolios: Reported[], title: string): Block[] {
  const causes = causesTable(portfolios);
  return causes ? [{ ...causes, title }] : [];
}

export function togetherBlocks({ joint, desks }: ReportedBook): Block[] {
  const causes = causesBlocks(desks, 'The desks’ exceptions by cause');
  if (!joint) return causes;
  const listed = desks.reduce((sum, { run }) => sum + exceptionsOf(run.result).length, 0);
  const why =
    `The desks’ own lists have ${counted(listed, 'exception')}, and the joint test ${count(joint.whole.exceptions)}. ` +
    'It takes one model of each desk, and leaves out removed days, blank days and those on actual P&L alone.';
  return [
    bookBanner(joint),
    ...bookTestDetails(joint),
    paragraph(listed === joint.whole.exceptions ? '' : why),
    ...causes,
  ];
}

export function actionBlocks(book: ReportedBook, omission: string): Block[] {
  const unjudged = [omission, ...notJudged(book, NAMES)].filter(Boolean);
  return [
    heading('Open actions'),
    actionsTable(openActionsOf(book).open) ?? paragraph('No action is open.'),
    ...(unjudged.length > 0 ? [heading('What the review could not judge'), list(unjudged)] : []),
  ];
}
