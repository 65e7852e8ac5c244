import * as z from 'zod';
import type { Runner } from '../../compute/runner.ts';
import { share, type Control } from '../../control.ts';
import { applicationVersion } from '../../package-files.ts';
import { entriesIn } from '../../presentation/book/book-view.ts';
import { facts, paragraph } from '../../presentation/blocks.ts';
import { nextIssue } from '../../review/reviews/issue.ts';
import type { RunStatus } from '../../review/runs/run-view.ts';
import { UserError } from '../../user-error.ts';
import { capitalised, count, counted, shortened } from '../../words.ts';
import type { Workspace } from '../../workspace/index.ts';
import { booksOn, type ReportedBook } from './book.ts';
import { paperOn, paperVersions } from './committee/committee-paper.ts';
import { scopeText } from './counts.ts';
import { contentsOf, coverOf, signatureBlocks, signersOf } from './cover.ts';
import { wantsAttention } from './desk-choice.ts';
import { REPORT_FORMS, type Report, type Section } from './document.ts';
import { evidenceOn } from './evidence/evidence-file.ts';
import { methodsBlocks } from './evidence/methods.ts';
import { headerOf, section } from './on-paper.ts';
import { ourOpening } from './opinion.ts';

export type { Report };

const line = z.string().trim().max(200);

export const reportOptionsSchema = z.strictObject({
  form: z.enum(REPORT_FORMS).default('evidence'),
  title: line.default(''),
  institution: line.default(''),
  preparer: line.default(''),
  reviewer: line.default(''),
  marking: z.string().trim().max(60).default('Confidential'),
  paper: z.enum(['a4', 'letter']).default('a4'),
  /** Which desks of a book get pages of their own in the evidence file. */
  desks: z.enum(['all', 'attention']).default('all'),
  /** In place of our first paragraph, or the review's. */
  opening: z.string().trim().max(2000).default(''),
});

export type ReportOptions = z.output<typeof reportOptionsSchema>;

export interface Settings extends ReportOptions {
  fileStem: string;
  /** The name of the evidence file that goes with a committee paper. */
  evidence: string;
  /** Names what was asked for and left out. */
  omission: string;
  issue: boolean;
  runner?: Runner;
}

type Resolved = Settings & Pick<Report, 'head'>;
type Body = Pick<Report, 'sections' | 'limit' | 'cutShort'> & { scope: string };

const TITLES = { committee: 'Committee paper on backtesting', evidence: 'Backtesting report' };

export function statusText({ withdrawn, doubts, newer }: RunStatus): string {
  if (withdrawn) return 'is on withdrawn data';
  return [doubts.length > 0 && `has ${counted(doubts.length, 'doubt')}`, newer && `has newer ${newer}`]
    .filter(Boolean)
    .join(' and ');
}

/** The signatures vouch for a review's paragraph, so no other may stand above them. */
function openingOf(book: ReportedBook, given: string): string {
  const stored = book.review?.review.opening;
  if (given && given !== stored && book.review?.signed.preparer) {
    throw new UserError(
      'This review has been signed with another opening paragraph. Change it in the review, and sign again.',
    );
  }
  return given || stored || ourOpening(book);
}

/** In a file on several institutions, each has pages of its own, which carry its name. */
function apart(books: ReportedBook[], title: string, sectionsOfBooks: Section[][]): Section[] {
  if (books.length === 1) return sectionsOfBooks[0];
  return sectionsOfBooks.flatMap((sections, i) => {
    const name = shortened(books[i].tree.institution || 'No institution');
    return sections.map((one) => ({
      ...one,
      id: one.id.startsWith('run-') ? one.id : `${one.id}-of-${i}`,
      title: one.minor ? one.title : `${name}: ${one.title}`,
      header: headerOf(title, name),
    }));
  });
}

function committeeBody(workspace: Workspace, books: ReportedBook[], settings: Settings): Body {
  const papers = books.map((book) =>
    paperOn(workspace, book, {
      opening: openingOf(book, settings.opening),
      signers: signersOf(book, settings, workspace.actor),
      omission: books.length === 1 ? settings.omission : '',
    }),
  );
  const versions = paperVersions(books, (detail) =>
    apart(
      books,
      settings.title,
      papers.map((paper) => paper(detail)),
    ),
  );
  return { ...versions, cutShort: false, scope: settings.omission };
}

