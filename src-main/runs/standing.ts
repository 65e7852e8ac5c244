import type { RunListing, Withdrawal, Workspace } from '../workspace/index.ts';
import { doubtTitles } from './open-doubts.ts';

/** What has become of a run's data since. A run is never altered, so this is worked out whenever it is shown. */
export interface Standing {
  /** The portfolio has newer data than the run tested. */
  stale: boolean;
  /** Of an import that the run tested. */
  withdrawn: Withdrawal | null;
  /** Why its data may have been misread: the title of each doubt that is not settled. */
  doubts: string[];
}

export const CURRENT: Standing = { stale: false, withdrawn: null, doubts: [] };

type Listed = Pick<RunListing, 'portfolioId' | 'dataVersionId' | 'summary' | 'stale' | 'withdrawn'>;

export function standingOf(workspace: Workspace, run: Listed): Standing {
  return { stale: run.stale, withdrawn: run.withdrawn, doubts: doubtTitles(workspace, run, run.summary.doubts) };
}
