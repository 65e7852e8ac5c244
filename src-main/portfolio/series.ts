/** One portfolio's days, oldest first. NaN is a blank cell, and null is a column that the file lacks. */
export interface Series {
  days: number;
  /** ISO dates, strictly ascending. Null where the file has none and row order stands for time. */
  dates: string[] | null;
  /** A high PIT is a large loss, whichever way round the file had it. */
  pit: Float64Array | null;
  /** P&L that the file does not call actual or hypothetical. Profit is positive in every P&L column. */
  pnl: Float64Array | null;
  actualPnl: Float64Array | null;
  hypotheticalPnl: Float64Array | null;
  riskTheoreticalPnl: Float64Array | null;
  /** Ascending by level. A VaR is a loss, so it is normally positive. */
  valueAtRisk: ValueAtRisk[];
}

export interface ValueAtRisk {
  /** Such as 0.99. */
  level: number;
  values: Float64Array;
}

export const PLAIN_COLUMNS = ['pit', 'pnl', 'actualPnl', 'hypotheticalPnl', 'riskTheoreticalPnl'] as const;

export const COLUMN_LABELS: Record<(typeof PLAIN_COLUMNS)[number], string> = {
  pit: 'PIT',
  pnl: 'P&L',
  actualPnl: 'actual P&L',
  hypotheticalPnl: 'hypothetical P&L',
  riskTheoreticalPnl: 'risk-theoretical P&L',
};

/** The P&L that a VaR forecasts: hypothetical (clean) P&L where there is a choice. */
export function testedPnl(series: Series): Float64Array | null {
  return series.hypotheticalPnl ?? series.pnl ?? series.actualPnl;
}

export function varAt(series: Series, level: number): Float64Array | null {
  return series.valueAtRisk.find((column) => Math.abs(column.level - level) < 1e-9)?.values ?? null;
}

/** The VaR at 99%, or else the one nearest to it. */
export function mainVar(series: Series): ValueAtRisk | null {
  return series.valueAtRisk.toSorted((a, b) => Math.abs(a.level - 0.99) - Math.abs(b.level - 0.99))[0] ?? null;
}

/** How a day is named to the validator, and the key under which notes about it are stored. */
export function dayLabel(series: Series, index: number): string {
  return series.dates?.[index] ?? `day ${index + 1}`;
}

export function sliceSeries(series: Series, start: number, end: number): Series {
  const part: Series = {
    ...series,
    days: end - start,
    dates: series.dates?.slice(start, end) ?? null,
    valueAtRisk: series.valueAtRisk.map(({ level, values }) => ({ level, values: values.slice(start, end) })),
  };
  for (const column of PLAIN_COLUMNS) part[column] = series[column]?.slice(start, end) ?? null;
  return part;
}
