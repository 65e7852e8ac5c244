import { SEVERITIES, type Action, type Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';

export function bySeverity(a: Pick<Action, 'severity'>, b: Pick<Action, 'severity'>): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

/** Open ones first, then by severity and due date. */
function inOrder(actions: Action[]): Action[] {
  const closed = ({ status }: Action): number => Number(status !== 'open');
  const due = (action: Action): string => action.due ?? '9999';
  return actions.sort(
    (a, b) => closed(a) - closed(b) || bySeverity(a, b) || due(a).localeCompare(due(b)) || a.id - b.id,
  );
}

function bearsOn({ scope, institution }: Action, institutions: string[]): boolean {
  return scope === 'all' || scope === 'unstated' || institutions.some((name) => sameInstitution(name, institution));
}

/** Given portfolios: their own, and those on the whole book of their institution. No other bank's is among them. */
export function actionsOn(workspace: Workspace, portfolioIds?: number[]): Action[] {
  const all = workspace.actions.list();
  if (!portfolioIds) return inOrder(all);
  const wanted = new Set(portfolioIds);
  const institutions = [...new Set(portfolioIds.map((id) => workspace.portfolios.get(id).institution))];
  return inOrder(
    all.filter((action) =>
      action.portfolioId === null ? bearsOn(action, institutions) : wanted.has(action.portfolioId),
    ),
  );
}

/** Those on its portfolios, archived ones too, and on its whole book. */
export function actionsOfInstitution(workspace: Workspace, institution: string): Action[] {
  return inOrder(workspace.actions.list().filter((action) => bearsOn(action, [institution])));
}
