import type { Placement } from '../../portfolio/series.ts';
import type { Store } from '../file/store.ts';
import type { Entry } from '../ledger/entry.ts';
import type { Row } from '../ledger/hash.ts';
import { IN_FORCE } from '../in-force.ts';
import { line } from '../text.ts';

/** As much of a placement as one file says. */
export interface StatedPlacement {
  desk?: string;
  model?: string;
  groups?: string[];
  isParent?: boolean;
}

export function statedPlacement(name: string, given: Partial<Placement>): StatedPlacement | null {
  const [desk, model] = [line(given.desk ?? name), line(given.model ?? '')];
  const groups = (given.groups ?? []).map(line).filter((group) => group !== '');
  const stated: StatedPlacement = {};
  if (desk !== name || model !== '') Object.assign(stated, { desk, model });
  if (groups.length > 0 || given.isParent) Object.assign(stated, { groups, isParent: given.isParent ?? false });
  return Object.keys(stated).length > 0 ? stated : null;
}

/** Gives a portfolio the placement that its files in force state. Of two that differ, the later is right. */
export function refreshPlacement(store: Store, entry: Entry, portfolioId: number): void {
  const { desk, model, groups, isParent } = store
    .all<{ placement: string }>(
      `SELECT placement FROM data_versions WHERE portfolio_id = ? AND placement IS NOT NULL AND ${IN_FORCE} ORDER BY number`,
      portfolioId,
    )
    .reduce<StatedPlacement>((all, { placement }) => ({ ...all, ...JSON.parse(placement) }), {});
  const values: Row = {
    desk: desk ?? null,
    model: model || null,
    groups: groups ? JSON.stringify(groups) : null,
    parent: isParent ? 1 : null,
  };
  const [present] = store.all<Row>('SELECT desk, model, groups, parent FROM portfolios WHERE id = ?', portfolioId);
  if (Object.keys(values).some((column) => values[column] !== present[column])) {
    entry.update('portfolios', portfolioId, values);
  }
}
