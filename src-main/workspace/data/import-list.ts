import type { Store } from '../file/store.ts';
import { IN_FORCE, VERSION_WITHDRAWAL, withdrawalOf, type Withdrawal } from '../in-force.ts';

/** One reading of one file. */
export interface StoredImport {
  id: number;
  /** Shared by the files that were imported together. */
  batch: number;
  fileName: string;
  sha256: string;
  at: string;
  actor: string;
  portfolios: { id: number; name: string; institution: string; withdrawn: Withdrawal | null }[];
  /** Set once it is in force for no portfolio. */
  withdrawn: Withdrawal | null;
}

type Use = Omit<StoredImport['portfolios'][number], 'withdrawn'> & { importId: number; withdrawn: string | null };

/** Format 1 did not record which files came together. */
const BATCH = 'coalesce(batch, imports.id)';

/** SQL over `imports`: how its file was read. */
export const READING = 'coalesce((SELECT reading FROM readings WHERE id = reading_id), imports.reading)';

export function listImports(store: Store, portfolioId: number | null): StoredImport[] {
  // A file that has been laid again has several versions in one portfolio, and the last tells how it stands.
  const uses = store.all<Use>(
    `SELECT v.import_id AS importId, p.id, p.name, p.institution, ${VERSION_WITHDRAWAL} AS withdrawn
     FROM data_versions v JOIN portfolios p ON p.id = v.portfolio_id
     WHERE v.id IN (SELECT max(id) FROM data_versions GROUP BY import_id, portfolio_id)
       AND NOT EXISTS (SELECT 1 FROM withdrawals w WHERE w.id = v.id AND w.kind = 'joined')
       AND (v.shared IS NULL OR v.cells_restated > 0) ORDER BY p.id`,
  );
  const usesOf = Map.groupBy(uses, (use) => use.importId);
  return store
    .all<Omit<StoredImport, 'portfolios' | 'withdrawn'>>(
      `SELECT imports.id, ${BATCH} AS batch, file_name AS fileName, sha256, at, actor
       FROM imports JOIN source_files ON source_files.id = source_file_id ORDER BY imports.id DESC`,
    )
    .map((row) => {
      const portfolios = (usesOf.get(row.id) ?? []).map(({ id, name, institution, withdrawn }) => ({
        id,
        name,
        institution,
        withdrawn: withdrawalOf(withdrawn),
      }));
      const gone = portfolios.every(({ withdrawn }) => withdrawn);
      return { ...row, portfolios, withdrawn: gone ? (portfolios.at(0)?.withdrawn ?? null) : null };
    })
    .filter(({ portfolios }) => portfolioId === null || portfolios.some(({ id }) => id === portfolioId));
}

export function lastImport(store: Store, portfolioId: number | null): number[] {
  const files = store.all<{ id: number; batch: number }>(
    `SELECT DISTINCT imports.id, ${BATCH} AS batch FROM imports JOIN data_versions ON import_id = imports.id
     WHERE portfolio_id = coalesce(?, portfolio_id) AND ${IN_FORCE} ORDER BY batch DESC, imports.id`,
    portfolioId,
  );
  return files.filter(({ batch }) => batch === files[0].batch).map(({ id }) => id);
}

/** A file that is read again keeps its place among the imports, so that it does not become the last. */
export function batchOf(store: Store, importId: number): number | null {
  return store.one<{ batch: number }>(`SELECT ${BATCH} AS batch FROM imports WHERE id = ?`, importId)?.batch ?? null;
}

/** The id that the next import will have. */
export function nextBatch(store: Store): number {
  return (store.one<{ seq: number }>(`SELECT seq FROM sqlite_sequence WHERE name = 'imports'`)?.seq ?? 0) + 1;
}

/** A reading that is in force, with the portfolios that have their own days from it. */
export interface ReadingInForce {
  importId: number;
  /** One of its versions, from which the file can be had. */
  versionId: number;
  fileName: string;
  sha256: string;
  reading: unknown;
  portfolios: { id: number; nameInFile: string; institution: string }[];
}

/** Newest first. A file that was read again keeps its place. */
export function readingsInForce(store: Store): ReadingInForce[] {
  type Row = Omit<ReadingInForce, 'reading' | 'portfolios'> & { reading: string; portfolios: string };
  return store
    .all<Row>(
      `SELECT imports.id AS importId, max(data_versions.id) AS versionId, file_name AS fileName, sha256,
         ${READING} AS reading,
         json_group_array(json_object('id', p.id, 'nameInFile', name_in_file, 'institution', p.institution)) AS portfolios
       FROM imports JOIN source_files f ON f.id = source_file_id JOIN data_versions ON import_id = imports.id
       JOIN portfolios p ON p.id = portfolio_id
       WHERE shared IS NULL AND ${IN_FORCE} GROUP BY imports.id ORDER BY ${BATCH} DESC, imports.id DESC`,
    )
    .map((row) => ({ ...row, reading: JSON.parse(row.reading), portfolios: JSON.parse(row.portfolios) }));
}
