import { ACTUAL_PIT_LABEL, LEVEL_COLUMNS, PLAIN_COLUMNS, type Series } from '../../portfolio/series.ts';
import { percent } from '../../words.ts';

const LABELS = {
  pit: 'PIT',
  actualPit: ACTUAL_PIT_LABEL,
  pnl: 'P&L',
  actualPnl: 'Actual P&L',
  hypotheticalPnl: 'Hypothetical P&L',
  riskTheoreticalPnl: 'Risk-theoretical P&L',
  valueAtRisk: 'VaR',
  expectedShortfall: 'ES',
  exceptionFlags: 'Exception flag',
};

const SINGLE_COLUMNS = [...PLAIN_COLUMNS, 'actualPit'] as const;

export type Column = { values: Float64Array } & (
  { field: (typeof SINGLE_COLUMNS)[number] } | { field: (typeof LEVEL_COLUMNS)[number]; level: number }
);

/** A series' columns under the names that a validator knows: "PIT", "Actual P&L", "VaR 99%". */
export type Columns = Map<string, Column>;

/** A level within rounding of one in `like` becomes that one, as `varAt` would treat them alike. */
export function columnsOf(series: Series, like: Series = series): Columns {
  const columns: Columns = new Map();
  for (const field of SINGLE_COLUMNS) {
    const values = series[field];
    if (values) columns.set(LABELS[field], { field, values });
  }
  for (const field of LEVEL_COLUMNS) {
    for (const { level: given, values } of series[field] ?? []) {
      const level = like[field]?.find((known) => Math.abs(known.level - given) < 1e-9)?.level ?? given;
      columns.set(`${LABELS[field]} ${percent(level)}`, { field, level, values });
    }
  }
  return columns;
}

/** All of a series but its columns of numbers. */
export type Frame = Pick<Series, 'days' | 'dates' | 'horizon'>;

export function seriesOf({ days, dates, horizon }: Frame, columns: Iterable<Column>): Series {
  const series: Series = {
    days,
    dates,
    pit: null,
    pnl: null,
    actualPnl: null,
    hypotheticalPnl: null,
    riskTheoreticalPnl: null,
    valueAtRisk: [],
  };
  if (horizon) series.horizon = horizon;
  for (const column of columns) {
    if ('level' in column) (series[column.field] ??= []).push({ level: column.level, values: column.values });
    else series[column.field] = column.values;
  }
  for (const field of LEVEL_COLUMNS) series[field]?.sort((a, b) => a.level - b.level);
  return series;
}

/** Some of a series' days, by position, in all of its columns or in these. */
export function partOf(series: Series, days: number[], columns = [...columnsOf(series).values()]): Series {
  const { dates } = series;
  return seriesOf(
    { ...series, days: days.length, dates: dates && days.map((day) => dates[day]) },
    columns.map((column) => ({ ...column, values: Float64Array.from(days, (day) => column.values[day]) })),
  );
}
