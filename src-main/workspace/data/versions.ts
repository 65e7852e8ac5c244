import type { Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { altered, notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { sha256 } from '../ledger/hash.ts';
import { getPortfolio, titleOf } from '../portfolio-rows.ts';
import { latestVersionId, VERSION_WITHDRAWAL, withdrawalOf, type Withdrawal } from '../in-force.ts';
import { quoted } from '../text.ts';
import { READING } from './import-list.ts';
import { layerOfVersion } from './layers.ts';
import { loadSeries } from './load-series.ts';

export { loadSeries };

export interface DataVersion {
  id: number;
  portfolioId: number;
  /** From 1 within its portfolio. */
  number: number;
  /** The number of the version over which its file was laid, or 0. */
  builtOn: number;
  importId: number;
  at: string;
  actor: string;
  fileName: string;
  /** What the file called the portfolio, which may since have been renamed. */
  nameInFile: string;
  /** As the file called it. Empty where it names none. */
  model: string;
  /** The file is for another model of the desk, and only its P&L is for this portfolio. */
  shared: boolean;
  /** Of the source file. */
  sha256: string;
  reading: unknown;
  /** All the days so far, not only those of this file. */
  days: number;
  firstDay: string;
  lastDay: string;
  daysAdded: number;
  cellsRestated: number;
  dataHash: string;
  withdrawn: Withdrawal | null;
}

type VersionRow = Omit<DataVersion, 'withdrawn' | 'shared'> & {
  reading: string;
  shared: number | null;
  withdrawn: string | null;
};

const SELECT = `
  SELECT v.id, v.portfolio_id AS portfolioId, v.number, at, actor, file_name AS fileName, f.sha256, ${READING} AS reading,
    v.name_in_file AS nameInFile, v.days, v.first_day AS firstDay, v.last_day AS lastDay, v.days_added AS daysAdded,
    v.cells_restated AS cellsRestated, v.data_hash AS dataHash, v.import_id AS importId,
    coalesce(v.built_on, v.number - 1) AS builtOn, v.shared, coalesce(v.placement ->> '$.model', '') AS model,
    ${VERSION_WITHDRAWAL} AS withdrawn
  FROM data_versions v JOIN imports ON imports.id = v.import_id JOIN source_files f ON f.id = source_file_id`;

export class DataVersions {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Newest first, withdrawn ones too. */
  list(portfolioId: number): DataVersion[] {
    return this.#select('WHERE v.portfolio_id = ? ORDER BY v.number DESC', portfolioId);
  }

  /** The latest version in force, or the given one, and then those that it was built on: the files of its data. */
  inForce(portfolioId: number, versionId?: number): DataVersion[] {
    const versions = this.list(portfolioId);
    let number = versions.find(({ id, withdrawn }) => (versionId ? id === versionId : !withdrawn))?.number;
    const chain: DataVersion[] = [];
    for (const version of versions) {
      if (version.number !== number) continue;
      chain.push(version);
      number = version.builtOn;
    }
    return chain;
  }

  get(id: number): DataVersion {
    const [version] = this.#select('WHERE v.id = ?', id);
    if (!version) throw notFound(`data version ${id}`);
    return version;
  }

  /** The latest in force. Refuses with the code `withdrawn` if there is none. */
  latest(portfolioId: number): DataVersion {
    const store = this.#store;
    return store.read(() => {
      const id = latestVersionId(store, portfolioId);
      if (id !== null) return this.get(id);
      const title = titleOf(getPortfolio(store, portfolioId));
      throw new UserError(`All the data of ${title} have been withdrawn. Import a file for it first.`, 'withdrawn');
    });
  }

  /** Refuses with the code `damaged` if the data is not what was imported. */
  series(id: number): Series {
    return loadSeries(this.#store, id);
  }

  /** What the version's own file held for the portfolio. */
  layer(id: number): Series {
    const layer = this.#store.read(() => layerOfVersion(this.#store, id));
    if (!layer) throw notFound(`data version ${id}`);
    return layer.series;
  }

  /** The file from which the version was made, byte for byte. */
  source(id: number): { name: string; sha256: string; bytes: Uint8Array } {
    return this.#store.read(() => {
      const version = this.get(id);
      const file = this.#store.one<{ bytes: Buffer }>(
        'SELECT bytes FROM source_files WHERE sha256 = ?',
        version.sha256,
      );
      if (!file || sha256(file.bytes) !== version.sha256) throw altered(`The source file ${quoted(version.fileName)}`);
      return { name: version.fileName, sha256: version.sha256, bytes: file.bytes };
    });
  }

  #select(condition: string, id: number): DataVersion[] {
    return this.#store.all<VersionRow>(`${SELECT} ${condition}`, id).map((row) => ({
      ...row,
      shared: row.shared === 1,
      reading: JSON.parse(row.reading) as unknown,
      withdrawn: withdrawalOf(row.withdrawn),
    }));
  }
}
