import type { Series } from '../../portfolio/series.ts';
import { altered, notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { isAsLogged } from '../ledger/chain.ts';
import { getPortfolio, titleOf } from '../portfolio-rows.ts';
import { overlay, seriesOfRow, type DayRow } from './overlay.ts';
import { unpackLayer } from './packed-layer.ts';
import { dataHash, decodeSeries, encodeSeries, type SeriesRow } from './series-row.ts';

interface VersionRow {
  id: number;
  portfolio_id: number;
  number: number;
  data_hash: string;
  log_sequence: number;
}

interface Link {
  id: number;
  layerOf: number;
  packed: Uint8Array | null;
  bridged: string | null;
}

/** The version, and those under it down to one that is stored whole. Oldest first. */
const CHAIN = `
  WITH RECURSIVE chain AS (
    SELECT id, portfolio_id, number, built_on, layer_of, packed_layer, bridged FROM data_versions WHERE id = ?
    UNION ALL
    SELECT v.id, v.portfolio_id, v.number, v.built_on, v.layer_of, v.packed_layer, v.bridged
    FROM chain JOIN data_versions v ON v.portfolio_id = chain.portfolio_id AND v.number = chain.built_on
    WHERE v.number < chain.number AND NOT EXISTS (SELECT 1 FROM series WHERE series.id = chain.id))
  SELECT id, coalesce(layer_of, id) AS layerOf, packed_layer AS packed, bridged FROM chain ORDER BY number`;

function wholeRow(store: Store, versionId: number): SeriesRow | null {
  return store.one<SeriesRow>('SELECT * FROM series WHERE id = ?', versionId);
}

/** A file that holds all of its version's data has no layer of its own. */
export function layerRow(store: Store, versionId: number): SeriesRow | null {
  return store.one<SeriesRow>('SELECT * FROM layers WHERE id = ?', versionId) ?? wholeRow(store, versionId);
}

/** Null where a part is missing or garbled. */
function fromLayers(store: Store, versionId: number): Series | null {
  const chain = store.all<Link>(CHAIN, versionId);
  const base = wholeRow(store, chain[0].id);
  const parts = chain
    .slice(base ? 1 : 0)
    .map((link) => ({ ...link, row: link.packed ? null : layerRow(store, link.layerOf) }));
  try {
    return overlay([
      ...(base ? [decodeSeries(base)] : []),
      ...parts.flatMap(({ row, packed, bridged }) => [
        ...(packed ? [unpackLayer(packed)] : row ? [decodeSeries(row)] : []),
        ...(JSON.parse(bridged ?? '[]') as DayRow[]).map(seriesOfRow),
      ]),
    ]);
  } catch {
    return null;
  }
}

/** Refuses with the code `damaged` unless the data have the hash that the log recorded. */
export function loadSeries(store: Store, versionId: number): Series {
  return store.read(() => {
    const version = store.one<VersionRow>('SELECT * FROM data_versions WHERE id = ?', versionId);
    if (!version) throw notFound(`data version ${versionId}`);
    const whole = wholeRow(store, versionId);
    const layered = whole ? null : fromLayers(store, versionId);
    const row = layered ? encodeSeries(layered) : whole;
    if (!row || dataHash(row) !== version.data_hash || !isAsLogged(store, 'data_versions', version)) {
      throw altered(`Data version ${version.number} of ${titleOf(getPortfolio(store, version.portfolio_id))}`);
    }
    return layered ?? decodeSeries(row);
  });
}
