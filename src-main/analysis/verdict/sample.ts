import { binCounts, PAPER_BIN_STARTS, present } from '../../engine/spectral/descriptive.ts';
import { normalQuantile } from '../../engine/numerics/distributions.ts';
import type { Layout, Tail } from '../../engine/spectral/layout.ts';
import {
  fitScreen,
  fittedPit,
  spuriousDays,
  standardisedLosses,
  type ScreenFit,
} from '../../engine/spectral/screen.ts';
import { mainVar, testedPnl, type Series } from '../../portfolio/series.ts';
import type { Configuration } from '../configuration/configuration.ts';
import type { Period, DecidedDay } from '../inputs.ts';
import { hitsAt, usableLevel } from '../measures/exceptions.ts';
import { finite, type ReviewedDay, type SampleStatistics } from '../result.ts';

export interface Screening {
  fit: ScreenFit | null;
  /** The loss in units of VaR, scaled as a standard normal. Null without P&L and VaR. */
  z: Float64Array | null;
  /** The VaR level's normal quantile: z over this is loss over VaR. */
  quantile: number;
  reviewed: ReviewedDay[];
  /** Indices of the days that have a value but are not tested. */
  removed: number[];
}

/** The fit also serves with the screen off, to impute the lags of missing days. */
export function screenDays(
  { series, labels }: Period,
  settings: Configuration['screen'],
  decisions: DecidedDay[],
): Screening {
  const [pit, pnl, valueAtRisk] = [series.pit, testedPnl(series), mainVar(series)];
  const z = pnl && valueAtRisk && standardisedLosses(pnl, valueAtRisk.values, valueAtRisk.level);
  const quantile = normalQuantile(valueAtRisk?.level ?? 0.99);
  const fit = z && pit && fitScreen(z, pit);
  const flagged = new Set(z && pit && fit && settings.enabled ? spuriousDays(z, pit, fit, settings) : []);
  const values = pit ?? hitsAt(series, usableLevel(series, 0.99))?.values;
  const decisionOn = new Map(decisions.map((decided) => [decided.day, decided]));
  const screening: Screening = { fit, z, quantile, reviewed: [], removed: [] };
  labels.forEach((day, index) => {
    const decided = decisionOn.get(day);
    if (!decided && !flagged.has(index)) return;
    const removed = !Number.isNaN(values?.[index] ?? NaN) && decided?.decision !== 'keep';
    if (removed) screening.removed.push(index);
    screening.reviewed.push({
      day,
      pit: finite(pit?.[index]),
      imputed: z && fit && finite(fittedPit(z[index], fit)),
      lossOverVar: z && finite(z[index] / quantile),
      flagged: flagged.has(index),
      removed,
      reason: decided?.reason ?? '',
    });
  });
  return screening;
}

/** NaN on the removed days too. */
export function withoutDays(values: Float64Array, removed: number[]): Float64Array {
  const kept = values.slice();
  for (const day of removed) kept[day] = NaN;
  return kept;
}

/** What the engine tests. */
export interface Sample {
  layout: Layout;
  /** With imputed values on the days that are not tested. */
  pit: Float64Array;
}

export function sampleOf(
  kept: Float64Array,
  { z, fit }: Screening,
  tail: Tail,
  valueAtRisk: Float64Array | null,
): Sample {
  const layout: Layout = { days: kept.length, tail, untested: [], unknown: [], valueAtRisk };
  const pit = kept.map((value, day) => {
    if (!Number.isNaN(value)) return value;
    layout.untested.push(day);
    const imputed = z && fit ? fittedPit(z[day], fit) : NaN;
    if (!Number.isNaN(imputed)) return imputed;
    layout.unknown.push(day);
    return 0.5;
  });
  return { layout, pit };
}

export function sampleStatistics(series: Series, values: Float64Array, screening: Screening): SampleStatistics {
  const removed = screening.reviewed.filter((day) => day.removed);
  const spurious = removed.filter((day) => day.flagged).length;
  const tested = present(withoutDays(values, screening.removed));
  const bins = binCounts(tested, PAPER_BIN_STARTS).map((count, bin) => {
    const [start, end] = [PAPER_BIN_STARTS[bin], PAPER_BIN_STARTS[bin + 1] ?? 1];
    const label = `[${start}, ${end}${end === 1 ? ']' : ')'}`.replaceAll('0.', '.');
    return { label, count, share: count / (tested.length || 1), expectedShare: end - start };
  });
  return {
    days: series.days,
    missing: series.days - tested.length - removed.length,
    spurious,
    excluded: removed.length - spurious,
    bins: series.pit ? bins : [],
  };
}
