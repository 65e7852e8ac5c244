import { REGULATORY_DAYS } from '../../engine/regulatory/traffic-light.ts';
import { autocorrelations, binCounts, countRange, present } from '../../engine/spectral/descriptive.ts';
import type { Window } from '../../engine/spectral/kernel-families.ts';
import { fittedPit } from '../../engine/spectral/screen.ts';
import { testedPnl, varAt } from '../../portfolio/series.ts';
import { hitsAt } from '../../analysis/measures/exceptions.ts';
import { shortfallColumn } from '../../analysis/measures/needs.ts';
import type { Period } from '../../analysis/inputs.ts';
import { finite } from '../../analysis/result.ts';
import type { Screening } from '../../analysis/verdict/sample.ts';
import { percent } from '../../words.ts';
import type { Chart, ChartSeries } from '../blocks.ts';
import type { DiagnosisLayer } from './diagnosis-layer.ts';
import { clipped } from './outliers.ts';

type Look = Pick<ChartSeries, 'name' | 'style' | 'tone'>;

export const MOST_POINTS = 8000;
const HISTOGRAM_BINS = 20;
const AUTOCORRELATION_LAGS = 20;
const BAND_POINTS = 60;
const Z_95 = 1.96;

/** A very long series keeps the lowest and highest value of each stretch, so that no spike is lost. */
export function overDays(look: Look, values: Float64Array): ChartSeries {
  const stretch = Math.ceil((2 * values.length) / MOST_POINTS);
  const x: number[] = [];
  for (let start = 0; start < values.length; start += stretch) {
    let [lowest, highest] = [start, start];
    for (let day = start; day < Math.min(values.length, start + stretch); day++) {
      if (values[day] < values[lowest] || Number.isNaN(values[lowest])) lowest = day;
      if (values[day] > values[highest] || Number.isNaN(values[highest])) highest = day;
    }
    x.push(
      ...new Set(
        stretch <= 2
          ? [start, Math.min(values.length - 1, start + stretch - 1)]
          : [lowest, highest].sort((a, b) => a - b),
      ),
    );
  }
  return { ...look, x, y: x.map((day) => finite(values[day])) };
}

function flatBand(name: string, x: number[], lower: number, upper: number): ChartSeries {
  return { name, style: 'band', tone: 'muted', x, y: x.map(() => lower), upper: x.map(() => upper) };
}

export function dayAxis(labels: string[], first = 0): Pick<Chart, 'x' | 'days'> {
  return { x: { label: '', min: first, max: labels.length - 1, whole: true }, days: labels };
}

export function asLoss(name: string, tone: Look['tone'], forecasts: Float64Array): ChartSeries {
  return overDays(
    { name: `${name}, as a loss`, style: 'line', tone },
    forecasts.map((value) => -value),
  );
}

export function pnlChart(
  { series, labels }: Period,
  level: number,
  tailLevel = 0.975,
  { mended, markers }: DiagnosisLayer = { mended: null, markers: [] },
): Chart | null {
  const [pnl, valueAtRisk, hits] = [testedPnl(series), varAt(series, level), hitsAt(series, level)];
  const exceptions = [...labels.keys()].filter((day) => hits?.values[day] === 1).slice(0, MOST_POINTS);
  const values = pnl ?? series.pit;
  if (!values) return null;
  const shortfall = shortfallColumn(series, tailLevel);
  const drawn = [
    overDays({ name: pnl ? 'P&L' : 'PIT', style: pnl ? 'hairline' : 'dots', tone: 'muted' }, values),
    pnl && valueAtRisk && asLoss(`VaR ${percent(level)}`, 'accent', valueAtRisk),
    mended &&
      overDays(
        { name: mended.name, style: 'line', tone: 'teal' },
        mended.values.map((value) => -value),
      ),
    // Beside a mended VaR, a third line would hide the two that matter.
    pnl && shortfall && !mended && asLoss(`ES ${percent(shortfall.level)}`, 'violet', shortfall.values),
    {
      name: 'Exception',
      style: 'marks',
      tone: 'alert',
      x: exceptions,
      y: exceptions.map((day) => finite(values[day])),
    } as const,
  ];
  const chart: Chart = {
    id: 'pnl',
    title: pnl ? 'P&L against VaR' : 'PIT by day',
    caption: [
      `Triangles mark the days with ${hits?.source === 'pnl' ? 'a loss above VaR' : `a PIT at or above ${percent(level)}`}.`,
      mended?.caption,
      markers.some(({ range }) => !range) && 'A new version of the model begins at each named line.',
      markers.some(({ range }) => range) && 'The change lies within the shaded days.',
    ]
      .filter(Boolean)
      .join(' '),
    ...(markers.length > 0 && { markers }),
    wide: true,
    ...dayAxis(labels),
    y: pnl ? { label: 'P&L' } : { label: 'PIT', min: 0, max: 1 },
    series: drawn.filter((part) => !!part),
  };
  return pnl ? clipped(chart, 'y') : chart;
}

export function histogramChart(pit: Float64Array): Chart {
  const starts = Array.from({ length: HISTOGRAM_BINS }, (_, bin) => bin / HISTOGRAM_BINS);
  const days = present(pit).length;
  return {
    id: 'histogram',
    title: 'PIT histogram',
    caption: 'A correct model is flat. Tall ends mean understated risk.',
    x: { label: 'PIT', min: 0, max: 1 },
    y: { label: 'Days', min: 0, whole: true },
    series: [
      {
        name: 'Days',
        style: 'bars',
        tone: 'accent',
        x: starts.map((start) => start + 0.5 / HISTOGRAM_BINS),
        y: binCounts(pit, starts),
      },
      { name: 'Expected', style: 'dashed', tone: 'ink', x: [0, 1], y: [days / HISTOGRAM_BINS, days / HISTOGRAM_BINS] },
      flatBand('95% range', [0, 1], ...countRange(days, 1 / HISTOGRAM_BINS)),
    ],
  };
}

