import { counted, listed } from '../../words.ts';
import { refreshBookLine } from '../book-line.ts';
import type { Store } from '../file/store.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { getPortfolio, titleOf } from '../portfolio-rows.ts';
import { IN_FORCE, type Withdrawal } from '../in-force.ts';
import { line, quoted } from '../text.ts';
import { isPackable, packLayer } from './packed-layer.ts';
import type { Laid } from './pile.ts';
import { refreshPlacement } from './placement.ts';
import type { Rebuild } from './rebuild.ts';
import { dataHash, encodeSeries } from './series-row.ts';

/** By the index of each file of the request in hand, the import that holds it. */
export type ImportIds = Map<number, number>;

/** Lays a version over the latest in force, and returns its number. A file's days are stored once, however often it is laid. */
export function insertVersion(
  store: Store,
  entry: Entry,
  portfolioId: number,
  { layer, data, bridged, ...laid }: Laid,
  importIds: ImportIds = new Map(),
): number {
  const whole = 'whole' in data ? encodeSeries(data.whole) : null;
  const hash = 'hash' in data ? data.hash : whole && dataHash(whole);
  const isAllOfIt = 'whole' in data && data.whole === layer.series;
  const layerRow = layer.stored || isAllOfIt ? null : encodeSeries(layer.series);
  const layerHash = layer.stored?.hash ?? (layerRow ? dataHash(layerRow) : hash);
  const ownRow = layerHash === hash ? null : layerRow;
  const packed = ownRow && isPackable(layer.series) ? packLayer(layer.series) : null;
  const highest = (condition: string): number =>
    store.one<{ number: number }>(
      `SELECT number FROM data_versions WHERE portfolio_id = ? AND ${condition} ORDER BY number DESC LIMIT 1`,
      portfolioId,
    )?.number ?? 0;
  const number = highest('TRUE') + 1;
  const id = entry.insert('data_versions', {
    portfolio_id: portfolioId,
    number,
    built_on: highest(IN_FORCE),
    import_id: 'importId' in layer.origin ? layer.origin.importId : (importIds.get(layer.origin.fileIndex) ?? null),
    name_in_file: layer.name,
    days: laid.days,
    first_day: laid.firstDay,
    last_day: laid.lastDay,
    days_added: laid.daysAdded,
    cells_restated: laid.restated.length,
    data_hash: hash,
    layer_hash: packed ? null : layerHash,
    packed_layer: packed,
    layer_of: layer.stored?.id ?? null,
    placement: layer.placement && JSON.stringify(layer.placement),
    shared: layer.shared ? 1 : null,
    edges: layer.edges && JSON.stringify(layer.edges),
    bridged: bridged.length > 0 ? JSON.stringify(bridged) : null,
    institution: layer.institution,
    log_sequence: entry.sequence,
  });
  if (whole) entry.insert('series', { id, ...whole });
  if (ownRow && !packed) entry.insert('layers', { id, ...ownRow });
  return number;
}

/** Brings up to date what follows from a portfolio's versions. */
export function refreshPortfolio(store: Store, entry: Entry, portfolioId: number): void {
  refreshPlacement(store, entry, portfolioId);
  refreshBookLine(store, entry, portfolioId);
}

export function retire(
  entry: Entry,
  { id, portfolioId }: { id: number; portfolioId: number },
  { kind, reason }: Pick<Withdrawal, 'kind' | 'reason'>,
): void {
  entry.insert('withdrawals', { id, portfolio_id: portfolioId, kind, at: entry.at, actor: entry.actor, reason });
}

export function storeRebuild(
  store: Store,
  portfolioId: number,
  { retired, laid, before, after }: Rebuild,
  { kind, reason }: { kind: 'withdrawn' | 'read-again'; reason: string },
  importIds?: ImportIds,
): void {
  record(store, 'withdrawal', (entry) => {
    for (const { version, own } of retired) retire(entry, version, { kind: own ? kind : 'built-on', reason });
    for (const version of laid) insertVersion(store, entry, portfolioId, version, importIds);
    refreshPortfolio(store, entry, portfolioId);
    const going = retired.filter(({ own }, place) => own || place === 0);
    const files = listed(going.map(({ version }) => quoted(version.fileName)));
    const title = titleOf(getPortfolio(store, portfolioId));
    const deed = kind === 'withdrawn' ? `Withdrew ${files} from ${title}` : `Read ${files} again for ${title}`;
    const outcome = `which had ${counted(before.days, 'day')} and now has ${after?.days ?? 'none'}`;
    entry.says(`${deed}, ${outcome}.${reason && ` Reason: ${line(reason)}`}`, portfolioId);
  });
}
