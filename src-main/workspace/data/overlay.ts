// Stored data versions are put together with this, so it is part of the file format and must never change its result.
import type { Series } from '../../portfolio/series.ts';
import { columnsOf, seriesOf, type Column, type Columns } from './columns.ts';

/** Some of one day's values, in a form that JSON keeps. */
export interface DayRow {
  day: string;
  cells: (ColumnKind & { value: number })[];
}

type ColumnKind<Each = Column> = Each extends Column ? Omit<Each, 'values'> : never;

/** The first row of a dated series, without its blanks. */
export function dayRowOf(series: Series): DayRow {
  const cells = [...columnsOf(series).values()].map(({ values, ...kind }) => ({ ...kind, value: values[0] }));
  return { day: series.dates?.[0] ?? '', cells: cells.filter(({ value }) => Number.isFinite(value)) };
}

export function seriesOfRow({ day, cells }: DayRow): Series {
  const columns = cells.map(({ value, ...kind }) => ({ ...kind, values: Float64Array.of(value) }));
  return seriesOf({ days: 1, dates: [day] }, columns);
}

/** For each of some series, where its days lie among those of a series that holds them all. */
export function placesIn({ dates }: Pick<Series, 'dates'>): (part: Series) => number[] {
  const places = new Map(dates?.map((date, place) => [date, place]));
  return (part) => Array.from({ length: part.days }, (_, day) => places.get(part.dates?.[day] ?? '') ?? day);
}

/** Every day and column of the parts. Of two that hold one cell, the later is right. Undated days are matched by row. */
export function overlay(parts: Series[]): Series {
  if (parts.length === 1) return parts[0];
  const dates = parts[0].dates && [...new Set(parts.flatMap((part) => part.dates ?? []))].sort();
  const frame = { days: dates?.length ?? Math.max(...parts.map(({ days }) => days)), dates, horizon: parts[0].horizon };
  const placesOf = placesIn(frame);
  const columns: Columns = new Map();
  for (const part of parts) {
    const places = placesOf(part);
    for (const [label, column] of columnsOf(part, seriesOf(frame, columns.values()))) {
      const laid = columns.get(label) ?? { ...column, values: new Float64Array(frame.days).fill(NaN) };
      columns.set(label, laid);
      for (let day = 0; day < part.days; day++) {
        // 0 and -0 are one number, so the earlier one stays and the data hash with it.
        if (laid.values[places[day]] !== column.values[day]) laid.values[places[day]] = column.values[day];
      }
    }
  }
  return seriesOf(frame, columns.values());
}