function signOffSection(workspace: Workspace, book: ReportedBook, settings: Resolved): Section {
  const { head } = settings;
  const blocks = [
    paragraph(
      'The chain head fixes the archive’s history up to this report. Verifying the workspace against it shows whether any data, run or sign-off has been altered since.',
    ),
    facts([
      ['Log entry', String(head.sequence)],
      ['Chain head', head.hash],
      ['Application', `Spectral Backtest ${applicationVersion()}`],
    ]),
    ...signatureBlocks(book, signersOf(book, settings, workspace.actor)),
  ];
  return section('sign-off', 'Sign-off', blocks, { flows: true });
}

async function evidenceBody(
  workspace: Workspace,
  books: ReportedBook[],
  settings: Resolved,
  control: Control,
  mostDesks: number,
): Promise<Body> {
  const all = books.flatMap(({ tree }) => entriesIn(tree));
  const wanted = settings.desks === 'attention' && all.length > 1 ? wantsAttention(workspace) : () => true;
  const chosen = all.filter((portfolio) => portfolio.run.role.isFirm || wanted(portfolio));
  const sections: Section[][] = [];
  let cutShort = false;
  for (const [i, book] of books.entries()) {
    const own = chosen.filter((portfolio) => book.portfolios.includes(portfolio));
    cutShort ||= own.length > mostDesks;
    const plan = {
      ...settings,
      shown: new Set(own.slice(0, mostDesks)),
      opening: openingOf(book, settings.opening),
      omission: books.length === 1 ? settings.omission : '',
    };
    sections.push([
      ...(await evidenceOn(workspace, book, plan, share(control, i / books.length, (i + 1) / books.length))),
      section('methods', 'Methods', methodsBlocks(book.portfolios.map(({ run }) => run)), { flows: true }),
      signOffSection(workspace, book, settings),
    ]);
  }
  const partly = `Every portfolio is summarised, and only those that need attention (${count(chosen.length)}) have pages of their own.`;
  const scope = [chosen.length < all.length && partly, settings.omission].filter(Boolean).join(' ');
  return { sections: apart(books, settings.title, sections), cutShort, scope };
}

function subjectOf(books: ReportedBook[]): string {
  if (books.length > 1) return counted(books.length, 'institution');
  const [{ portfolios }] = books;
  if (portfolios.length === 1) return portfolios[0].name;
  return portfolios.every(({ desk }) => desk === portfolios[0].desk)
    ? portfolios[0].desk
    : capitalised(scopeText(books[0]));
}

/** From stored runs only. `mostDesks` cuts a preview short; the summary still covers every desk. */
export async function buildReport(
  workspace: Workspace,
  runIds: number[],
  given: Settings,
  control: Control = {},
  mostDesks = Infinity,
): Promise<Report> {
  const { form, marking, paper, fileStem } = given;
  const title = given.title || TITLES[form];
  const books = await booksOn(workspace, runIds, share(control, 0, 0.3));
  if (given.opening && books.length > 1) {
    throw new UserError('An opening paragraph is for one institution. Choose one, as with --institution.');
  }
  // The head is read after the records, so that it covers everything that the report shows.
  const settings = { ...given, title, head: workspace.log.head() };
  const review = books.length === 1 ? books[0].review?.review : undefined;
  const issue = review
    ? workspace.rememberUntilChanged(`next issue of review ${review.id}`, () => nextIssue(workspace, review))
    : null;
  const { scope, ...body } =
    form === 'committee'
      ? committeeBody(workspace, books, settings)
      : await evidenceBody(workspace, books, settings, share(control, 0.3, 1), mostDesks);
  const { preparer } = signersOf(books[0], settings, workspace.actor);
  const cover = coverOf(books, { ...settings, scope, preparer, ofReview: issue });
  if (form === 'committee')
    cover.items.push(['Evidence file', `${given.evidence}, which is issued together with this paper`]);
  const runs = books.flatMap(({ portfolios }) => portfolios.map(({ run }) => run)).sort((a, b) => a.id - b.id);
  const subject = subjectOf(books);
  return {
    form,
    title,
    subject,
    marking,
    paper,
    header: headerOf(title, (books.length === 1 && runs.length > 1 && books[0].tree.institution) || subject),
    cover,
    contents: contentsOf(body.sections.filter(({ minor }) => !minor)),
    ...body,
    fileStem,
    issue: issue && { reviewId: issue.reviewId, reissue: issue.reissue, contentsHash: issue.contentsHash },
    statuses: runs.map(statusText),
    runIds: runs.map(({ id }) => id),
    head: settings.head,
  };
}
