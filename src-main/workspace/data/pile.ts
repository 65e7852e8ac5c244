// A portfolio's data are its files in force laid over one another, oldest first. Each makes a data version.
import { dayLabel, type Series } from '../../portfolio/series.ts';
import { dayOfIsoDate, isWeekend } from '../../portfolio/trading-days.ts';
import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import type { Store } from '../file/store.ts';
import { quoted } from '../text.ts';
import { partOf } from './columns.ts';
import { bridgedDays, type StoredEdges } from './edges.ts';
import { edgesOf, type Layer, type StandingVersion } from './layers.ts';
import { loadSeries } from './load-series.ts';
import { mergeSeries, type Change } from './merge.ts';
import { overlay, seriesOfRow, type DayRow } from './overlay.ts';
import { hashOf, sameData } from './series-row.ts';
import { sharedPnl } from './shared-pnl.ts';

export interface Period {
  days: number;
  firstDay: string;
  lastDay: string;
}

/** A data version that is yet to be stored. */
export interface Laid extends Change, Period {
  layer: Layer;
  bridged: DayRow[];
  /** The series where it must be stored whole, and otherwise only its hash, since a long history has many of these. */
  data: { whole: Series } | { hash: string };
}

export function periodOf(series: Series | null): Period {
  if (!series) return { days: 0, firstDay: '', lastDay: '' };
  return { days: series.days, firstDay: dayLabel(series, 0), lastDay: dayLabel(series, series.days - 1) };
}

export function hashOfLaid({ data }: Laid): string {
  return 'hash' in data ? data.hash : hashOf(data.whole);
}

export class Pile {
  /** Null until a file gives it a day. */
  series: Series | null;
  readonly #edges: StoredEdges[];

  /** `versions` are the first of a portfolio's versions in force. */
  constructor(store: Store, versions: StandingVersion[]) {
    const top = versions.at(-1);
    this.series = top ? loadSeries(store, top.id) : null;
    this.#edges = versions.flatMap((version) => edgesOf(version) ?? []);
  }

  /** Null where the file has nothing to lay. Refuses with the code `dates-mismatch` where it cannot be of this series. */
  lay(given: Layer): Laid | null {
    const current = this.series;
    const layer = given.shared ? sharedLayer(current, given) : given;
    if (!layer) return null;
    if (current) refuseMismatch(current, layer);
    const { edges, series: own } = layer;
    const bridged = edges ? bridgedDays(current, own, edges, this.#edges) : [];
    if (edges) this.#edges.push(edges);
    const rows = bridged.map(seriesOfRow);

    if (!current) {
      const series = overlay([own, ...rows]);
      if (series.days === 0) return null;
      this.series = series;
      const change = { daysAdded: series.days, restated: [], columnsAdded: [], notes: [] };
      return { ...change, ...periodOf(series), layer, bridged, data: dataOf(series, layer, true) };
    }

    const apart = withoutOverlap(current, own);
    const { series, ...change } = mergeSeries(current, apart, rows);
    const isOverlay = apart.days === own.days && series !== apart;
    const lacksForecast = edges && dayLabel(current, 0) < edges.first.day && !series.dates?.includes(edges.first.day);
    const notes = [
      ...(layer.shared
        ? ['The file restates the P&L that this model shares with the others of its desk.']
        : change.notes),
      apart.days < own.days &&
        `Left out ${counted(own.days - apart.days, 'row')} whose period overlaps that of a stored row.`,
      lacksForecast && `${edges.first.day} is left out, since no file holds the forecast that was made for it.`,
    ].filter((note) => typeof note === 'string');
    this.series = series;
    return { ...change, notes, ...periodOf(series), layer, bridged, data: dataOf(series, layer, isOverlay) };
  }
}

function dataOf(series: Series, layer: Layer, isOverlay: boolean): Laid['data'] {
  const isAllNew = !layer.stored && (series === layer.series || sameData(series, layer.series));
  return isAllNew || !isOverlay ? { whole: series } : { hash: hashOf(series) };
}

function sharedLayer(current: Series | null, layer: Layer): Layer | null {
  const series = current && sharedPnl(current, layer.series);
  if (!series) return null;
  return { ...layer, series, stored: sameData(series, layer.series) ? layer.stored : undefined };
}

/** Why two series cannot be one history, in words that follow the later one's name. */
function contrastOf(current: Series, series: Series, fileName: string): string | null {
  if (series.dates && !current.dates) return `has dates in ${fileName} but had none`;
  if (current.dates && !series.dates) return `has no dates in ${fileName} but had them`;
  const [now, then] = [series, current].map(({ horizon = 1 }) => counted(horizon, 'day'));
  return now === then ? null : `has a horizon of ${now} in ${fileName} but had one of ${then}`;
}

export function refuseMismatch(
  current: Series,
  { name, fileName, series }: Pick<Layer, 'name' | 'fileName' | 'series'>,
): void {
  const contrast = contrastOf(current, series, fileName);
  if (!contrast) return;
  throw new UserError(
    `${quoted(name)} ${contrast} before, so its days cannot be matched. Import it under another name.`,
    'dates-mismatch',
  );
}

/** Rows of several days must not overlap, and two files may each have been thinned from another day. */
function withoutOverlap(current: Series, series: Series): Series {
  const { horizon, dates } = series;
  if (!horizon || !dates || !current.dates) return series;
  const stored = new Set(current.dates.map(dayOfIsoDate));
  const overlaps = (day: number, step: number): boolean => {
    for (let other = day + step, distance = 1; distance < horizon; other += step) {
      if (stored.has(other)) return true;
      if (!isWeekend(other)) distance++;
    }
    return false;
  };
  const days = dates.map(dayOfIsoDate);
  const kept = [...days.keys()].filter(
    (row) => stored.has(days[row]) || ![-1, 1].some((step) => overlaps(days[row], step)),
  );
  return partOf(series, kept);
}
