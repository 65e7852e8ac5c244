import { flagAt, mainVar, testedPnl, varAt, type Series } from '../../portfolio/series.ts';

/** 1 for an exception, 0 for none, NaN for a day that cannot be judged. */
export interface Hits {
  values: Float64Array;
  source: 'pnl' | 'pit' | 'flag';
}

export function hitsFrom(pnl: Float64Array, valueAtRisk: Float64Array): Float64Array {
  return pnl.map((profit, day) => (Number.isNaN(profit + valueAtRisk[day]) ? NaN : Number(-profit > valueAtRisk[day])));
}

export function hitsFromPit(pit: Float64Array, level: number): Float64Array {
  return pit.map((value) => (Number.isNaN(value) ? NaN : Number(value >= level)));
}

/** A loss strictly above VaR; where P&L or that VaR is absent, a PIT at or above the level, or else the file's flag. */
export function hitsAt(series: Series, level: number): Hits | null {
  const [pnl, valueAtRisk] = [testedPnl(series), varAt(series, level)];
  if (pnl && valueAtRisk) return { values: hitsFrom(pnl, valueAtRisk), source: 'pnl' };
  if (series.pit) return { values: hitsFromPit(series.pit, level), source: 'pit' };
  const flags = flagAt(series, level);
  return flags && { values: flags, source: 'flag' };
}

/** The wanted level, unless the data can only be judged at that of their VaR or flag. */
export function usableLevel(series: Series, wanted: number): number {
  const levels = [wanted, mainVar(series)?.level, series.exceptionFlags?.at(-1)?.level].filter(
    (level) => level !== undefined,
  );
  const canJudge = (level: number): unknown =>
    series.pit ?? flagAt(series, level) ?? (testedPnl(series) && varAt(series, level));
  return levels.find(canJudge) ?? levels.find((level) => varAt(series, level)) ?? wanted;
}

export function tally(hits: Float64Array): { days: number; exceptions: number; blank: number } {
  let [exceptions, blank] = [0, 0];
  for (const hit of hits) {
    if (hit === 1) exceptions++;
    else if (hit !== 0) blank++;
  }
  return { days: hits.length - blank, exceptions, blank };
}
