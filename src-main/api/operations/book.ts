import { z } from 'zod';
import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import { actionsOn, isOverdue, today } from '../../presentation/action-blocks.ts';
import { answerCells } from '../../presentation/heat-map.ts';
import { summaryCells } from '../../presentation/standing-blocks.ts';
import { doubtTitles } from '../../runs/open-doubts.ts';
import { isExplained } from '../../runs/review/causes.ts';
import { bookExceptions, flatMapPausing } from '../../runs/review/exceptions.ts';
import { asStored } from '../../runs/stored-run.ts';
import { pValueText } from '../../words.ts';
import type { BookQuery, BookRow, Workspace } from '../../workspace/index.ts';
import { paging, query, text } from '../operation.ts';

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

/** Those on the run that the row shows, or without one, on the portfolio's data. */
function doubtsOn(workspace: Workspace, { id, dataVersionId, latestRun }: BookRow): string[] {
  const tested = { portfolioId: id, dataVersionId: latestRun?.dataVersionId ?? dataVersionId };
  return doubtTitles(workspace, tested, latestRun?.summary.doubts);
}

function doubtedIds(workspace: Workspace, filter: BookQuery = {}): Promise<number[]> {
  const { rows } = workspace.book.page({ ...filter, limit: WHOLE_BOOK, offset: 0 });
  return flatMapPausing(rows, (row) => (doubtsOn(workspace, row).length > 0 ? [row.id] : []));
}

/** A doubt can be settled without a new run, so it is the one flag that the book's table cannot hold. */
async function bookQuery(
  workspace: Workspace,
  { flag, ...rest }: BookQuery & { flag?: 'stale' | 'doubt' | 'severe' },
): Promise<BookQuery> {
  if (flag === 'doubt') return { ...rest, ids: await doubtedIds(workspace, rest) };
  return { ...rest, stale: flag === 'stale', severe: flag === 'severe' };
}

export const bookOperations = {
  'book.page': query(
    { ...bookFilter, ...paging, withAnswers: z.boolean().default(false) },
    async ({ workspace }, { withAnswers, ...input }) => {
      const { rows, total } = workspace.book.page(await bookQuery(workspace, input));
      const shown = await flatMapPausing(rows, (row) => {
        const { latestRun } = row;
        const doubts = doubtsOn(workspace, row);
        const cells =
          latestRun && summaryCells(latestRun.summary, { stale: !latestRun.onLatestData, withdrawn: null, doubts });
        const answers = withAnswers && latestRun ? answerCells(asStored(workspace.runs.get(latestRun.id)).result) : {};
        return [{ ...row, doubts, cells, answers }];
      });
      return { total, rows: shown };
    },
  ),

  /** What depends on every desk, and so is fetched apart from a page of them. */
  'book.overview': query({}, ({ workspace }) => {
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
      staleIds: book.ids({ stale: true }),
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
      doubted: (await doubtedIds(workspace)).length,
      unexplained: exceptions.filter((exception) => !isExplained(exception)).length,
      actions: open.length,
      overdue: open.filter((action) => isOverdue(action, day)).length,
    };
  }),

  'book.ids': query(bookFilter, async ({ workspace }, input) => workspace.book.ids(await bookQuery(workspace, input))),
};
