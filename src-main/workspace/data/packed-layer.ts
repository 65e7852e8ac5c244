// The days of a daily or weekly file lie in their version's own row, since a row in `layers` and its two hashes would be
// several times their size. They are a line of words, which are the dates and the columns, and then the columns' values.
import type { Series } from '../../portfolio/series.ts';
import { columnsOf, seriesOf, type Column } from './columns.ts';
import { decodeValues, encodeValues } from './series-row.ts';

const MOST_DAYS = 7;

/** Part of the file format. A level follows its column's letter. */
const LETTERS: Record<Column['field'], string> = {
  pit: 'u',
  actualPit: 'w',
  pnl: 'p',
  actualPnl: 'a',
  hypotheticalPnl: 'h',
  riskTheoreticalPnl: 'r',
  valueAtRisk: 'v',
  expectedShortfall: 'e',
  exceptionFlags: 'f',
};

const FIELDS = new Map(Object.entries(LETTERS).map(([field, letter]) => [letter, field]));

export function isPackable(series: Series): series is Series & { dates: string[] } {
  return series.dates !== null && series.days <= MOST_DAYS && !series.horizon;
}

export function packLayer(series: Series & { dates: string[] }): Uint8Array {
  const columns = [...columnsOf(series).values()];
  const words = columns.map((column) => LETTERS[column.field] + ('level' in column ? column.level : ''));
  const head = Buffer.from(`${[...series.dates, ...words].join(' ')}\n`);
  return Buffer.concat([head, ...columns.map(({ values }) => encodeValues(values))]);
}

export function unpackLayer(packed: Uint8Array): Series {
  const end = packed.indexOf('\n'.charCodeAt(0));
  const words = new TextDecoder().decode(packed.subarray(0, end)).match(/\S+/g) ?? [];
  const dates = words.filter((word) => !FIELDS.has(word[0]));
  const days = dates.length;
  const values = decodeValues(packed.subarray(end + 1));
  const columns = words.slice(days).map((word, place) => ({
    field: FIELDS.get(word[0]),
    ...(word.length > 1 && { level: Number(word.slice(1)) }),
    values: values.slice(place * days, (place + 1) * days),
  }));
  return seriesOf({ days, dates }, columns as Column[]);
}
