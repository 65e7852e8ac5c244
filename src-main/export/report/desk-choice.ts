import { needsAttention } from '../../presentation/advice/what-to-do.ts';
import { opinionOn } from '../../review/reviews/review-view.ts';
import { viewRun, type ListedRun, type OfRun } from '../../review/runs/run-view.ts';
import type { Workspace } from '../../workspace/index.ts';

export function wantsAttention(workspace: Workspace): (desk: OfRun) => boolean {
  const withActions = new Set(workspace.actions.list({ status: 'open' }).map(({ portfolioId }) => portfolioId));
  const isFaulted = ({ run }: OfRun): boolean => (opinionOn(workspace, run.id)?.opinion ?? 'fit') !== 'fit';
  return (desk) => needsAttention(desk) || withActions.has(desk.run.portfolioId) || isFaulted(desk);
}

/** The runs of each desk that is to have a file of its own. The models of one desk go together. */
export function runsByDesk(workspace: Workspace, runs: ListedRun[], which: 'all' | 'attention'): ListedRun[][] {
  const wanted = wantsAttention(workspace);
  const deskOf = ({ institution, portfolioId }: ListedRun): string =>
    JSON.stringify([institution, workspace.portfolios.get(portfolioId).desk]);
  return [...Map.groupBy(runs, deskOf).values()].filter(
    (models) => which === 'all' || models.some(({ id }) => wanted({ run: viewRun(workspace, id) })),
  );
}
