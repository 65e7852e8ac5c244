// Doubts as they stand now. A stored run never changes, so what has been found or settled since is laid over it.
import { doubtsIn, type OpenDoubt } from '../portfolio/findings/doubts.ts';
import { findFindings } from '../portfolio/findings/find-findings.ts';
import type { Run, Workspace } from '../workspace/index.ts';
import { latestDesk } from './stored-data.ts';

/** Of a portfolio's latest data. */
export function openDoubts(workspace: Workspace, portfolioId: number): OpenDoubt[] {
  const { series, findings } = latestDesk(workspace, portfolioId).desk;
  return doubtsIn(findFindings(series, { known: findings }));
}

/** A run as lists have it. */
export interface ListedRun {
  id: number;
  portfolioId: number;
  summary: { doubts?: string[]; days: number };
}

/** How many doubts are open on a run. It reads neither result nor data, unless the run is older than doubts. */
export function runDoubtCount(workspace: Workspace, run: ListedRun): number {
  return run.summary.doubts?.length ?? openDoubts(workspace, run.portfolioId).length;
}

/** A copy for showing, whose findings and `data_status` are those of today. Never store or verify it. */
export function withDoubtsNow<Stored extends Run>(workspace: Workspace, run: Stored): Stored {
  return workspace.snapshot(() => run);
}
