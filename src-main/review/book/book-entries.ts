// The book: every portfolio with the run that stands for it. The window, `list` and the reports all start here.
import type { BookQuery, BookRow, Opinion, RunSummary, Workspace } from '../../workspace/index.ts';
import { withStatus, type OfRun, type RunView, type StoredStatus } from '../runs/run-view.ts';
import { doubtTitles } from '../data/open-doubts.ts';
import { rankByHarm } from './harm.ts';
import { opinionOn } from '../reviews/review-view.ts';

/** What a list needs of a run. */
export interface SummarisedRun extends StoredStatus {
  id: number;
  at: string;
  dataVersionId: number;
  summary: RunSummary;
}

export interface BookEntry<Run extends SummarisedRun = SummarisedRun> extends Pick<
  BookRow,
  'id' | 'name' | 'institution' | 'desk' | 'model' | 'groups' | 'parent'
> {
  run: Run | null;
  /** Those on its run or, without one, on its data. */
  doubts: string[];
  /** The validator's, in the review that its run belongs to. */
  opinion: Opinion | null;
}

export type ListedEntry = BookEntry & BookRow;

export type BookFlag = keyof typeof FLAGS;

const FLAGS = {
  stale: ({ run }: BookEntry) => run?.stale ?? false,
  doubt: ({ doubts }: BookEntry) => doubts.length > 0,
  severe: ({ run }: BookEntry) => Boolean(run?.summary.severeLosses),
};

export const BOOK_FLAGS = Object.keys(FLAGS) as BookFlag[];

const EVERY_ROW = { limit: 1_000_000, offset: 0 };

/** Of today's model. One that is too young to judge has no verdict. */
export function outcomeOf({ run }: BookEntry): NonNullable<BookQuery['outcome']> {
  const outcome = run?.summary.diagnosis?.outcome ?? run?.summary.outcome ?? 'never-run';
  return outcome === 'too-early' ? 'untested' : outcome;
}

function entryOfRow(workspace: Workspace, row: BookRow, hasHadOpinion: boolean): ListedEntry {
  const { id: portfolioId, dataVersionId, latestRun } = row;
  const run =
    latestRun &&
    withStatus(workspace, {
      ...latestRun,
      portfolioId,
      stale: !latestRun.onLatestData,
      withdrawn: null,
      exploration: false,
    });
  return {
    ...row,
    run,
    opinion: run && hasHadOpinion ? opinionOn(workspace, run.id) : null,
    doubts: run?.doubts ?? doubtTitles(workspace, { portfolioId, dataVersionId }),
  };
}

/** Of every portfolio that matches. They are ranked by harm unless another order is asked for. */
export function bookEntries(
  workspace: Workspace,
  { flag, outcome, ...query }: Omit<BookQuery, 'limit' | 'offset'> & { flag?: BookFlag } = {},
): ListedEntry[] {
  return workspace.snapshot(() => {
    const all = workspace.rememberUntilChanged('book entries', () => {
      const { rows } = workspace.book.page({ archived: 'any', ...EVERY_ROW });
      // Looking an opinion up takes longer than all the rest of a row.
      const judged = workspace.opinions.portfolioIds();
      return new Map(rows.map((row) => [row.id, entryOfRow(workspace, row, judged.has(row.id))]));
    });
    const matching = workspace.book
      .ids(query)
      .flatMap((id) => all.get(id) ?? [])
      .filter((entry) => (!flag || FLAGS[flag](entry)) && (!outcome || outcomeOf(entry) === outcome));
    if ((query.sort ?? 'attention') !== 'attention') return matching;
    const ranked = rankByHarm(matching, ({ run }) => run);
    return query.direction === 'asc' ? ranked.reverse() : ranked;
  });
}

/** The same for runs that have been chosen, as for a report. They keep the names that they are given. */
export function entriesOfRuns(workspace: Workspace, runs: RunView[]): (BookEntry<RunView> & OfRun)[] {
  return rankByHarm(runs, (run) => run).map((run) => {
    const { id, institution, desk, model, groups, parent } = workspace.portfolios.get(run.portfolioId);
    return {
      id,
      name: run.portfolioName,
      institution,
      desk,
      model,
      groups,
      parent,
      run,
      doubts: run.doubts,
      opinion: opinionOn(workspace, run.id),
    };
  });
}

export function hasFlag(entry: BookEntry, flag: BookFlag): boolean {
  return FLAGS[flag](entry);
}
