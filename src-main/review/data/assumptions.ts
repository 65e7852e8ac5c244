// What was assumed of an institution's files, and which of it the bank has confirmed.
import { ASSUMPTION_NAMES, ASSUMPTIONS, type Assumption } from '../../portfolio/assumptions.ts';
import type { Declaration } from '../../portfolio/declarations.ts';
import { UserError } from '../../user-error.ts';
import type { Workspace } from '../../workspace/index.ts';
import { institutionKey, sameInstitution } from '../../workspace/institution-key.ts';
import { readingOf } from './stored-reading.ts';

export interface Confirmation {
  actor: string;
  at: string;
  reference: string;
}

export interface InstitutionAssumptions {
  institution: string;
  /** Each with one of the portfolios whose files needed it. */
  assumed: { name: Assumption; portfolioId: number; confirmed: Confirmation | null }[];
}

/** A bank confirms a convention for all its desks, so the key names the bank, whichever portfolio holds the record. */
function keyOf(name: Assumption, institution: string): Pick<Declaration, 'kind' | 'key'> {
  return { kind: 'confirmed', key: `${name} ${institutionKey(institution)}`.trim() };
}

const subjectOf = (name: Assumption): string =>
  `the bank’s confirmation, for all its files, that ${ASSUMPTIONS[name]},`;

function assumedFor(workspace: Workspace, portfolioId: number): Assumption[] {
  return workspace.versions.inForce(portfolioId).flatMap((version) => readingOf(version).assumed ?? []);
}

/** Of these portfolios' files in force, by institution. One whose files state everything is left out. */
export function assumptionsOf(workspace: Workspace, portfolioIds: number[]): InstitutionAssumptions[] {
  const confirmations = workspace.declarations.ofKind('confirmed');
  const portfolios = portfolioIds.map((id) => workspace.portfolios.get(id));
  return [...Map.groupBy(portfolios, ({ institution }) => institutionKey(institution)).values()].flatMap((own) => {
    const [{ institution }] = own;
    const needs = new Map<Assumption, number>();
    for (const { id } of own) for (const name of assumedFor(workspace, id)) if (!needs.has(name)) needs.set(name, id);
    const assumed = ASSUMPTION_NAMES.flatMap((name) => {
      const [portfolioId, found] = [
        needs.get(name),
        confirmations.find(({ key }) => key === keyOf(name, institution).key),
      ];
      const confirmed = found ? { actor: found.actor, at: found.at, reference: found.reference } : null;
      return portfolioId === undefined ? [] : [{ name, portfolioId, confirmed }];
    });
    return assumed.length > 0 ? [{ institution, assumed }] : [];
  });
}

/** Without an institution, those of every one. */
export function assumptionsAt(workspace: Workspace, institution?: string): InstitutionAssumptions[] {
  const portfolios = workspace.portfolios
    .list()
    .filter((portfolio) => institution === undefined || sameInstitution(portfolio.institution, institution));
  return assumptionsOf(
    workspace,
    portfolios.map(({ id }) => id),
  );
}

export function confirmAssumptions(
  workspace: Workspace,
  institution: string,
  names: Assumption[],
  reference = '',
): void {
  const assumed = assumptionsAt(workspace, institution).at(0)?.assumed ?? [];
  workspace.together(() => {
    for (const name of names) {
      const found = assumed.find((one) => one.name === name);
      if (!found) throw new UserError(`No ${name} was assumed of these files, so there is none to confirm.`);
      if (found.confirmed && (reference === '' || reference === found.confirmed.reference)) continue;
      if (found.confirmed) takeBackConfirmation(workspace, institution, name);
      const declaration = { ...keyOf(name, institution), value: ASSUMPTIONS[name], reference };
      workspace.declarations.declare(found.portfolioId, declaration, subjectOf(name));
    }
  });
}

export function takeBackConfirmation(workspace: Workspace, institution: string, name: Assumption): void {
  const { kind, key } = keyOf(name, institution);
  const found = workspace.declarations.ofKind(kind).find((one) => one.key === key);
  if (!found) throw new UserError(`The ${name} has not been confirmed, so there is nothing to take back.`);
  workspace.declarations.takeBack(found.portfolioId, { kind, key }, subjectOf(name));
}
