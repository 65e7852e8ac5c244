import { PLAIN_COLUMNS, type Series } from '../../portfolio/series.ts';

type PlainColumn = (typeof PLAIN_COLUMNS)[number];

/** A plain column's field, or a VaR's level. */
export type ColumnKey = PlainColumn | number;

const LABELS: Record<PlainColumn, string> = {
  pit: 'PIT',
  pnl: 'P&L',
  actualPnl: 'Actual P&L',
  hypotheticalPnl: 'Hypothetical P&L',
  riskTheoreticalPnl: 'Risk-theoretical P&L',
};

export function columnLabel(key: ColumnKey): string {
  return typeof key === 'number' ? `VaR ${Number((key * 100).toFixed(7))}%` : LABELS[key];
}

/** A VaR level within rounding of one in `like` takes that one's key, as `varAt` would treat them alike. */
export function columnsOf(series: Series, like: Series = series): Map<ColumnKey, Float64Array> {
  const columns = new Map<ColumnKey, Float64Array>();
  for (const name of PLAIN_COLUMNS) {
    const values = series[name];
    if (values) columns.set(name, values);
  }
  for (const { level, values } of series.valueAtRisk) {
    columns.set(like.valueAtRisk.find((known) => Math.abs(known.level - level) < 1e-9)?.level ?? level, values);
  }
  return columns;
}

export function seriesOf(days: number, dates: string[] | null, columns: Map<ColumnKey, Float64Array>): Series {
  return {
    days,
    dates,
    pit: columns.get('pit') ?? null,
    pnl: columns.get('pnl') ?? null,
    actualPnl: columns.get('actualPnl') ?? null,
    hypotheticalPnl: columns.get('hypotheticalPnl') ?? null,
    riskTheoreticalPnl: columns.get('riskTheoreticalPnl') ?? null,
    valueAtRisk: [...columns]
      .flatMap(([level, values]) => (typeof level === 'number' ? [{ level, values }] : []))
      .sort((a, b) => a.level - b.level),
  };
}
