// Which portfolio each part of an import's files is meant for.
import type { Placement, Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { sha256 } from '../ledger/hash.ts';
import { getPortfolio, portfoliosOfDesk, type Portfolio } from '../portfolios.ts';
import { line, quoted, requiredLine } from '../text.ts';
import { standingVersions, type Layer } from './layers.ts';
import { matchPortfolio, type Match } from './match-portfolio.ts';
import { statedPlacement } from './placement.ts';
import { flawOf } from './series-row.ts';
import { portfoliosRestingOn } from './withdraw.ts';

export interface ImportFile {
  name: string;
  bytes: Uint8Array;
  /** JSON of how the file was read. */
  reading: unknown;
  portfolios: ({ name: string; series: Series } & Partial<Placement>)[];
  /** The import whose place this reading takes. Later files are laid over it again. */
  replaces?: number;
}

export interface ImportRequest {
  /** Applied in this order, so a later file extends or restates an earlier one. */
  files: ImportFile[];
  /** Whose portfolios these are. A new portfolio takes it, and so does a changed one that had none. */
  institution?: string;
  /** For new portfolios. */
  tags?: string[];
  /** Why files are read again, for the log. */
  reason?: string;
  /** Reads files again for these portfolios only, and for the other models of their desks. */
  only?: number[];
}

export interface Arrival extends Layer {
  origin: { fileIndex: number };
  /** It is another model of the same desk, and only its P&L is for this portfolio. */
  shared: boolean;
}

/** A portfolio, stored or to be made, with what an import brings it. */
export interface Destination extends Match {
  name: string;
  institution: string;
  arrivals: Arrival[];
  /** By the id of each import that is read again, the index of the file that takes its place. */
  replaced: Map<number, number>;
}

export function destinationsOf(store: Store, request: ImportRequest): Destination[] {
  const destinations = new Destinations(store, request);
  request.files.forEach((file, fileIndex) => destinations.takeIn(file, fileIndex));
  return destinations.all();
}

const deskOf = ({ name, placement }: Arrival): string => placement?.desk ?? name;

class Destinations {
  readonly #store: Store;
  readonly #request: ImportRequest;
  readonly #hashes: string[];
  /** A stored portfolio by its id, and a new one by its name. */
  readonly #found = new Map<number | string, Destination>();
  /** Those that this import's files have named so far, by desk. */
  readonly #models = new Map<string, Set<Destination>>();

  constructor(store: Store, request: ImportRequest) {
    this.#store = store;
    this.#request = request;
    this.#hashes = request.files.map(({ bytes }) => sha256(bytes));
  }

  all(): Destination[] {
    return [...this.#found.values()];
  }

  takeIn(file: ImportFile, fileIndex: number): void {
    const arrivals = arrivalsOf(file, fileIndex);
    const institution = line(this.#request.institution ?? '');
    const bound =
      file.replaces === undefined
        ? arrivals.map((arrival) => ({ arrival, destination: this.#match(arrival, institution) }))
        : this.#bindAgain(arrivals, file.replaces, fileIndex);
    for (const { arrival, destination } of bound) destination.arrivals.push(arrival);
    for (const [desk, models] of Map.groupBy(bound, ({ arrival }) => deskOf(arrival))) this.#sharePnl(desk, models);
  }

  #match({ name, origin }: Arrival, institution: string): Destination {
    const match = matchPortfolio(this.#store, name, institution, [this.#hashes[origin.fileIndex]]);
    return this.#destination(match, name, institution);
  }

  #destination(match: Match, name: string, institution: string): Destination {
    const key = match.portfolio?.id ?? name;
    const destination = this.#found.get(key) ?? { ...match, name, institution, arrivals: [], replaced: new Map() };
    this.#found.set(key, destination);
    return destination;
  }

  #stored(portfolio: Portfolio): Destination {
    return this.#destination({ portfolio, notes: [] }, portfolio.name, portfolio.institution);
  }

  /** A new reading goes to the portfolios of the old one, whatever they are called now, and may bring others. */
  #bindAgain(
    arrivals: Arrival[],
    importId: number,
    fileIndex: number,
  ): { arrival: Arrival; destination: Destination }[] {
    const store = this.#store;
    const { only } = this.#request;
    const desks = only && new Set(only.map((id) => getPortfolio(store, id).desk));
    const earlier = new Map<string, Destination>();
    for (const portfolio of portfoliosRestingOn(store, importId).map((id) => getPortfolio(store, id))) {
      if (desks && !desks.has(portfolio.desk)) continue;
      const destination = this.#stored(portfolio);
      destination.replaced.set(importId, fileIndex);
      for (const version of standingVersions(store, portfolio.id)) {
        if (version.importId === importId) earlier.set(version.name, destination);
      }
    }
    const [first] = earlier.values();
    if (!first) return [];
    const names = new Set(arrivals.map(({ name }) => name));
    const renamed = [...earlier.keys()].some((name) => !names.has(name));
    const readOtherwise = namesReadOtherwise(store, this.#hashes[fileIndex]);
    return arrivals.flatMap((arrival) => {
      const known = earlier.get(arrival.name);
      if (known) return [{ arrival, destination: known }];
      const wanted = !desks || renamed || desks.has(deskOf(arrival)) || earlier.has(deskOf(arrival));
      if (!wanted || readOtherwise.has(arrival.name)) return [];
      return [{ arrival, destination: this.#match(arrival, first.institution) }];
    });
  }

  /** The models of a desk have one P&L, so a file that holds some of them speaks for the others too. */
  #sharePnl(desk: string, inFile: { arrival: Arrival; destination: Destination }[]): void {
    const [{ arrival, destination }] = inFile;
    const named = inFile.some((model) => model.arrival.placement?.model);
    const institution = destination.portfolio?.institution ?? destination.institution;
    const stored = portfoliosOfDesk(this.#store, desk, institution).filter(({ model }) => named || model !== '');
    const models = this.#models.get(desk) ?? new Set();
    for (const portfolio of stored) models.add(this.#stored(portfolio));
    for (const model of models) {
      if (inFile.some((other) => other.destination === model)) continue;
      model.arrivals.push({ ...arrival, name: model.name, placement: null, shared: true });
    }
    for (const model of inFile) models.add(model.destination);
    this.#models.set(desk, models);
  }
}

function arrivalsOf(file: ImportFile, fileIndex: number): Arrival[] {
  const fileName = requiredLine(file.name, 'A file’s name');
  return file.portfolios.map(({ series, ...portfolio }) => {
    const flaw = flawOf(series);
    if (flaw) throw new UserError(`${quoted(portfolio.name)} in ${fileName} cannot be imported: ${flaw}.`);
    const name = requiredLine(portfolio.name, `A portfolio’s name in ${fileName}`);
    return {
      origin: { fileIndex },
      fileName,
      name,
      series,
      placement: statedPlacement(name, portfolio),
      shared: false,
    };
  });
}

/** The file's portfolios that rest on some reading of it, or from which it was withdrawn. */
function namesReadOtherwise(store: Store, fileHash: string): Set<string> {
  const rows = store.all<{ name: string }>(
    `SELECT v.name_in_file AS name
     FROM source_files f JOIN imports i ON i.source_file_id = f.id JOIN data_versions v ON v.import_id = i.id
     LEFT JOIN withdrawals w ON w.id = v.id WHERE f.sha256 = ? AND coalesce(w.kind, 'withdrawn') = 'withdrawn'`,
    fileHash,
  );
  return new Set(rows.map(({ name }) => name));
}
