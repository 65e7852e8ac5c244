import { dayLabel } from '../../portfolio/series.ts';
import { counted } from '../../words.ts';
import { refreshBookLine } from '../book-line.ts';
import type { Store } from '../file/store.ts';
import { record, type Entry } from '../ledger/entry.ts';
import { getPortfolio, titleOf } from '../portfolios.ts';
import { IN_FORCE } from '../in-force.ts';
import { line, quoted } from '../text.ts';
import type { Layer } from './layers.ts';
import type { Merge } from './merge.ts';
import { refreshPlacement } from './placement.ts';
import type { Rebuild } from './rebuild.ts';
import { dataHash, encodeSeries } from './series-row.ts';

/** By the index of each file of the request in hand, the import that holds it. */
export type ImportIds = Map<number, number>;

/** Lays a version over the latest in force, and returns its number. */
export function insertVersion(
  store: Store,
  entry: Entry,
  portfolioId: number,
  { layer, merge }: { layer: Layer; merge: Merge },
  importIds: ImportIds,
): number {
  const { series } = merge;
  const row = encodeSeries(series);
  const hash = dataHash(row);
  const layerRow = layer.series === series ? row : encodeSeries(layer.series);
  const layerHash = layerRow === row ? hash : dataHash(layerRow);
  const [{ last, builtOn }] = store.all<{ last: number; builtOn: number }>(
    `SELECT coalesce(max(number), 0) AS last, coalesce(max(number) FILTER (WHERE ${IN_FORCE}), 0) AS builtOn
     FROM data_versions WHERE portfolio_id = ?`,
    portfolioId,
  );
  const id = entry.insert('data_versions', {
    portfolio_id: portfolioId,
    number: last + 1,
    built_on: builtOn,
    import_id: 'importId' in layer.origin ? layer.origin.importId : (importIds.get(layer.origin.fileIndex) ?? null),
    name_in_file: layer.name,
    days: series.days,
    first_day: dayLabel(series, 0),
    last_day: dayLabel(series, series.days - 1),
    days_added: merge.daysAdded,
    cells_restated: merge.restated.length,
    data_hash: hash,
    layer_hash: layerHash,
    placement: layer.placement && JSON.stringify(layer.placement),
    log_sequence: entry.sequence,
  });
  entry.insert('series', { id, ...row });
  if (layerHash !== hash) entry.insert('layers', { id, ...layerRow });
  return last + 1;
}

/** Brings up to date what follows from a portfolio's versions. */
export function refreshPortfolio(store: Store, entry: Entry, portfolioId: number): void {
  refreshPlacement(store, entry, portfolioId);
  refreshBookLine(store, entry, portfolioId);
}

export function storeRebuild(
  store: Store,
  portfolioId: number,
  { retired, laid, before, after }: Rebuild,
  { kind, reason }: { kind: 'withdrawn' | 'read-again'; reason: string },
  importIds: ImportIds = new Map(),
): void {
  record(store, 'withdrawal', (entry) => {
    const { at, actor } = entry;
    for (const { version, own } of retired) {
      const why = { kind: own ? kind : 'built-on', at, actor, reason };
      entry.insert('withdrawals', { id: version.id, portfolio_id: portfolioId, ...why });
    }
    for (const step of laid) insertVersion(store, entry, portfolioId, step, importIds);
    refreshPortfolio(store, entry, portfolioId);
    const files = retired.flatMap(({ version, own }) => (own ? [quoted(version.fileName)] : [])).join(', ');
    const title = titleOf(getPortfolio(store, portfolioId));
    const deed = kind === 'withdrawn' ? `Withdrew ${files} from ${title}` : `Read ${files} again for ${title}`;
    const outcome = `which had ${counted(before.days, 'day')} and now has ${after?.days ?? 'none'}`;
    entry.says(`${deed}, ${outcome}.${reason && ` Reason: ${line(reason)}`}`, portfolioId);
  });
}