/** `pit` is already turned to the tested tail. */
export function distributionChart(pit: Float64Array, name: string, [start, end]: Window): Chart {
  const sorted = present(pit).sort();
  const days = sorted.length;
  const ranks = [...sorted.keys()].filter((rank) => sorted[rank] > start && sorted[rank] <= end);
  const shown = ranks.filter((_, i) => i % Math.ceil(ranks.length / MOST_POINTS) === 0);
  const atMost = (level: number): number => (sorted.findLastIndex((value) => value <= level) + 1) / days;
  const grid = Array.from({ length: BAND_POINTS + 1 }, (_, i) => start + ((end - start) * i) / BAND_POINTS);
  const ranges = grid.map((level) => countRange(days, level));
  return {
    id: `distribution-${name}`,
    title: `Distribution function, ${name} window`,
    caption: 'Below the diagonal risk is understated, and above it overstated.',
    x: { label: 'PIT', min: start, max: end },
    y: { label: 'Share of days' },
    series: [
      {
        name: 'Observed',
        style: 'step',
        tone: 'accent',
        x: [start, ...shown.map((rank) => sorted[rank]), end],
        y: [atMost(start), ...shown.map((rank) => (rank + 1) / days), atMost(end)],
      },
      { name: 'Correct model', style: 'dashed', tone: 'ink', x: [start, end], y: [start, end] },
      {
        name: 'Pointwise 95% band',
        style: 'band',
        tone: 'muted',
        x: grid,
        y: ranges.map(([lower]) => lower / days),
        upper: ranges.map(([, upper]) => upper / days),
      },
    ],
  };
}

export function autocorrelationChart(pit: Float64Array): Chart {
  const values = autocorrelations(
    pit.map((value) => Math.abs(2 * value - 1)),
    AUTOCORRELATION_LAGS,
  );
  const bound = Z_95 / Math.sqrt(present(pit).length);
  return {
    id: 'autocorrelation',
    title: 'Autocorrelation of |2P − 1|',
    caption: 'Bars above the band mean that extreme days come in runs.',
    x: { label: 'Lag in days', min: 0, max: AUTOCORRELATION_LAGS + 1, whole: true },
    y: { label: 'Correlation' },
    series: [
      { name: 'Autocorrelation', style: 'bars', tone: 'accent', x: values.map((_, i) => i + 1), y: values.map(finite) },
      flatBand('95% range', [0, AUTOCORRELATION_LAGS + 1], -bound, bound),
    ],
  };
}

export const OVERLAP = 'Descriptive only: the windows overlap.';

export function rollingZChart(z: Float64Array, labels: string[], name: string): Chart | null {
  if (z.length <= REGULATORY_DAYS) return null;
  return {
    id: 'rolling-z',
    title: `Z of ${name} in the last ${REGULATORY_DAYS} days`,
    caption: `High is understated risk. ${OVERLAP}${z.includes(Infinity) ? ' The line breaks where Z is infinite.' : ''}`,
    ...dayAxis(labels, REGULATORY_DAYS - 1),
    y: { label: 'Z' },
    series: [
      overDays({ name: 'Z', style: 'line', tone: 'accent' }, z),
      flatBand('95% range', [REGULATORY_DAYS - 1, z.length - 1], -Z_95, Z_95),
    ],
  };
}

export function screenChart({ series, labels }: Period, { z, fit, quantile, reviewed }: Screening): Chart | null {
  const { pit } = series;
  if (!z || !fit || !pit) return null;
  const complete = [...labels.keys()].filter((day) => Number.isFinite(z[day] + pit[day]));
  const flagged = new Set(reviewed.filter((day) => day.flagged).map(({ day }) => day));
  const points = (look: Look, days: number[]): ChartSeries => ({
    ...look,
    x: days.map((day) => z[day] / quantile),
    y: days.map((day) => pit[day]),
    names: days.map((day) => labels[day]),
  });
  const curve = Array.from({ length: 81 }, (_, i) => fit.mu + (fit.sigma * (i - 40)) / 10);
  const chart: Chart = {
    id: 'screen',
    title: 'PIT against loss over VaR',
    caption: `A day far from the curve (μ = ${fit.mu.toFixed(4)}, σ = ${fit.sigma.toFixed(4)}) is suspect.`,
    x: { label: 'Loss ÷ VaR' },
    y: { label: 'PIT', min: 0, max: 1 },
    series: [
      points(
        { name: 'Day', style: 'dots', tone: 'muted' },
        complete.filter((_, i) => i % Math.ceil(complete.length / MOST_POINTS) === 0),
      ),
      {
        name: 'Fitted curve',
        style: 'line',
        tone: 'accent',
        x: curve.map((value) => value / quantile),
        y: curve.map((value) => fittedPit(value, fit)),
      },
      points(
        { name: 'Flagged', style: 'marks', tone: 'alert' },
        complete.filter((day) => flagged.has(labels[day])),
      ),
    ],
  };
  return clipped(chart, 'x', (multiple) => `${multiple.toFixed(1)} × VaR`);
}
