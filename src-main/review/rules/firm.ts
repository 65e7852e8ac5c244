// Which portfolio is an institution's whole firm. It is worked out when read, since a later import can change it.
import { rolesOf, topOf, type Role } from '../../analysis/measures/rules/role.ts';
import type { Workspace } from '../../workspace/index.ts';
import { institutionKey } from '../../workspace/institution-key.ts';

/** Of the portfolios in the book, by `institutionKey`. */
function rolesInBook(workspace: Workspace): Map<string, Map<number, Role>> {
  return workspace.rememberUntilChanged('roles', () => {
    const named = workspace.declarations.ofKind('firm').map(({ portfolioId }) => portfolioId);
    const portfolios = workspace.portfolios
      .list()
      .map(({ id }) => workspace.portfolios.get(id))
      .map((portfolio) => ({ ...portfolio, isParent: portfolio.parent }));
    const institutions = [...Map.groupBy(portfolios, ({ institution }) => institutionKey(institution))];
    return new Map(
      institutions.map(([institution, members]) => {
        const chosen = named.flatMap((id) => members.filter((member) => member.id === id)).at(-1);
        const roles = rolesOf(members, chosen ?? topOf(members));
        return [institution, new Map(members.map(({ id }, index) => [id, roles[index]]))];
      }),
    );
  });
}

/** The id of the portfolio that the validator has named, or else of the top or the only one. */
export function firmOf(workspace: Workspace, institution: string): number | null {
  const roles = rolesInBook(workspace).get(institutionKey(institution)) ?? [];
  return [...roles].find(([, { isFirm }]) => isFirm)?.[0] ?? null;
}

/** An archived portfolio is never the firm. */
export function roleOf(workspace: Workspace, portfolioId: number): Role {
  for (const roles of rolesInBook(workspace).values()) {
    const role = roles.get(portfolioId);
    if (role) return role;
  }
  return { isFirm: false, isDesk: !workspace.portfolios.get(portfolioId).parent };
}
