// A portfolio's data are its files laid over one another, oldest first. Each makes a data version.
import { dayLabel, type Series } from '../../portfolio/series.ts';
import { dayOfIsoDate, isWeekend } from '../../portfolio/trading-days.ts';
import { UserError } from '../../user-error.ts';
import { counted } from '../../words.ts';
import { altered } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { IN_FORCE } from '../in-force.ts';
import { quoted } from '../text.ts';
import { columnsOf, partOf } from './columns.ts';
import { mergeSeries, type Merge } from './merge.ts';
import type { StatedPlacement } from './placement.ts';
import { dataHash, decodeSeries, type SeriesRow } from './series-row.ts';
import { loadSeries } from './versions.ts';

/** What one file holds for one portfolio. */
export interface Layer {
  /** A stored import, or a file of the request in hand. */
  origin: { importId: number } | { fileIndex: number };
  fileName: string;
  /** What the file calls the portfolio. */
  name: string;
  series: Series;
  placement: StatedPlacement | null;
}

export interface StandingVersion {
  id: number;
  portfolioId: number;
  number: number;
  importId: number;
  fileName: string;
  name: string;
  dataHash: string;
  layerHash: string | null;
  placement: string | null;
}

/** Oldest first. */
export function standingVersions(store: Store, portfolioId: number): StandingVersion[] {
  return store.all(
    `SELECT data_versions.id, portfolio_id AS portfolioId, number, import_id AS importId, file_name AS fileName,
       name_in_file AS name, data_hash AS dataHash, layer_hash AS layerHash, placement
     FROM data_versions JOIN imports ON imports.id = import_id WHERE portfolio_id = ? AND ${IN_FORCE} ORDER BY number`,
    portfolioId,
  );
}

export function storedLayer(store: Store, version: StandingVersion): Layer {
  const { importId, fileName, name, placement } = version;
  return {
    origin: { importId },
    fileName,
    name,
    series: layerSeries(store, version),
    placement: placement === null ? null : (JSON.parse(placement) as StatedPlacement),
  };
}

function layerSeries(store: Store, version: StandingVersion): Series {
  if (version.layerHash === null || version.layerHash === version.dataHash) {
    const series = loadSeries(store, version.id);
    if (version.layerHash !== null) return series;
    const sql = 'SELECT id FROM data_versions WHERE portfolio_id = ? AND number = ?';
    const before = store.one<{ id: number }>(sql, version.portfolioId, version.number - 1);
    return before ? changeBetween(loadSeries(store, before.id), series) : series;
  }
  const row = store.one<SeriesRow>('SELECT * FROM layers WHERE id = ?', version.id);
  if (!row || dataHash(row) !== version.layerHash) throw altered(`The data of ${quoted(version.fileName)}`);
  return decodeSeries(row);
}

/** Format 1 kept no layers. The days and columns in which a version differs from the last are surely its file's own. */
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

/** Refuses with the code `dates-mismatch` where the two cannot be one series. */
export function layOver(current: Series | null, { name, fileName, series }: Layer): Merge {
  if (!current) return untouched(series, series.days);
  const contrast = contrastOf(current, series, fileName);
  if (contrast) {
    throw new UserError(
      `${quoted(name)} ${contrast} before, so its days cannot be matched. Import it under another name, or rename the stored portfolio.`,
      'dates-mismatch',
    );
  }
  const apart = withoutOverlap(current, series);
  if (apart.days === 0) return untouched(current, 0);
  const merge = mergeSeries(current, apart);
  const dropped = series.days - apart.days;
  if (dropped > 0) merge.notes.push(`Left out ${counted(dropped, 'row')} whose period overlaps that of a stored row.`);
  return merge;
}

export function untouched(series: Series, daysAdded: number): Merge {
  return { series, daysAdded, restated: [], columnsAdded: [], notes: [] };
}

function contrastOf(current: Series, series: Series, fileName: string): string | null {
  if (series.dates && !current.dates) return `has dates in ${fileName} but had none`;
  if (current.dates && !series.dates) return `has no dates in ${fileName} but had them`;
  const [now, then] = [series, current].map(({ horizon = 1 }) => counted(horizon, 'day'));
  return now === then ? null : `has a horizon of ${now} in ${fileName} but had one of ${then}`;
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
