// What each file in force holds for a portfolio.
import { dayLabel, type Series } from '../../portfolio/series.ts';
import { altered } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { IN_FORCE } from '../in-force.ts';
import { isAsLogged } from '../ledger/chain.ts';
import { quoted } from '../text.ts';
import { columnsOf, partOf } from './columns.ts';
import type { StoredEdges } from './edges.ts';
import { layerRow, loadSeries } from './load-series.ts';
import { unpackLayer } from './packed-layer.ts';
import type { StatedPlacement } from './placement.ts';
import { dataHash, decodeSeries } from './series-row.ts';

/** What one file holds for one portfolio. */
export interface Layer {
  /** A stored import, or a file of the request in hand. */
  origin: { importId: number } | { fileIndex: number };
  fileName: string;
  /** What the file calls the portfolio. */
  name: string;
  series: Series;
  edges: StoredEdges | null;
  placement: StatedPlacement | null;
  /** As the import stated it, where the portfolio has none of its own. */
  institution: string | null;
  /** The file is for another model of the desk, and only its P&L is for this portfolio. */
  shared: boolean;
  /** The version that stores these very days, if one does. Packed ones are smaller than this, and are copied. */
  stored?: { id: number; hash: string };
}

export interface StandingVersion {
  id: number;
  portfolioId: number;
  number: number;
  importId: number;
  batch: number;
  fileName: string;
  name: string;
  dataHash: string;
  layerHash: string | null;
  layerOf: number;
  isPacked: number;
  cellsRestated: number;
  placement: string | null;
  edges: string | null;
  institution: string | null;
  shared: number | null;
}

const SELECT = `
  SELECT data_versions.id, portfolio_id AS portfolioId, number, import_id AS importId, file_name AS fileName,
    coalesce(batch, import_id) AS batch, name_in_file AS name, data_hash AS dataHash, layer_hash AS layerHash,
    coalesce(layer_of, data_versions.id) AS layerOf, packed_layer IS NOT NULL AS isPacked,
    cells_restated AS cellsRestated, placement, edges, institution, shared
  FROM data_versions JOIN imports ON imports.id = import_id`;

/** Oldest first. */
export function standingVersions(store: Store, portfolioId: number): StandingVersion[] {
  return store.all(`${SELECT} WHERE portfolio_id = ? AND ${IN_FORCE} ORDER BY number`, portfolioId);
}

export function edgesOf({ edges }: StandingVersion): StoredEdges | null {
  return edges === null ? null : (JSON.parse(edges) as StoredEdges);
}

export function storedLayer(store: Store, version: StandingVersion): Layer {
  const { importId, fileName, name, placement, institution, layerHash, layerOf } = version;
  return {
    origin: { importId },
    fileName,
    name,
    series: layerSeries(store, version),
    edges: edgesOf(version),
    placement: placement === null ? null : (JSON.parse(placement) as StatedPlacement),
    institution,
    shared: version.shared === 1,
    stored: layerHash === null ? undefined : { id: layerOf, hash: layerHash },
  };
}

export function layerOfVersion(store: Store, versionId: number): Layer | null {
  const version = store.one<StandingVersion>(`${SELECT} WHERE data_versions.id = ?`, versionId);
  return version && storedLayer(store, version);
}

/** Format 1 did not keep what a file itself held. */
export function hasLayer({ layerHash, isPacked }: StandingVersion): boolean {
  return layerHash !== null || isPacked === 1;
}

function layerSeries(store: Store, version: StandingVersion): Series {
  if (version.isPacked) {
    type Packed = { id: number; log_sequence: number; packed_layer: Uint8Array };
    const [row] = store.all<Packed>('SELECT * FROM data_versions WHERE id = ?', version.id);
    if (!isAsLogged(store, 'data_versions', row)) throw altered(`The data of ${quoted(version.fileName)}`);
    return unpackLayer(row.packed_layer);
  }
  if (!hasLayer(version)) {
    const series = loadSeries(store, version.id);
    const sql = 'SELECT id FROM data_versions WHERE portfolio_id = ? AND number = ?';
    const before = store.one<{ id: number }>(sql, version.portfolioId, version.number - 1);
    return before ? changeBetween(loadSeries(store, before.id), series) : series;
  }
  const row = layerRow(store, version.layerOf);
  if (!row || dataHash(row) !== version.layerHash) throw altered(`The data of ${quoted(version.fileName)}`);
  return decodeSeries(row);
}

/** The days and columns in which a version differs from the last are surely its file's own. */
function changeBetween(before: Series, after: Series): Series {
  const allDays = [...Array(after.days).keys()];
  const earlierDay = new Map([...Array(before.days).keys()].map((day) => [dayLabel(before, day), day]));
  const earlier = columnsOf(before, after);
  const changedDays = new Set(allDays.filter((day) => !earlierDay.has(dayLabel(after, day))));
  const columns = [...columnsOf(after)].flatMap(([label, column]) => {
    const was = (day: number): number => earlier.get(label)?.values[earlierDay.get(dayLabel(after, day)) ?? -1] ?? NaN;
    const changed = allDays.filter((day) => !Object.is(column.values[day], was(day)));
    for (const day of changed) changedDays.add(day);
    return changed.length > 0 ? [column] : [];
  });
  // Undated rows are matched from the first, so the file held them all.
  const days = allDays.filter((day) => !after.dates || changedDays.has(day));
  return partOf(after, days, columns);
}
