import type { Workspace } from '../../workspace/index.ts';
import { changedDays } from './changed-days.ts';

/**
 * Of a run whose portfolio has other data than it tested: whether they bear on it. Days after the last day of its review
 * do not, unless the run still stands in the book during a later review.
 */
export function hasNewerData(
  workspace: Workspace,
  run: { id: number; portfolioId: number; dataVersionId: number },
): boolean {
  const { reviewId, institution } = workspace.runs.listing(run.id);
  if (reviewId === null) return true;
  const isCurrent = workspace.runs.currentId(run.portfolioId) === run.id;
  const open = isCurrent ? workspace.reviews.open(institution) : null;
  const { lastDay } = open ?? workspace.reviews.get(reviewId);
  const latestId = workspace.versions.latest(run.portfolioId).id;
  return workspace.remember(`versions ${run.dataVersionId} and ${latestId} differ by ${lastDay}`, () => {
    const [tested, latest] = [run.dataVersionId, latestId].map((id) => workspace.versions.series(id));
    if (!tested.dates || !latest.dates) return true;
    const { restated, added } = changedDays(tested, latest, lastDay);
    return restated.length + added.length > 0;
  });
}
