import { needsAttention } from '../../presentation/advice/what-to-do.ts';
import { viewRun, type OfRun } from '../../review/runs/run-view.ts';
import type { Workspace } from '../../workspace/index.ts';

/** The models of one desk go together. */
export function byDesk<Item extends OfRun>(workspace: Workspace, items: Item[]): Item[][] {
  const deskOf = ({ run }: Item): string =>
    JSON.stringify([run.institution, workspace.portfolios.get(run.portfolioId).desk]);
  return [...Map.groupBy(items, deskOf).values()];
}

export function wantsAttention(workspace: Workspace): (desk: OfRun) => boolean {
  const withActions = new Set(workspace.actions.list({ status: 'open' }).map(({ portfolioId }) => portfolioId));
  return (desk) => needsAttention(desk) || withActions.has(desk.run.portfolioId);
}

/** The runs of each desk that is to have a file of its own. */
export function runsByDesk(workspace: Workspace, runIds: number[], which: 'all' | 'attention'): number[][] {
  const wanted = which === 'all' ? () => true : wantsAttention(workspace);
  return byDesk(
    workspace,
    runIds.map((id) => ({ run: viewRun(workspace, id) })),
  )
    .filter((models) => models.some(wanted))
    .map((models) => models.map(({ run }) => run.id));
}
