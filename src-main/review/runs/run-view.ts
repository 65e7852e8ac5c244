// The one way to read a stored run. A run is never altered, so what has become of it is worked out here when it is read.
import type { RunListing, Withdrawal, Workspace } from '../../workspace/index.ts';
import { currencyOf } from '../../portfolio/declarations.ts';
import type { StoredRun } from './stored-run.ts';
import { upgraded } from '../legacy/upgrade-run.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { doubtsIn } from '../../portfolio/findings/doubts.ts';
import { hasNewerDecisions } from './run-inputs.ts';
import { doubtTitles, withDoubtsNow } from '../data/open-doubts.ts';
import { bookPOfRun } from '../book/book-p.ts';
import { hasNewerData } from '../reviews/newer-data.ts';
import { roleOf } from '../rules/firm.ts';
import type { Role } from '../../analysis/measures/rules/role.ts';
import { leftOut, type LeftOut } from '../reviews/left-out.ts';

export interface RunStatus {
  /** What is newer than the run's inputs. */
  newer: 'data' | 'decisions' | null;
  stale: boolean;
  /** It was made with other settings than its institution's review, and changes neither book nor report. */
  exploration: boolean;
  /** Of an import that the run tested. */
  withdrawn: Withdrawal | null;
  /** Why its data may have been misread: the title of each doubt that is not settled. */
  doubts: string[];
  /** The verdict's p-value allowing for the other models of its book. Null for a run that is not in one. */
  bookP: number | null;
  /** Set where its period does not cover all of its data. */
  leftOut?: LeftOut | null;
}

export interface StoredStatus extends RunStatus {
  role: Role;
}

/** Its result holds today's doubts and currency, so it must never be stored or verified. */
export type RunView = StoredRun & StoredStatus;

/** A run, alone or with the rest of its record. */
export interface OfRun {
  run: RunView;
}

export type ListedRun = RunListing & StoredStatus;

type Listing = Pick<
  RunListing,
  'id' | 'portfolioId' | 'dataVersionId' | 'summary' | 'stale' | 'withdrawn' | 'exploration'
>;

/** Of a result that is not stored. */
export function statusOfFindings(findings: Finding[], bookP: number | null = null): RunStatus {
  return {
    newer: null,
    stale: false,
    exploration: false,
    withdrawn: null,
    doubts: doubtsIn(findings).map(({ doubt }) => doubt.title),
    bookP,
  };
}

/** For lists, since it needs neither the run's result nor its data. */
export function withStatus<Listed extends Listing>(workspace: Workspace, run: Listed): Listed & StoredStatus {
  const newer =
    run.stale && hasNewerData(workspace, run)
      ? 'data'
      : !run.withdrawn && hasNewerDecisions(workspace, run)
        ? 'decisions'
        : null;
  const currency = currencyOf(workspace.declarations.of(run.portfolioId)) ?? run.summary.currency;
  const doubts = doubtTitles(workspace, run, run.summary.doubts);
  return {
    ...run,
    summary: { ...run.summary, currency },
    newer,
    stale: newer !== null,
    doubts,
    role: roleOf(workspace, run.portfolioId),
    leftOut: leftOut(workspace, run),
    bookP: bookPOfRun(workspace, run.id),
  };
}

export function viewRun(workspace: Workspace, id: number): RunView {
  const run = withStatus(workspace, withDoubtsNow(workspace, upgraded(workspace.runs.get(id))));
  return {
    ...run,
    result: { ...run.result, currency: run.summary.currency },
  };
}

/** The run that stands for a portfolio in the book. */
export function currentRun(workspace: Workspace, portfolioId: number): RunView | null {
  const id = workspace.runs.currentId(portfolioId);
  return id === null ? null : viewRun(workspace, id);
}
