// All that a report says of one institution. Both forms are written from it, so that they cannot disagree.
import type { BookTest } from '../../analysis/book/book-test.ts';
import { summariseDiagnosis, todaysOutcome, type DiagnosisSummary } from '../../analysis/diagnosis/summary.ts';
import { mapPausing, type Control } from '../../control.ts';
import { entriesIn } from '../../presentation/book/book-view.ts';
import { unconfirmedSentences } from '../../presentation/assumptions.ts';
import { assumptionsOf } from '../../review/data/assumptions.ts';
import { actionsOn } from '../../review/actions/actions-on.ts';
import { entriesOfRuns, type BookEntry } from '../../review/book/book-entries.ts';
import { booksOf, nameUnder, desksIn, type InstitutionBook } from '../../review/book/book-tree.ts';
import { lossMakers, type ExplainedLoss } from '../../review/book/loss-makers.ts';
import { testStoredBook } from '../../review/book/joint-test.ts';
import { reviewOfRuns, viewReview, type ReviewView } from '../../review/reviews/review-view.ts';
import { firmOf } from '../../review/rules/firm.ts';
import { loadRun, type RunRecord } from '../../review/runs/run-record.ts';
import type { RunView } from '../../review/runs/run-view.ts';
import type { Action, Workspace } from '../../workspace/index.ts';
import { institutionKey } from '../../workspace/institution-key.ts';
import { changesOf, type Changes } from './changes.ts';

export interface Reported extends BookEntry<RunView>, RunRecord {
  run: RunView;
  /** Without its division's name before it, where that leaves no doubt which it is. */
  shortName: string;
  /** Of today's model. */
  outcome: DiagnosisSummary['outcome'];
  /** Absent for a run that stored its diagnosis in words. */
  diagnosis: DiagnosisSummary | undefined;
}

export interface ReportedBook {
  tree: InstitutionBook<Reported>;
  /** The worst first. */
  portfolios: Reported[];
  /** The firm, or else the only portfolio. */
  main: Reported | null;
  /** The models of desks, the worst first. They do not include `main`. */
  desks: Reported[];
  /** Whether the institution has a firm-wide portfolio, in this report or not. */
  hasFirm: boolean;
  joint: BookTest | null;
  review: ReviewView | null;
  /** Open or not. */
  actions: Action[];
  changes: Changes;
  /** What was assumed about the bank's files, and not yet confirmed with it. */
  unconfirmed: string[];
}

async function bookOf(
  workspace: Workspace,
  tree: InstitutionBook<Reported>,
  ranked: Reported[],
): Promise<ReportedBook> {
  const own = new Set(entriesIn(tree));
  const portfolios = ranked.filter((portfolio) => own.has(portfolio));
  const runs = portfolios.map(({ run }) => run);
  const main = tree.firm ?? (portfolios.length === 1 ? portfolios[0] : null);
  const desks = new Set(desksIn(tree));
  const found = reviewOfRuns(workspace, runs);
  const review =
    found && workspace.rememberUntilChanged(`view of review ${found.id}`, () => viewReview(workspace, found.id));
  const actions = actionsOn(
    workspace,
    portfolios.map(({ id }) => id),
  );
  return {
    tree,
    portfolios,
    main,
    desks: portfolios.filter((portfolio) => desks.has(portfolio) && portfolio !== main),
    hasFirm: firmOf(workspace, tree.institution) !== null,
    joint: runs.length > 1 ? testStoredBook(workspace, runs) : null,
    review,
    actions,
    unconfirmed: unconfirmedSentences(
      assumptionsOf(
        workspace,
        portfolios.map(({ id }) => id),
      ),
    ),
    changes: await changesOf(workspace, runs, review, actions),
  };
}

/** Which of `desks` made the loss on each day on which their total had an exception. Empty without desks. */
export function lossesOf(workspace: Workspace, total: Reported, desks: Reported[]): ExplainedLoss[] {
  return desks.length > 0 ? lossMakers(workspace, total.run, desks) : [];
}

/** One for each institution among the runs. */
export async function booksOn(workspace: Workspace, runIds: number[], control: Control): Promise<ReportedBook[]> {
  const records = await mapPausing(runIds, (id) => loadRun(workspace, id), control);
  const recordOf = new Map(records.map((record) => [record.run.id, record]));
  const entries = entriesOfRuns(
    workspace,
    records.map(({ run }) => run),
  );
  const keyOf = (entry: BookEntry): string => `${institutionKey(entry.institution)}\n${nameUnder(entry)}`;
  const namesakes = Map.groupBy(entries, keyOf);
  const ranked = entries.map((entry): Reported => ({
    ...(recordOf.get(entry.run.id) as RunRecord),
    ...entry,
    shortName: entries.length > 1 && namesakes.get(keyOf(entry))?.length === 1 ? nameUnder(entry) : entry.name,
    outcome: todaysOutcome(entry.run.result),
    diagnosis: summariseDiagnosis(entry.run.result),
  }));
  const books: ReportedBook[] = [];
  for (const tree of booksOf(ranked, (institution) => firmOf(workspace, institution))) {
    books.push(await bookOf(workspace, tree, ranked));
  }
  return books;
}
