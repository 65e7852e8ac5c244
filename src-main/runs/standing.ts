import type { RunListing, Workspace } from '../workspace/index.ts';
import { doubtTitles } from './open-doubts.ts';

/** What has become of a run's data since. A run is never altered, so this is worked out whenever it is shown. */
export interface Standing {
  /** The portfolio has newer data than the run tested. */
  stale: boolean;
  /** An import that the run tested has been withdrawn. */
  withdrawn: boolean;
  /** Why its data may have been misread, a sentence for each doubt that is not settled. */
  doubts: string[];
}

export const CURRENT: Standing = { stale: false, withdrawn: false, doubts: [] };

export function standingOf(
  workspace: Workspace,
  run: Pick<RunListing, 'portfolioId' | 'dataVersionId' | 'summary'>,
): Standing {
  return {
    ...CURRENT,
    stale: workspace.versions.latest(run.portfolioId).id !== run.dataVersionId,
    doubts: doubtTitles(workspace, run, run.summary.doubts),
  };
}
