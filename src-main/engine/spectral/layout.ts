export type Tail = 'losses' | 'profits' | 'both';

/** What a portfolio's sample shares with its simulated ones: everything but the PIT values. */
export interface Layout {
  days: number;
  tail: Tail;
  /** Days that are not tested: missing, spurious or excluded. */
  untested: number[];
  /** Untested days that have no imputed value either, so that they cannot serve as lags. */
  unknown: number[];
  /** Only where a test regresses on it. NaN is a blank cell. */
  valueAtRisk: Float64Array | null;
  /** Only for REACT without PIT: each day's min(|P&L| / VaR, 1)². NaN is a day without a value. */
  moves?: Float64Array;
}

export function completeLayout(days: number, tail: Tail = 'losses'): Layout {
  return { days, tail, untested: [], unknown: [], valueAtRisk: null };
}

/** The PIT turned so that the tested tail is the upper one. Rounding keeps 1 − 0.015 on the level 0.985. */
export function orient(pit: number, tail: Tail): number {
  if (tail === 'losses') return pit;
  return Math.round((tail === 'profits' ? 1 - pit : Math.abs(2 * pit - 1)) * 1e15) / 1e15;
}

/** The days that serve as responses in tests with a given number of lags. */
export interface Rows {
  used: Uint8Array;
  count: number;
  /** The other days, and the `lags` days past the end that a lagged series still reaches. */
  unused: Int32Array;
}

export function rowsOf(layout: Layout, lags: number, needsValueAtRisk: boolean): Rows {
  const used = new Uint8Array(layout.days).fill(1, lags);
  for (const day of layout.untested) used[day] = 0;
  for (const day of layout.unknown) used.fill(0, day, day + lags + 1);
  const unused: number[] = [];
  for (let day = 0; day < layout.days + lags; day++) {
    if (needsValueAtRisk && Number.isNaN(layout.valueAtRisk?.[day] ?? NaN)) used.fill(0, day, day + 1);
    if (!used[day]) unused.push(day);
  }
  return { used, count: layout.days + lags - unused.length, unused: Int32Array.from(unused) };
}
