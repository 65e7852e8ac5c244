// What a report is compared with where there is no review: the last report that was issued on earlier results.
import { viewRun, type RunView } from '../../review/runs/run-view.ts';
import type { IssuedReport, Workspace } from '../../workspace/index.ts';
import { compareLabels } from '../../words.ts';

export interface Earlier {
  report: IssuedReport;
  run: RunView;
}

/** Negative where `then` came before `now`, and zero where the two have the same result. */
function orderOf(then: RunView, now: RunView): number {
  if (then.resultHash === now.resultHash && then.dataHash === now.dataHash) return 0;
  return compareLabels(then.summary.to, now.summary.to) || then.id - now.id;
}

/**
 * By portfolio. A report on these same results is this one in another form, and one on any later result would tell the
 * change backwards, so both are passed over.
 */
export function lastIssued(workspace: Workspace, runs: RunView[]): Map<number, Earlier> {
  const current = new Map(runs.map((run) => [run.portfolioId, run]));
  const found = new Map<number, Earlier>();
  const views = new Map(runs.map((run) => [run.id, run]));
  for (const report of workspace.reports.list()) {
    const pairs = report.runs.flatMap(({ portfolioId, runId }) => {
      const now = current.get(portfolioId);
      if (!now) return [];
      const run = views.get(runId) ?? viewRun(workspace, runId);
      views.set(runId, run);
      return [{ run, order: orderOf(run, now) }];
    });
    if (pairs.some(({ order }) => order > 0) || pairs.every(({ order }) => order === 0)) continue;
    for (const { run } of pairs) {
      const newer = found.get(run.portfolioId)?.run;
      if (!newer || orderOf(newer, run) < 0) found.set(run.portfolioId, { report, run });
    }
  }
  return found;
}
