import { allColumns, LEVEL_COLUMNS, type LevelColumn, type Series } from '../../portfolio/series.ts';
import { rowHash } from '../ledger/hash.ts';

/** A series as the tables `series` and `layers` hold it. */
export type SeriesRow = {
  days: number;
  dates: string | null;
  pit: Uint8Array | null;
  pnl: Uint8Array | null;
  actual_pnl: Uint8Array | null;
  hypothetical_pnl: Uint8Array | null;
  risk_theoretical_pnl: Uint8Array | null;
  var_levels: string;
  var_values: Uint8Array | null;
  es_levels: string | null;
  es_values: Uint8Array | null;
  flag_levels: string | null;
  flag_values: Uint8Array | null;
  horizon: number | null;
  actual_pit: Uint8Array | null;
};

const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** NaN has many bit patterns. Storing one makes equal data hash equally on every machine. */
const BLANK = 0x7ff8000000000000n;

export function encodeSeries(series: Series): SeriesRow {
  const blob = (values: Float64Array | null): Uint8Array | null => values && encodeValues(values);
  const levels = (columns: LevelColumn[] = []): string | null =>
    columns.length === 0 ? null : JSON.stringify(columns.map(({ level }) => level));
  const blobs = (columns: LevelColumn[] = []): Uint8Array | null =>
    columns.length === 0 ? null : Buffer.concat(columns.map(({ values }) => encodeValues(values)));
  return {
    days: series.days,
    dates: series.dates && JSON.stringify(series.dates),
    pit: blob(series.pit),
    pnl: blob(series.pnl),
    actual_pnl: blob(series.actualPnl),
    hypothetical_pnl: blob(series.hypotheticalPnl),
    risk_theoretical_pnl: blob(series.riskTheoreticalPnl),
    var_levels: levels(series.valueAtRisk) ?? '[]',
    var_values: blobs(series.valueAtRisk),
    es_levels: levels(series.expectedShortfall),
    es_values: blobs(series.expectedShortfall),
    flag_levels: levels(series.exceptionFlags),
    flag_values: blobs(series.exceptionFlags),
    horizon: series.horizon ?? null,
    actual_pit: blob(series.actualPit ?? null),
  };
}

export function decodeSeries(row: SeriesRow): Series {
  const column = (blob: Uint8Array | null): Float64Array | null => blob && decodeValues(blob);
  const byLevel = (levels: string, blob: Uint8Array | null): LevelColumn[] => {
    const values = decodeValues(blob ?? new Uint8Array());
    return (JSON.parse(levels) as number[]).map((level, index) => ({
      level,
      values: values.slice(index * row.days, (index + 1) * row.days),
    }));
  };
  const series: Series = {
    days: row.days,
    dates: row.dates === null ? null : (JSON.parse(row.dates) as string[]),
    pit: column(row.pit),
    pnl: column(row.pnl),
    actualPnl: column(row.actual_pnl),
    hypotheticalPnl: column(row.hypothetical_pnl),
    riskTheoreticalPnl: column(row.risk_theoretical_pnl),
    valueAtRisk: byLevel(row.var_levels, row.var_values),
  };
  if (row.es_levels !== null) series.expectedShortfall = byLevel(row.es_levels, row.es_values);
  if (row.flag_levels !== null) series.exceptionFlags = byLevel(row.flag_levels, row.flag_values);
  if (row.horizon !== null) series.horizon = row.horizon;
  if (row.actual_pit !== null) series.actualPit = decodeValues(row.actual_pit);
  return series;
}

/** Depends on the days and values alone, not on the portfolio or the file. */
export function dataHash(row: SeriesRow): string {
  return rowHash({ ...row, id: null });
}

export function hashOf(series: Series): string {
  return dataHash(encodeSeries(series));
}

export function sameData(a: Series, b: Series): boolean {
  return a.days === b.days && hashOf(a) === hashOf(b);
}

/** Why a series cannot be stored, if it breaks what its type promises. */
export function flawOf(series: Series): string | null {
  const { days, dates } = series;
  if (days < 1) return 'it has no days';
  if ([dates, ...allColumns(series)].some((column) => column && column.length !== days))
    return 'its columns differ in length';
  if (dates?.some((date, index) => index > 0 && date <= dates[index - 1])) return 'its dates do not ascend';
  const ascend = (columns: LevelColumn[] = []): boolean =>
    columns.every(({ level }, index) => level > (index === 0 ? 0 : columns[index - 1].level));
  return LEVEL_COLUMNS.every((field) => ascend(series[field])) ? null : 'its levels do not ascend';
}

export function encodeValues(values: Float64Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * BYTES));
  for (let day = 0; day < values.length; day++) {
    if (Number.isNaN(values[day])) view.setBigUint64(day * BYTES, BLANK, true);
    else view.setFloat64(day * BYTES, values[day], true);
  }
  return Buffer.from(view.buffer);
}

export function decodeValues(blob: Uint8Array): Float64Array {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.byteLength);
  const values = new Float64Array(blob.byteLength / BYTES);
  for (let day = 0; day < values.length; day++) values[day] = view.getFloat64(day * BYTES, true);
  return values;
}
