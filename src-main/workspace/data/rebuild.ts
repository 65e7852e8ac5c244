import type { Series } from '../../portfolio/series.ts';
import { counted, listed } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { quoted } from '../text.ts';
import { hasLayer, standingVersions, storedLayer, type Layer, type StandingVersion } from './layers.ts';
import { loadSeries } from './load-series.ts';
import { Pile, type Laid } from './pile.ts';

/** A portfolio's files laid afresh, from the first that is withdrawn or read again. */
export interface Rebuild {
  /** The versions that stay as they are. */
  kept: StandingVersion[];
  /** The versions that go out of force. `own` is false for those to which the files in question gave nothing. */
  retired: { version: StandingVersion; own: boolean }[];
  /** The versions to be made, in order. */
  laid: Laid[];
  before: Series;
  /** What is left, over which more can be laid. */
  pile: Pile;
  /** Null where no file is left. */
  after: Series | null;
  notes: string[];
}

/** `substitutes` has, by import, the layers that take its place. Gives null if the portfolio rests on none of them. */
export function planRebuild(store: Store, portfolioId: number, substitutes: Map<number, Layer[]>): Rebuild | null {
  const versions = standingVersions(store, portfolioId);
  const first = versions.findIndex(({ importId }) => substitutes.has(importId));
  if (first < 0) return null;
  const retired = versions.slice(first).map((version) => ({
    version,
    own: substitutes.has(version.importId) && (!version.shared || version.cellsRestated > 0),
  }));
  const layers = retired.flatMap(({ version }) => {
    if (!substitutes.has(version.importId)) return [storedLayer(store, version)];
    const isFirstOfFile = versions.find(({ importId }) => importId === version.importId) === version;
    const substitute = (isFirstOfFile && substitutes.get(version.importId)) || [];
    return substitute.map((layer) => ({ ...layer, institution: version.institution }));
  });
  const kept = versions.slice(0, first);
  const pile = new Pile(store, kept);
  const laid = layers.flatMap((layer) => pile.lay(layer) ?? []);
  const before = loadSeries(store, versions[versions.length - 1].id);
  const later = retired.flatMap(({ version, own }) => (own || version.shared ? [] : [version]));
  return { kept, retired, laid, before, pile, after: pile.series, notes: notesOnLater(later) };
}

function notesOnLater(later: StandingVersion[]): string[] {
  const whole = later.filter(hasLayer);
  const partial = later.filter((version) => !hasLayer(version)).map(({ fileName }) => quoted(fileName));
  return [
    whole.length === 1 && `The later file ${quoted(whole[0].fileName)} stays in force.`,
    whole.length > 1 && `The ${counted(whole.length, 'later file')} stay in force.`,
    partial.length > 0 &&
      `Of ${listed(partial, 3)}, imported later, what was added or changed stays. A file that held earlier days too must be imported again to have them.`,
  ].filter((note) => note !== false);
}
