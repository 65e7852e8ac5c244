import { dayLabel, type Series } from '../../portfolio/series.ts';
import { counted } from '../../words.ts';
import { columnsOf, seriesOf, type Columns } from './columns.ts';

export interface RestatedCell {
  day: string;
  /** As a validator calls it: "PIT", "Actual P&L", "VaR 99%". */
  column: string;
  /** Null is a blank. */
  old: number | null;
  new: number | null;
}

export interface Merge {
  series: Series;
  daysAdded: number;
  /** By day, then by column. */
  restated: RestatedCell[];
  columnsAdded: string[];
  /** Whole sentences on anything else that a validator would not expect. */
  notes: string[];
}

/** Where each day of the two series lies among the days of both. */
interface Alignment {
  days: number;
  dates: string[] | null;
  storedAt: number[];
  incomingAt: number[];
}

/** Lays a file's days over the stored ones. Both have dates, or neither has. What the file does not mention is kept. */
export function mergeSeries(stored: Series, incoming: Series): Merge {
  const alignment = align(stored, incoming);
  const storedColumns = columnsOf(stored);
  const incomingColumns = columnsOf(incoming, stored);
  const columns: Columns = new Map();
  for (const [key, column] of new Map([...storedColumns, ...incomingColumns])) {
    const values = new Float64Array(alignment.days).fill(NaN);
    storedColumns.get(key)?.values.forEach((value, day) => (values[alignment.storedAt[day]] = value));
    incomingColumns.get(key)?.values.forEach((value, day) => {
      const at = alignment.incomingAt[day];
      // 0 and -0 are one number, so the stored one stays and the data hash with it.
      if (values[at] !== value) values[at] = value;
    });
    columns.set(key, { ...column, values });
  }

  const restated = restatedCells(stored, columns, alignment.storedAt);
  const columnsAdded = [...incomingColumns.keys()].filter((key) => !storedColumns.has(key));
  if (!stored.dates && restated.length > 0) return replacement(stored, incoming, alignment, columnsAdded);

  const columnsAbsent = [...storedColumns.keys()].filter((key) => !incomingColumns.has(key));
  return {
    series: seriesOf({ ...alignment, horizon: stored.horizon }, columns.values()),
    daysAdded: alignment.days - stored.days,
    restated,
    columnsAdded,
    notes: notesOn(alignment, columnsAdded, columnsAbsent),
  };
}

/** Undated rows that disagree may be other days altogether. Mixing them would make a series that never existed. */
function replacement(stored: Series, incoming: Series, alignment: Alignment, columnsAdded: string[]): Merge {
  return {
    series: incoming,
    daysAdded: alignment.days - stored.days,
    restated: restatedCells(stored, columnsOf(incoming, stored), alignment.storedAt),
    columnsAdded,
    notes: [
      `Without dates, days are matched by row. The rows differ, so the file’s ${counted(incoming.days, 'day')} would replace the ${counted(stored.days, 'day')} stored. To extend this portfolio, import a file that starts with the stored days.`,
    ],
  };
}

function align(stored: Series, incoming: Series): Alignment {
  if (!stored.dates || !incoming.dates) {
    const rows = ({ days }: Series): number[] => Array.from({ length: days }, (_, day) => day);
    return {
      days: Math.max(stored.days, incoming.days),
      dates: null,
      storedAt: rows(stored),
      incomingAt: rows(incoming),
    };
  }
  const [old, fresh] = [stored.dates, incoming.dates];
  const dates: string[] = [];
  const storedAt: number[] = [];
  const incomingAt: number[] = [];
  while (storedAt.length < old.length || incomingAt.length < fresh.length) {
    const [nextOld, nextFresh] = [old.at(storedAt.length), fresh.at(incomingAt.length)];
    const date =
      nextOld !== undefined && (nextFresh === undefined || nextOld <= nextFresh) ? nextOld : fresh[incomingAt.length];
    if (date === nextOld) storedAt.push(dates.length);
    if (date === nextFresh) incomingAt.push(dates.length);
    dates.push(date);
  }
  return { days: dates.length, dates, storedAt, incomingAt };
}

/** Filling a blank or blanking a value changes the past as much as another number does. */
function restatedCells(stored: Series, columns: Columns, storedAt: number[]): RestatedCell[] {
  const pairs = [...columnsOf(stored)].map(([column, { values }]) => ({
    column,
    old: values,
    now: columns.get(column)?.values,
  }));
  const cells: RestatedCell[] = [];
  for (let day = 0; day < stored.days; day++) {
    for (const { column, old, now } of pairs) {
      const [before, after] = [numberOrBlank(old[day]), numberOrBlank(now?.[storedAt[day]])];
      if (before !== after) cells.push({ day: dayLabel(stored, day), column, old: before, new: after });
    }
  }
  return cells;
}

function numberOrBlank(value: number | undefined): number | null {
  return value === undefined || Number.isNaN(value) ? null : value;
}

function notesOn({ days, dates, storedAt, incomingAt }: Alignment, added: string[], absent: string[]): string[] {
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
