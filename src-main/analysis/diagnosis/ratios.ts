// The days that a diagnosis reads. Days that are blank or removed, or whose VaR is not positive, are closed up.
import { normalQuantile } from '../../engine/numerics/distributions.ts';
import { orient, type Tail } from '../../engine/spectral/layout.ts';
import { mainVar, testedPnl, varAt, type Series } from '../../portfolio/series.ts';

/** A PIT is held this far from 0 and 1 where it stands in for a ratio. */
const PIT_MARGIN = 0.0001;

export interface Ratios {
  level: number;
  /** For each ratio, the index of its day in the period. */
  days: number[];
  /** Loss over VaR. */
  values: Float64Array;
  /** Turned to the tested tail, and NaN on a day that lacks it. */
  pit: Float64Array | null;
  /** Null where the PIT stands in for the ratio. */
  amounts: { losses: Float64Array; valueAtRisk: Float64Array } | null;
}

function picked(values: Float64Array, days: number[]): Float64Array {
  const part = new Float64Array(days.length);
  for (let i = 0; i < days.length; i++) part[i] = values[days[i]];
  return part;
}

function standIn(pit: number, level: number, tail: Tail): number {
  const probit = normalQuantile(Math.min(Math.max(pit, PIT_MARGIN), 1 - PIT_MARGIN));
  if (tail === 'both') return Math.abs(probit) / normalQuantile((1 + level) / 2);
  return (tail === 'losses' ? probit : -probit) / normalQuantile(level);
}

/** A VaR says nothing of profits, so on another tail the PIT stands in. Null where there are only exception flags. */
export function ratiosOf(series: Series, wantedLevel: number, tail: Tail, removed: number[]): Ratios | null {
  const { pit } = series;
  const level = varAt(series, wantedLevel) ? wantedLevel : (mainVar(series)?.level ?? wantedLevel);
  const [pnl, forecasts] = [testedPnl(series), varAt(series, level)];
  const isRemoved = new Set(removed);
  const kept = Array.from({ length: series.days }, (_, day) => day).filter((day) => !isRemoved.has(day));
  const withPit = pit ? kept.filter((day) => !Number.isNaN(pit[day])) : [];
  const pitOn = (days: number[]): Float64Array | null => pit && picked(pit, days).map((value) => orient(value, tail));
  if (pnl && forecasts && tail === 'losses') {
    const days = kept.filter((day) => forecasts[day] > 0 && Number.isFinite(pnl[day] / forecasts[day]));
    // Amounts on a minority of the days would not describe what the verdict tested.
    if (2 * days.length >= withPit.length) {
      const [losses, valueAtRisk] = [picked(pnl, days).map((profit) => 0 - profit), picked(forecasts, days)];
      const values = losses.map((loss, i) => loss / valueAtRisk[i]);
      return { level, days, values, pit: pitOn(days), amounts: { losses, valueAtRisk } };
    }
  }
  if (!pit) return null;
  const values = picked(pit, withPit).map((value) => standIn(value, wantedLevel, tail));
  return { level: wantedLevel, days: withPit, values, pit: pitOn(withPit), amounts: null };
}

/** The indices of the days that a run removed. */
export function removedIndices(labels: string[], reviewed: { day: string; removed: boolean }[]): number[] {
  const removed = new Set(reviewed.filter((day) => day.removed).map(({ day }) => day));
  return [...labels.keys()].filter((day) => removed.has(labels[day]));
}
