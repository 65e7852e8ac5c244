import { nameKey } from '../../portfolio/names.ts';
import type { Placement } from '../../portfolio/series.ts';
import type { Store } from '../file/store.ts';
import { wouldChange, type Entry } from '../ledger/entry.ts';
import type { Row } from '../ledger/hash.ts';
import { IN_FORCE } from '../in-force.ts';
import { getPortfolio, isNameTaken, type Portfolio } from '../portfolio-rows.ts';
import { line } from '../text.ts';

/** As much of a placement as one file says, in that file's words. */
export interface StatedPlacement {
  desk?: string;
  model?: string;
  aliases?: string[];
  groups?: string[];
  isParent?: boolean;
}

export function statedPlacement(
  name: string,
  given: Partial<Placement> & { aliases?: string[] },
): StatedPlacement | null {
  const [desk, model] = [line(given.desk ?? name), line(given.model ?? '')];
  const groups = (given.groups ?? []).map(line).filter((group) => group !== '');
  const stated: StatedPlacement = {};
  if (desk !== name || model !== '') Object.assign(stated, { desk, model });
  if (given.aliases?.length) stated.aliases = given.aliases.map(line);
  if (groups.length > 0 || given.isParent) Object.assign(stated, { groups, isParent: given.isParent ?? false });
  return Object.keys(stated).length > 0 ? stated : null;
}

/** The institution that a portfolio has once only these files are in force. `stated` is theirs, oldest first. */
export function institutionWith(store: Store, portfolio: Portfolio, stated: (string | null)[]): string {
  if (portfolio.institution !== '' && !portfolio.hasInstitutionOfFiles) return portfolio.institution;
  const institution = stated.find((one) => one !== null) ?? '';
  return isNameTaken(store, { ...portfolio, institution }) ? portfolio.institution : institution;
}

/** Gives a portfolio what its files in force state. Of two that differ, the later is right, unless only its spelling is. */
export function refreshPlacement(store: Store, entry: Entry, portfolioId: number): void {
  const files = store.all<{ placement: string | null; institution: string | null }>(
    `SELECT placement, institution FROM data_versions
     WHERE portfolio_id = ? AND coalesce(placement, institution) IS NOT NULL AND ${IN_FORCE} ORDER BY number`,
    portfolioId,
  );
  const placements = files.map(({ placement }) => JSON.parse(placement ?? '{}') as StatedPlacement);
  const { groups, isParent } = placements.findLast((placement) => placement.groups) ?? {};
  const models = placements.flatMap(({ model }) => model || []);
  const portfolio = getPortfolio(store, portfolioId);
  const stated = files.map(({ institution }) => institution);
  const institution = institutionWith(store, portfolio, stated);
  // A portfolio without files keeps its model, by which its next file finds it.
  const fallback = portfolio.withdrawn ? portfolio.model || null : null;
  const values: Row = {
    model: models.find((model) => nameKey(model) === nameKey(models[models.length - 1])) ?? fallback,
    groups: groups ? JSON.stringify(groups) : null,
    parent: isParent ? 1 : null,
    ...(institution !== portfolio.institution && { institution, institution_from_files: institution ? 1 : null }),
  };
  const [present] = store.all<Row>('SELECT * FROM portfolios WHERE id = ?', portfolioId);
  if (wouldChange(present, values)) entry.update('portfolios', portfolioId, values);
}
