import * as z from 'zod';
import { actionsOn } from '../../review/actions/actions-on.ts';
import { isOverdue, today } from '../../presentation/review/action-blocks.ts';
import { answerCells } from '../../presentation/book/heat-map.ts';
import { summaryCells } from '../../presentation/run/status.ts';
import { isExplained } from '../../review/exceptions/causes.ts';
import { bookExceptions } from '../../review/exceptions/exceptions.ts';
import { pValueText } from '../../words.ts';
import { id, paging, query, text } from '../operation.ts';
import { mapPausing } from '../../control.ts';
import { viewRun, currentRun } from '../../review/runs/run-view.ts';
import { BOOK_FLAGS, bookEntries, hasFlag } from '../../review/book/book-entries.ts';
import { booksOf } from '../../review/book/book-tree.ts';
import { divisionView } from '../../presentation/book/division-view.ts';
import { eligibilityOfRuns } from '../../presentation/measures/run-eligibility.ts';
import { entriesIn, firmView, tallyText, treeOf } from '../../presentation/book/book-view.ts';
import { firmOf } from '../../review/rules/firm.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';

const bookFilter = {
  search: text.optional(),
  outcome: z.enum(['rejected', 'not-rejected', 'untested', 'never-run']).optional(),
  zone: z.enum(['green', 'amber', 'red']).optional(),
  institution: text.optional(),
  tag: text.optional(),
  group: text.optional(),
  flag: z.enum(BOOK_FLAGS).optional(),
  archived: z.union([z.boolean(), z.literal('any')]).optional(),
  sort: z.enum(['attention', 'name', 'pValue', 'exceptions', 'worstLoss', 'findings', 'lastRun']).optional(),
  direction: z.enum(['asc', 'desc']).optional(),
};

const FIRST_PAGE = 50;

export const bookOperations = {
  'book.page': query(
    { ...bookFilter, ids: z.array(id).optional(), ...paging, withAnswers: z.boolean().default(false) },
    async ({ workspace }, { withAnswers, limit = FIRST_PAGE, offset = 0, ...filter }) => {
      const entries = bookEntries(workspace, filter);
      const rows = await mapPausing(entries.slice(offset, offset + limit), (entry) => {
        const { run } = entry;
        const answers = withAnswers && run ? answerCells(viewRun(workspace, run.id).result) : {};
        return { ...entry, cells: run && summaryCells(run), bookP: pValueText(run?.bookP ?? null), answers };
      });
      return { total: entries.length, rows };
    },
  ),

  /** One for each institution. The firm and the counts are those of its whole book, whatever the filter leaves in the tree. */
  'book.trees': query(
    { ...bookFilter, withQuarters: z.boolean().default(false) },
    ({ workspace }, { withQuarters, ...filter }) => {
      const firmIdOf = (institution: string): number | null => firmOf(workspace, institution);
      const wholeBooks = booksOf(bookEntries(workspace), firmIdOf);
      return booksOf(bookEntries(workspace, filter), firmIdOf).map((matching) => {
        const whole =
          wholeBooks.find(({ institution }) => sameInstitution(institution, matching.institution)) ?? matching;
        return {
          institution: matching.institution,
          tally: tallyText(whole),
          hasFirm: whole.firm !== null,
          isRun: entriesIn(whole).some(({ run }) => run),
          firm: firmView(workspace, whole.firm),
          tree: treeOf(matching, withQuarters),
        };
      });
    },
  ),

  'book.division': query({ portfolioId: id, depth: z.int().min(0) }, ({ workspace }, { portfolioId, depth }) =>
    divisionView(workspace, portfolioId, depth),
  ),

  /** Null where no matching desk's rules have a test for desks. */
  'book.eligibility': query({ portfolioIds: z.array(id) }, async ({ workspace }, { portfolioIds }) => {
    const runs = await mapPausing(portfolioIds, (portfolioId) => currentRun(workspace, portfolioId));
    return eligibilityOfRuns(runs.flatMap((run) => (run?.role.isDesk ? run : [])));
  }),

  /** What depends on every desk, and so is fetched apart from a page of them. */
  'book.overview': query({}, ({ workspace }) => {
    const { book } = workspace;
    const entries = bookEntries(workspace);
    const runs = entries.flatMap(({ id, run }) =>
      run ? { ...run, portfolioId: id, bookP: run.bookP ?? run.summary.pValue } : [],
    );
    const having = (holds: (run: (typeof runs)[number]) => boolean): number => runs.filter(holds).length;
    return {
      portfolios: entries.length,
      archived: book.page({ limit: 1, archived: true }).total,
      tested: runs.length,
      rejected: having(({ summary }) => summary.outcome === 'rejected'),
      rejectedAcrossBook: having(({ bookP, summary }) => (bookP ?? 1) <= summary.significance),
      red: having(({ summary }) => summary.zone === 'red'),
      amber: having(({ summary }) => summary.zone === 'amber'),
      severe: entries.filter((entry) => hasFlag(entry, 'severe')).length,
      staleIds: entries.filter((entry) => hasFlag(entry, 'stale')).map(({ id }) => id),
      bookP: Object.fromEntries(
        runs.map(({ portfolioId, bookP }) => [portfolioId, { value: bookP, text: pValueText(bookP) }]),
      ),
      hasReview: workspace.reviews.list().length > 0,
      institutions: book.institutions(),
      tags: book.tags(),
      groups: book.groups(),
    };
  }),

  /** The review's open work. It reads every desk's run, so the book does not wait for it. */
  'book.openWork': query({}, async ({ workspace }) => {
    const exceptions = await bookExceptions(workspace, workspace.book.currentRuns());
    const open = actionsOn(workspace).filter(({ status }) => status === 'open');
    const day = today();
    return {
      doubted: bookEntries(workspace, { flag: 'doubt' }).length,
      unexplained: exceptions.filter((exception) => !isExplained(exception)).length,
      actions: open.length,
      overdue: open.filter((action) => isOverdue(action, day)).length,
    };
  }),

  'book.ids': query(bookFilter, ({ workspace }, filter) => bookEntries(workspace, filter).map(({ id }) => id)),
};
