// The cover and the signatures. Neither says more of who has signed than the workspace holds.
import { facts, paragraph, table, type Block, type Facts, type Table } from '../../presentation/blocks.ts';
import { issueText, NAMES_ARE_NOT_AUTHENTICATED, signOffText } from '../../presentation/review/review-words.ts';
import type { NextIssue } from '../../review/reviews/issue.ts';
import { count, counted, listed, shortened, timeText } from '../../words.ts';
import type { Reported, ReportedBook } from './book.ts';
import type { Section } from './document.ts';
import { abridged } from './on-paper.ts';
import { periodOf, rulesOf } from './opinion.ts';

const LONGEST_ENTRY = 90;
const LONGEST_SCOPE = 500;

/** With the number of portfolios that each holds, unless all are one's. Empty where none is stated. */
function institutionsOf(books: ReportedBook[]): string {
  if (books.length === 1) return books[0].tree.institution;
  const stated = books
    .filter(({ tree }) => tree.institution)
    .map(({ tree, portfolios }) => `${shortened(tree.institution)} for ${counted(portfolios.length, 'portfolio')}`);
  const unstated = books.find(({ tree }) => !tree.institution);
  return listed(stated, 4) + (unstated ? `; none is stated for ${count(unstated.portfolios.length)}` : '');
}

function periodText(portfolios: Reported[]): string {
  const periods = new Set(portfolios.map(({ run: { summary } }) => `${summary.from} ${summary.to}`));
  const period = periodOf(portfolios);
  return period ? `${period}${periods.size > 1 ? '; not every portfolio covers all of it' : ''}` : 'Undated';
}

/** A run is signed off only once a reviewer has signed it too. */
function signOffOf({ review, portfolios }: ReportedBook): string {
  if (review) return signOffText(review.signed);
  const last = portfolios.flatMap(({ signOffs }) => signOffs.slice(-1));
  const reviewed = last.filter(({ reviewer }) => reviewer).length;
  const waiting = last.length - reviewed;
  if (last.length === 0) return 'Not signed';
  if (portfolios.length === 1) return reviewed > 0 ? 'Signed off' : 'Prepared; awaits review';
  const awaiting = waiting > 0 ? `; ${count(waiting)} ${waiting === 1 ? 'awaits' : 'await'} review` : '';
  return `${count(reviewed)} of ${counted(portfolios.length, 'run')} signed off${awaiting}`;
}

export interface CoverWords {
  institution: string;
  /** What the report leaves out, if anything. */
  scope: string;
  preparer: string;
  /** Whether this very file is being issued. */
  issue: boolean;
  ofReview: NextIssue | null;
}

export function coverOf(books: ReportedBook[], { institution, scope, preparer, issue, ofReview }: CoverWords): Facts {
  const portfolios = books.flatMap((book) => book.portfolios);
  const review = books.length === 1 ? books[0].review?.review : undefined;
  const signOffs = books.map((book) => `${book.tree.institution || 'No institution'}: ${signOffOf(book)}`);
  const items: Facts['items'] = [
    ['Institution', institution || institutionsOf(books) || 'Not stated'],
    ['Review', review ? `To ${review.lastDay}, under the policy “${review.policy}”` : ''],
    ['Period', periodText(portfolios)],
    ['Rules', rulesOf(portfolios)],
    ['Scope', shortened(scope, LONGEST_SCOPE)],
    ['Sign-off', books.length === 1 ? signOffOf(books[0]) : shortened(signOffs.join('. '), LONGEST_SCOPE)],
    ['Prepared by', books.length === 1 && books[0].review?.signed.preparer ? '' : preparer],
    ['Issue', issue ? (ofReview ? issueText(ofReview) : '') : 'A draft: this copy has not been issued'],
    [issue ? 'Issued on' : 'Prepared on', timeText(new Date().toISOString())],
  ];
  return facts(items.filter(([, value]) => value));
}

export function contentsOf(entries: Pick<Section, 'id' | 'title'>[]): Table {
  return table(
    [
      { label: '', width: 10 },
      { label: '', numeric: true },
    ],
    entries.map(({ id, title }) => [abridged(title, LONGEST_ENTRY), { text: '', pageOf: id }]),
    { title: 'Contents' },
  );
}

export interface Signers {
  preparer: string;
  reviewer: string;
}

/** Whoever has signed the review stands before any name that is given for the report. */
export function signersOf({ review, portfolios }: ReportedBook, given: Signers, actor: string): Signers {
  const signOff = portfolios.length === 1 ? portfolios[0].signOffs.at(-1) : undefined;
  return {
    preparer: review?.signed.preparer?.name || given.preparer || signOff?.preparer || actor,
    reviewer: review?.signed.reviewer?.name || given.reviewer || signOff?.reviewer || '',
  };
}

export function signatureBlocks({ review }: ReportedBook, names: Signers): Block[] {
  const person = (key: keyof Signers, role: string): { role: string; name: string; note?: string } => {
    const at = review?.signed[key]?.at;
    const note = at ? `Signed in the workspace on ${at.slice(0, 10)}` : 'Has not signed this review';
    return { role, name: shortened(names[key], 100), ...(review && { note }) };
  };
  return [
    paragraph(NAMES_ARE_NOT_AUTHENTICATED),
    { kind: 'signatures', people: [person('preparer', 'Preparer'), person('reviewer', 'Reviewer')] },
  ];
}
