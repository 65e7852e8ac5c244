// A file dated by origin ends with a forecast for a day that it lacks, and begins with a day that lacks its forecast.
import type { Series } from '../../portfolio/series.ts';
import { dayOfIsoDate } from '../../portfolio/trading-days.ts';
import type { DayRow } from './overlay.ts';

export interface StoredEdges {
  /** The values of the file's first day that were not moved. */
  first: DayRow;
  /** The forecasts that were made on its last day. */
  last: DayRow;
}

/** In calendar days. It spans the longest holidays, and no missing month. */
export const LONGEST_CLOSURE = 10;

/** The days that a file's edges complete with those of the files before it, which may be of earlier or later days. */
export function bridgedDays(stored: Series | null, own: Series, edges: StoredEdges, earlier: StoredEdges[]): DayRow[] {
  const known = new Set([...(stored?.dates ?? []), ...(own.dates ?? [])]);
  const days = [...known, ...[edges, ...earlier].flatMap(({ first, last }) => [first.day, last.day])];
  const isNext = (made: string, day: string): boolean =>
    made < day &&
    dayOfIsoDate(day) - dayOfIsoDate(made) <= LONGEST_CLOSURE &&
    !days.some((other) => other > made && other < day);
  const { first, last } = edges;
  const rows: DayRow[] = [];

  const before = earlier.findLast((other) => isNext(other.last.day, first.day));
  if (known.has(first.day)) rows.push(first);
  else if (before) rows.push({ day: first.day, cells: [...first.cells, ...before.last.cells] });

  const after = earlier.findLast((other) => isNext(last.day, other.first.day))?.first;
  if (after) rows.push({ day: after.day, cells: [...(known.has(after.day) ? [] : after.cells), ...last.cells] });
  return rows;
}
