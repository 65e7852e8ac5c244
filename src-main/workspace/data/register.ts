// Every portfolio with the names that it has gone by: its own, those before it was renamed, and those in its files in force.
import { nameKey } from '../../portfolio/names.ts';
import type { Series } from '../../portfolio/series.ts';
import type { Store } from '../file/store.ts';
import { IN_FORCE, latestVersionId } from '../in-force.ts';
import { institutionKey } from '../institution-key.ts';
import { allPortfolios, type Portfolio } from '../portfolio-rows.ts';
import type { Layer } from './layers.ts';
import { loadSeries } from './load-series.ts';
import type { StatedPlacement } from './placement.ts';

export interface Arrival extends Layer {
  origin: { fileIndex: number };
  desk: string;
  /** Empty where the file names none. */
  model: string;
  /** The desk's other names in the same file. */
  aliases: string[];
}

/** A portfolio, stored or to be made, with what the import in hand brings it. */
export interface Identity {
  /** Null where the import makes it. */
  portfolio: Portfolio | null;
  /** These four are as they will be after the import. */
  name: string;
  desk: string;
  model: string;
  institution: string;
  /** Of its desk and of itself. */
  spellings: Set<string>;
  /** The keys of its model's names. An empty one means that a file gave none. */
  models: Set<string>;
  arrivals: Arrival[];
  /** By the id of each import that is read again, the index of the file that takes its place. */
  replaced: Map<number, number>;
  notes: string[];
}

export const hasData = ({ portfolio, arrivals }: Identity): boolean =>
  portfolio?.withdrawn === false || arrivals.length > 0;

export class Register {
  readonly all: Identity[] = [];
  readonly #store: Store;
  readonly #byId = new Map<number, Identity>();
  readonly #byKey = new Map<string, Set<Identity>>();
  readonly #byDesk = new Map<string, Identity[]>();

  constructor(store: Store) {
    this.#store = store;
    const portfolios = allPortfolios(store);
    for (const portfolio of portfolios.filter(({ joinedTo }) => joinedTo === null)) {
      this.#byId.set(portfolio.id, this.add(portfolio, portfolio));
    }
    for (const { id, joinedTo, formerNames } of portfolios) {
      const identity = this.#byId.get(joinedTo ?? id);
      if (identity) this.learn(identity, formerNames);
    }
    // A name goes with the file that gave it, unless nothing else is left by which to know the portfolio.
    const named = store.all<{ id: number; name: string; placement: string | null; isInForce: number }>(
      `SELECT DISTINCT portfolio_id AS id, name_in_file AS name, placement, ${IN_FORCE} AS isInForce
       FROM data_versions WHERE shared IS NULL`,
    );
    for (const { id, name, placement, isInForce } of named) {
      const identity = this.#byId.get(id);
      if (!identity || (!isInForce && hasData(identity))) continue;
      const { desk = name, model = '', aliases = [] } = JSON.parse(placement ?? '{}') as StatedPlacement;
      this.learn(identity, [name, desk, ...aliases], model);
    }
  }

  add(given: Pick<Identity, 'name' | 'desk' | 'model' | 'institution'>, portfolio: Portfolio | null = null): Identity {
    const { name, desk, model, institution } = given;
    const lists = { spellings: new Set<string>(), models: new Set<string>(), arrivals: [], notes: [] };
    const identity: Identity = { portfolio, name, desk, model, institution, ...lists, replaced: new Map() };
    this.all.push(identity);
    this.setDesk(identity, desk);
    this.learn(identity, [name, desk], model);
    return identity;
  }

  learn(identity: Identity, spellings: string[], model?: string): void {
    if (model !== undefined) identity.models.add(nameKey(model));
    for (const spelling of spellings.filter((one) => !identity.spellings.has(one))) {
      identity.spellings.add(spelling);
      const key = nameKey(spelling);
      this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<Identity>()).add(identity));
    }
  }

  setDesk(identity: Identity, desk: string): void {
    identity.desk = desk;
    const present = this.#byDesk.get(desk) ?? [];
    if (!present.includes(identity)) this.#byDesk.set(desk, [...present, identity]);
  }

  stored(portfolioId: number): Identity | undefined {
    return this.#byId.get(portfolioId);
  }

  /** Those that have gone by one of these names, however it was spelt. */
  called(names: string[]): Identity[] {
    return [...new Set(names.flatMap((name) => [...(this.#byKey.get(nameKey(name)) ?? [])]))];
  }

  /** The models of its desk, itself included. */
  family({ desk, institution }: Identity): Identity[] {
    const key = institutionKey(institution);
    return (this.#byDesk.get(desk) ?? []).filter(
      (other) => other.desk === desk && institutionKey(other.institution) === key,
    );
  }

  /** Its stored data, and then what the import has brought it so far. */
  seriesOf({ portfolio, arrivals }: Identity): Series[] {
    const versionId = portfolio && latestVersionId(this.#store, portfolio.id);
    const own = arrivals.filter(({ shared }) => !shared).map(({ series }) => series);
    return versionId === null ? own : [loadSeries(this.#store, versionId), ...own];
  }
}
