import { periodOf } from '../../analysis/inputs.ts';
import type { Loss } from '../../analysis/result.ts';
import { worstLosses } from '../../analysis/verdict/losses.ts';
import type { RunListing, Workspace } from '../../workspace/index.ts';
import { byName } from '../../workspace/text.ts';
import { storedConfiguration } from '../legacy/configuration.ts';

export interface LeftOut {
  /** All the days of the run's data. */
  days: number;
  /** Outside its period, worst first. */
  severe: Loss[];
}

/** What a run's period left out of its data. Null where it tested every day. */
export function leftOut(
  workspace: Workspace,
  run: Pick<RunListing, 'id' | 'dataVersionId' | 'summary'>,
): LeftOut | null {
  return workspace.remember(`left out of run ${run.id}`, () => {
    const { from, to } = run.summary;
    const { days } = workspace.versions.get(run.dataVersionId);
    if (run.summary.days >= days) return null;
    const { severeLoss } = storedConfiguration(workspace.runs.get(run.id).configuration);
    const losses = worstLosses(periodOf({ series: workspace.versions.series(run.dataVersionId) }), severeLoss);
    return { days, severe: losses?.severe.filter(({ day }) => byName(day, from) < 0 || byName(day, to) > 0) ?? [] };
  });
}
