// Doubts as they stand now. A stored run never changes, so what has been found or settled since is laid over it.
import { doubtsIn, type OpenDoubt } from '../portfolio/findings/doubts.ts';
import { findFindings } from '../portfolio/findings/find-findings.ts';
import type { Doubt, Finding } from '../portfolio/findings/finding.ts';
import type { Run, Workspace } from '../workspace/index.ts';
import { latestDesk } from './stored-data.ts';

/** Of a portfolio's latest data. */
export function openDoubts(workspace: Workspace, portfolioId: number): OpenDoubt[] {
  const { series, findings } = latestDesk(workspace, portfolioId).desk;
  return doubtsIn(findFindings(series, { known: findings }));
}

/** What a run's summary keeps of its doubts, so that lists need read neither its result nor its data. */
export type DoubtSummary = Pick<Doubt, 'key' | 'title'>;

export function summariseDoubts(findings: Finding[]): DoubtSummary[] {
  return doubtsIn(findings).map(({ doubt: { key, title } }) => ({ key, title }));
}

/** The titles of the doubts open on a data version. Pass a run's `summary.doubts`; without them the data are examined once. */
export function doubtTitles(
  workspace: Workspace,
  { portfolioId }: { portfolioId: number; dataVersionId: number },
  stored?: DoubtSummary[],
): string[] {
  return (stored ?? summariseDoubts(openDoubts(workspace, portfolioId))).map(({ title }) => title);
}

/** A copy for showing, whose findings and `data_status` are those of today. Never store or verify it. */
export function withDoubtsNow<Stored extends Run>(workspace: Workspace, run: Stored): Stored {
  return workspace.snapshot(() => run);
}
