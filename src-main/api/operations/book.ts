import { z } from 'zod';
import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import { actionsOn, isOverdue, today } from '../../presentation/review/action-blocks.ts';
import { answerCells } from '../../presentation/book/heat-map.ts';
import { summaryCells } from '../../presentation/run/status.ts';
import { doubtTitles } from '../../review/data/open-doubts.ts';
import { isExplained } from '../../review/exceptions/causes.ts';
import { bookExceptions } from '../../review/exceptions/exceptions.ts';
import { pValueText } from '../../words.ts';
import type { BookQuery, BookRow, Workspace } from '../../workspace/index.ts';
import { paging, query, text } from '../operation.ts';
import { mapPausing } from '../../control.ts';
import { viewRun, withStatus, type RunStatus } from '../../review/runs/run-view.ts';

const bookFilter = {
  search: text.optional(),
  outcome: z.enum(['rejected', 'not-rejected', 'untested', 'never-run']).optional(),
  zone: z.enum(['green', 'amber', 'red']).optional(),
  institution: text.optional(),
  tag: text.optional(),
  group: text.optional(),
  flag: z.enum(['stale', 'doubt', 'severe']).optional(),
  archived: z.union([z.boolean(), z.literal('any')]).optional(),
  sort: z.enum(['attention', 'name', 'pValue', 'exceptions', 'worstLoss', 'findings', 'lastRun']).optional(),
  direction: z.enum(['asc', 'desc']).optional(),
};

const WHOLE_BOOK = 1_000_000;

/** The run that a row shows, and the doubts on that run or, without one, on the portfolio's data. */
function statusOfRow(
  workspace: Workspace,
  { id, dataVersionId, latestRun }: BookRow,
): { run: (RunStatus & NonNullable<BookRow['latestRun']>) | null; doubts: string[] } {
  const run =
    latestRun &&
    withStatus(workspace, { ...latestRun, portfolioId: id, stale: !latestRun.onLatestData, withdrawn: null });
  return { run, doubts: run?.doubts ?? doubtTitles(workspace, { portfolioId: id, dataVersionId }) };
}

async function flaggedIds(workspace: Workspace, flag: 'stale' | 'doubt', filter: BookQuery = {}): Promise<number[]> {
  const { rows } = workspace.book.page({ ...filter, limit: WHOLE_BOOK, offset: 0 });
  const statuses = await mapPausing(rows, (row) => statusOfRow(workspace, row));
  return rows
    .filter((_, i) => (flag === 'stale' ? statuses[i].run?.stale : statuses[i].doubts.length > 0))
    .map(({ id }) => id);
}

async function bookQuery(
  workspace: Workspace,
  { flag, ...rest }: BookQuery & { flag?: 'stale' | 'doubt' | 'severe' },
): Promise<BookQuery> {
  if (flag === 'doubt' || flag === 'stale') return { ...rest, ids: await flaggedIds(workspace, flag, rest) };
  return { ...rest, severe: flag === 'severe' };
}

export const bookOperations = {
  'book.page': query(
    { ...bookFilter, ...paging, withAnswers: z.boolean().default(false) },
    async ({ workspace }, { withAnswers, ...input }) => {
      const { rows, total } = workspace.book.page(await bookQuery(workspace, input));
      const shown = await mapPausing(rows, (row) => {
        const { run, doubts } = statusOfRow(workspace, row);
        const answers = withAnswers && run ? answerCells(viewRun(workspace, run.id).result) : {};
        return { ...row, doubts, stale: run?.stale ?? false, cells: run && summaryCells(run), answers };
      });
      return { total, rows: shown };
    },
  ),

  /** What depends on every desk, and so is fetched apart from a page of them. */
  'book.overview': query({}, async ({ workspace }) => {
    const { book } = workspace;
    const verdicts = book.latestVerdicts();
    const adjusted = benjaminiYekutieli(verdicts.map(({ pValue }) => pValue));
    return {
      portfolios: book.page({ limit: 1 }).total,
      archived: book.page({ limit: 1, archived: true }).total,
      tested: verdicts.length,
      rejected: verdicts.filter(({ outcome }) => outcome === 'rejected').length,
      rejectedAcrossBook: verdicts.filter(({ significance }, i) => (adjusted[i] ?? 1) <= significance).length,
      red: verdicts.filter(({ zone }) => zone === 'red').length,
      amber: verdicts.filter(({ zone }) => zone === 'amber').length,
      severe: book.ids({ severe: true }).length,
      staleIds: await flaggedIds(workspace, 'stale'),
      bookP: Object.fromEntries(
        verdicts.map(({ portfolioId }, i) => [portfolioId, { value: adjusted[i], text: pValueText(adjusted[i]) }]),
      ),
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
      doubted: (await flaggedIds(workspace, 'doubt')).length,
      unexplained: exceptions.filter((exception) => !isExplained(exception)).length,
      actions: open.length,
      overdue: open.filter((action) => isOverdue(action, day)).length,
    };
  }),

  'book.ids': query(bookFilter, async ({ workspace }, input) => workspace.book.ids(await bookQuery(workspace, input))),
};
