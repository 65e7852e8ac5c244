import type { Series } from '../../portfolio/series.ts';
import type { Store } from '../file/store.ts';
import { quoted } from '../text.ts';
import { layOver, standingVersions, storedLayer, type Layer, type StandingVersion } from './layers.ts';
import type { Merge } from './merge.ts';
import { loadSeries } from './versions.ts';

/** A portfolio's files laid afresh, from the first that is withdrawn or read again. */
export interface Rebuild {
  /** The versions that go out of force. `own` is false for those that only lay over the others. */
  retired: { version: StandingVersion; own: boolean }[];
  /** The versions to be made, in order. */
  laid: { layer: Layer; merge: Merge }[];
  before: Series;
  /** Null where no file is left. */
  after: Series | null;
  notes: string[];
}

/**
 * `substitutes` has, by import, the layer that takes its place, or null to leave it out. Gives null if the portfolio
 * rests on none of them.
 */
export function planRebuild(store: Store, portfolioId: number, substitutes: Map<number, Layer | null>): Rebuild | null {
  const versions = standingVersions(store, portfolioId);
  const first = versions.findIndex(({ importId }) => substitutes.has(importId));
  if (first < 0) return null;
  const retired = versions.slice(first).map((version) => ({ version, own: substitutes.has(version.importId) }));
  const laid: Rebuild['laid'] = [];
  let after = first === 0 ? null : loadSeries(store, versions[first - 1].id);
  for (const { version, own } of retired) {
    const layer = own ? substitutes.get(version.importId) : storedLayer(store, version);
    if (!layer || layer.series.days === 0) continue;
    const merge = layOver(after, layer);
    laid.push({ layer, merge });
    after = merge.series;
  }
  const notes = retired
    .filter(({ own }) => !own)
    .map(({ version: { fileName, layerHash } }) =>
      layerHash === null
        ? `Of the later file ${quoted(fileName)}, what it added or changed stays. If it held earlier days too, import it again to have them.`
        : `The later file ${quoted(fileName)} stays in force.`,
    );
  return { retired, laid, before: loadSeries(store, versions[versions.length - 1].id), after, notes };
}
