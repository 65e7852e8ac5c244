// A new reading of a file goes to the portfolios of the old one, whatever they are called now, and may bring others.
import type { Store } from '../file/store.ts';
import { getPortfolio } from '../portfolio-rows.ts';
import { standingVersions } from './layers.ts';
import type { Arrival, Identity, Register } from './register.ts';
import { portfoliosRestingOn } from './withdraw.ts';

export interface EarlierReading {
  /** The portfolios for which it is replaced. */
  resting: Identity[];
  /** Those of them that the file itself held, by its name for each. */
  byName: Map<string, Identity>;
  /** The portfolios of the new reading that are to be stored. */
  wanted: Arrival[];
  institution: string;
}

/** A portfolio that is left out of the new reading, or is not of the desks of `only`, keeps the old one. */
export function earlierReading(
  store: Store,
  register: Register,
  importId: number,
  arrivals: Arrival[],
  isLeftOut: (arrival: Arrival) => boolean,
  only?: number[],
): EarlierReading {
  const desks = only && new Set(only.map((id) => getPortfolio(store, id).desk));
  const leftOut = new Set(arrivals.filter(isLeftOut).map(({ name }) => name));
  const uses = portfoliosRestingOn(store, importId).flatMap((id) => {
    const identity = register.stored(id);
    const versions = standingVersions(store, id).filter((version) => version.importId === importId);
    return identity ? versions.map(({ name, shared }) => ({ name, identity, isOwn: !shared })) : [];
  });
  const chosen = uses.filter(({ name, identity }) => !leftOut.has(name) && (desks?.has(identity.desk) ?? true));
  const byName = new Map(chosen.filter(({ isOwn }) => isOwn).map(({ name, identity }) => [name, identity]));
  const ownDesks = new Set([...byName.values()].map(({ desk }) => desk));
  const resting = [...new Set(chosen.map(({ identity }) => identity))].filter(({ desk }) => ownDesks.has(desk));

  const names = new Set(arrivals.map(({ name }) => name));
  const isRenamed = [...byName.keys()].some((name) => !names.has(name));
  const elsewhere = namesElsewhere(store, importId);
  const isOfItsDesks = ({ desk }: Arrival): boolean => resting.some(({ spellings }) => spellings.has(desk));
  const mayCome = (arrival: Arrival): boolean =>
    !isLeftOut(arrival) &&
    !elsewhere.has(arrival.name) &&
    !elsewhere.has(arrival.desk) &&
    (!desks || isRenamed || isOfItsDesks(arrival));
  return {
    resting,
    byName,
    wanted: resting.length > 0 ? arrivals.filter((arrival) => byName.has(arrival.name) || mayCome(arrival)) : [],
    institution: resting.at(0)?.institution ?? '',
  };
}

/** The file's portfolios that rest on some reading of it, or were withdrawn from it, left out or deleted. */
function namesElsewhere(store: Store, importId: number): Set<string> {
  const readings = 'SELECT id FROM imports WHERE source_file_id = (SELECT source_file_id FROM imports WHERE id = ?)';
  const rows = store.all<{ name: string }>(
    `SELECT name_in_file AS name FROM data_versions v LEFT JOIN withdrawals w ON w.id = v.id
     WHERE import_id IN (${readings}) AND shared IS NULL AND coalesce(w.kind, 'withdrawn') = 'withdrawn'
     UNION SELECT value FROM imports, json_each(left_out) WHERE imports.id IN (${readings})`,
    importId,
    importId,
  );
  return new Set(rows.map(({ name }) => name));
}
