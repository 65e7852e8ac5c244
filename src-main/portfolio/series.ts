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
  valueAtRisk: LevelColumn[];
  // The rest are left out, never empty or undefined, where they do not apply: a series' hash depends on its fields.
  /** The PIT of actual P&L, where the file gives one beside that of the tested P&L. */
  actualPit?: Float64Array;
  /** Ascending by level, and a positive loss like VaR. */
  expectedShortfall?: LevelColumn[];
  /** The file's own marks, ascending by level: 1 on a day that it calls an exception, and 0 on any other. */
  exceptionFlags?: LevelColumn[];
  /** The trading days that each row's P&L and forecast span, where that is more than one. Rows do not overlap. */
  horizon?: number;
}

/** Where forecasts are dated by origin, these single rows find their pairs in the files before and after. */
export interface Edges {
  /** The file's first day, with the columns that were not moved. */
  first: Series;
  /** The forecasts of its last row, dated by the day on which they were made. */
  last: Series;
}

export interface LevelColumn {
  /** Such as 0.99. */
  level: number;
  values: Float64Array;
}

export type ValueAtRisk = LevelColumn;

/** Where a portfolio stands in the book. */
export interface Placement {
  /** The portfolio's name without its model. The models of one desk share it. */
  desk: string;
  /** Null where the file names no model. */
  model: string | null;
  /** The units that it belongs to, outermost first. A parent's own name is the last of them. */
  groups: string[];
  /** It is the total of other portfolios. */
  isParent: boolean;
}

export const LEVEL_COLUMNS = ['valueAtRisk', 'expectedShortfall', 'exceptionFlags'] as const;

export const PLAIN_COLUMNS = ['pit', 'pnl', 'actualPnl', 'hypotheticalPnl', 'riskTheoreticalPnl'] as const;

export const COLUMN_LABELS: Record<(typeof PLAIN_COLUMNS)[number], string> = {
  pit: 'PIT',
  pnl: 'P&L',
  actualPnl: 'actual P&L',
  hypotheticalPnl: 'hypothetical P&L',
  riskTheoreticalPnl: 'risk-theoretical P&L',
};

export const ACTUAL_PIT_LABEL = 'PIT of actual P&L';

/** The P&L that a VaR forecasts: hypothetical (clean) P&L where there is a choice. */
export function testedPnl(series: Series): Float64Array | null {
  return series.hypotheticalPnl ?? series.pnl ?? series.actualPnl;
}

export function varAt(series: Series, level: number): Float64Array | null {
  return valuesAt(series.valueAtRisk, level);
}

export function esAt(series: Series, level: number): Float64Array | null {
  return valuesAt(series.expectedShortfall, level);
}

export function flagAt(series: Series, level: number): Float64Array | null {
  return valuesAt(series.exceptionFlags, level);
}

function valuesAt(columns: LevelColumn[] | undefined, level: number): Float64Array | null {
  return columns?.find((column) => Math.abs(column.level - level) < 1e-9)?.values ?? null;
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
  const part = mapColumns(series, (values) => values.slice(start, end));
  return { ...part, days: end - start, dates: series.dates?.slice(start, end) ?? null };
}

/** The series with each of its columns of numbers replaced. */
export function mapColumns(series: Series, change: (values: Float64Array) => Float64Array): Series {
  const changed = { ...series };
  for (const name of PLAIN_COLUMNS) changed[name] = series[name] && change(series[name]);
  if (series.actualPit) changed.actualPit = change(series.actualPit);
  for (const name of LEVEL_COLUMNS) {
    const columns = series[name];
    if (columns) changed[name] = columns.map(({ level, values }) => ({ level, values: change(values) }));
  }
  return changed;
}

export function allColumns(series: Series): Float64Array[] {
  return [
    ...PLAIN_COLUMNS.flatMap((name) => series[name] ?? []),
    ...(series.actualPit ? [series.actualPit] : []),
    ...LEVEL_COLUMNS.flatMap((name) => series[name] ?? []).map(({ values }) => values),
  ];
}
