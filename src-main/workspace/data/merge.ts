import { dayLabel, type Series } from '../../portfolio/series.ts';
import { counted } from '../../words.ts';
import { columnsOf } from './columns.ts';
import { overlay, placesIn } from './overlay.ts';

export interface RestatedCell {
  day: string;
  /** As a validator calls it: "PIT", "Actual P&L", "VaR 99%". */
  column: string;
  /** Null is a blank. */
  old: number | null;
  new: number | null;
}

/** What a file does to the stored days. */
export interface Change {
  daysAdded: number;
  /** By day, then by column. */
  restated: RestatedCell[];
  columnsAdded: string[];
  /** Whole sentences on anything else that a validator would not expect. */
  notes: string[];
}

export interface Merge extends Change {
  series: Series;
}

/**
 * Lays a file's days over the stored ones, and then any `bridged` days. Both have dates, or neither has. What the file
 * does not mention is kept.
 */
export function mergeSeries(stored: Series, own: Series, bridged: Series[] = []): Merge {
  const series = overlay([stored, own, ...bridged]);
  const incoming = overlay([own, ...bridged]);
  const [storedAt, incomingAt] = [stored, incoming].map(placesIn(series));
  const [storedColumns, incomingColumns] = [columnsOf(stored), columnsOf(incoming, stored)];
  const columnsAdded = [...incomingColumns.keys()].filter((key) => !storedColumns.has(key));
  const columnsAbsent = [...storedColumns.keys()].filter((key) => !incomingColumns.has(key));
  const change = { daysAdded: series.days - stored.days, columnsAdded };
  const restated = restatedCells(stored, series, storedAt);
  if (stored.dates || restated.length === 0) {
    const notes = incoming.days > 0 ? notesOn(series, storedAt, incomingAt, columnsAdded, columnsAbsent) : [];
    return { ...change, series, restated, notes };
  }
  // Undated rows that disagree may be other days altogether. Mixing them would make a series that never existed.
  const note = `Without dates, days are matched by row. The rows differ, so the file’s ${counted(own.days, 'day')} would replace the ${counted(stored.days, 'day')} stored. To extend this portfolio, import a file that starts with the stored days.`;
  return { ...change, series: own, restated: restatedCells(stored, own, storedAt), notes: [note] };
}

/** Filling a blank or blanking a value changes the past as much as another number does. */
function restatedCells(stored: Series, after: Series, storedAt: number[]): RestatedCell[] {
  const columns = columnsOf(after, stored);
  const pairs = [...columnsOf(stored)].map(([column, { values }]) => ({
    column,
    old: values,
    now: columns.get(column)?.values,
  }));
  const cells: RestatedCell[] = [];
  for (let day = 0; day < stored.days; day++) {
    for (const { column, old, now } of pairs) {
      const before = numberOrBlank(old[day]);
      const later = numberOrBlank(now?.[storedAt[day]]);
      if (before !== later) cells.push({ day: dayLabel(stored, day), column, old: before, new: later });
    }
  }
  return cells;
}

function numberOrBlank(value: number | undefined): number | null {
  return value === undefined || Number.isNaN(value) ? null : value;
}

function notesOn(
  { days, dates }: Series,
  storedAt: number[],
  incomingAt: number[],
  added: string[],
  absent: string[],
): string[] {
  const span = (positions: number[]): number => positions[positions.length - 1] - positions[0] + 1;
  const skipped = span(incomingAt) - incomingAt.length;
  const inserted = span(storedAt) - storedAt.length;
  const uncovered = days - incomingAt.length;
  const daysAdded = days - storedAt.length;
  return [
    added.length > 0 &&
      `The file adds ${added.join(', ')}${uncovered > 0 ? `, left blank on ${counted(uncovered, 'stored day')} that it does not cover` : ''}.`,
    absent.length > 0 &&
      `The file lacks ${absent.join(', ')}. The stored values are kept${daysAdded > 0 ? `, with a blank on ${counted(daysAdded, 'new day')}` : ''}.`,
    skipped > 0 && `The file leaves out ${counted(skipped, 'stored day')} within its period. Stored days are kept.`,
    inserted > 0 && `The file adds ${counted(inserted, 'day')} within the stored period.`,
    !dates && (daysAdded > 0 || added.length > 0) && 'Without dates, days are matched by row.',
  ].filter((note) => note !== false);
}
