import { PLAIN_COLUMNS, type Series } from '../../portfolio/series.ts';
import { rowHash } from '../ledger/hash.ts';

/** A series as the table `series` holds it. */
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
};

const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** NaN has many bit patterns. Storing one makes equal data hash equally on every machine. */
const BLANK = 0x7ff8000000000000n;

export function encodeSeries(series: Series): SeriesRow {
  const blob = (values: Float64Array | null): Uint8Array | null => values && encode(values);
  const { valueAtRisk } = series;
  return {
    days: series.days,
    dates: series.dates && JSON.stringify(series.dates),
    pit: blob(series.pit),
    pnl: blob(series.pnl),
    actual_pnl: blob(series.actualPnl),
    hypothetical_pnl: blob(series.hypotheticalPnl),
    risk_theoretical_pnl: blob(series.riskTheoreticalPnl),
    var_levels: JSON.stringify(valueAtRisk.map(({ level }) => level)),
    var_values: valueAtRisk.length === 0 ? null : Buffer.concat(valueAtRisk.map(({ values }) => encode(values))),
  };
}

export function decodeSeries(row: SeriesRow): Series {
  const column = (blob: Uint8Array | null): Float64Array | null => blob && decode(blob);
  const varValues = decode(row.var_values ?? new Uint8Array());
  return {
    days: row.days,
    dates: row.dates === null ? null : (JSON.parse(row.dates) as string[]),
    pit: column(row.pit),
    pnl: column(row.pnl),
    actualPnl: column(row.actual_pnl),
    hypotheticalPnl: column(row.hypothetical_pnl),
    riskTheoreticalPnl: column(row.risk_theoretical_pnl),
    valueAtRisk: (JSON.parse(row.var_levels) as number[]).map((level, index) => ({
      level,
      values: varValues.slice(index * row.days, (index + 1) * row.days),
    })),
  };
}

/** Depends on the days and values alone, not on the portfolio or the file. */
export function dataHash(row: SeriesRow): string {
  return rowHash({ ...row, id: null });
}

/** Why a series cannot be stored, if it breaks what its type promises. */
export function flawOf(series: Series): string | null {
  const { days, dates, valueAtRisk } = series;
  if (days < 1) return 'it has no days';
  const columns = [dates, ...PLAIN_COLUMNS.map((name) => series[name]), ...valueAtRisk.map(({ values }) => values)];
  if (columns.some((column) => column !== null && column.length !== days)) return 'its columns differ in length';
  if (dates?.some((date, index) => index > 0 && date <= dates[index - 1])) return 'its dates do not ascend';
  if (valueAtRisk.some(({ level }, index) => !(level > (index === 0 ? 0 : valueAtRisk[index - 1].level)))) {
    return 'its VaR levels do not ascend';
  }
  return null;
}

function encode(values: Float64Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * BYTES));
  for (let day = 0; day < values.length; day++) {
    if (Number.isNaN(values[day])) view.setBigUint64(day * BYTES, BLANK, true);
    else view.setFloat64(day * BYTES, values[day], true);
  }
  return Buffer.from(view.buffer);
}

function decode(blob: Uint8Array): Float64Array {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.byteLength);
  const values = new Float64Array(blob.byteLength / BYTES);
  for (let day = 0; day < values.length; day++) values[day] = view.getFloat64(day * BYTES, true);
  return values;
}
