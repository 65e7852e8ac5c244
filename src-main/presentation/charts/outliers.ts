import { amountText } from '../../words.ts';
import type { Chart, ChartSeries, Outlier } from '../blocks.ts';

/** The share of a series' points, at each end, that may be outliers. A forecast takes weeks to forget one. */
const TAIL = { points: 0.01, forecast: 0.1 };
/** How far beyond the other points an outlier lies, in lengths of the range that they cover. */
const REACH = 1;
const MARGIN = 0.12;

/** Where all but the outermost points of each series lie. */
function bulkOf(columns: Float64Array[], drawn: ChartSeries[]): [low: number, high: number] {
  const ends = columns.flatMap((sorted, i) => {
    const skipped = Math.ceil(TAIL[drawn[i].style === 'line' ? 'forecast' : 'points'] * sorted.length);
    return sorted.length > 4 ? [sorted[skipped], sorted[sorted.length - 1 - skipped]] : [...sorted];
  });
  return [Math.min(...ends), Math.max(...ends)];
}

/** A point off the scale, or the stretch for which a line stays off it with the point where it goes furthest. */
interface FarPart {
  furthest: number;
  first: number;
  last: number;
}

/** By position in the series. */
function farParts(series: ChartSeries, axis: 'x' | 'y', isNear: (value: number) => boolean): FarPart[] {
  const size = (i: number): number => Math.abs(series[axis][i] ?? 0);
  const isFar = series[axis].map((value, i) => value !== null && series.y[i] !== null && !isNear(value));
  const parts: FarPart[] = [];
  isFar.forEach((far, i) => {
    if (!far) return;
    if (series.style !== 'line' || !isFar[i - 1]) parts.push({ furthest: i, first: i, last: i });
    const part = parts[parts.length - 1];
    part.last = i;
    if (size(i) > size(part.furthest)) part.furthest = i;
  });
  return parts;
}

/** One event gets one arrow. A forecast that leaves the scale with a loss, or with another forecast, has none of its own. */
function outliersOf(
  drawn: ChartSeries[],
  axis: 'x' | 'y',
  isNear: (value: number) => boolean,
  text: (value: number) => string,
): Outlier[] {
  const outliers: Outlier[] = [];
  for (const series of drawn) {
    for (const { furthest, first, last } of farParts(series, axis, isNear)) {
      const y = series.y[furthest] as number;
      const follows = (other: Outlier): boolean =>
        other.x >= series.x[Math.max(0, first - 1)] && other.x <= series.x[last] && other.y * y > 0;
      if (series.style === 'line' && outliers.some(follows)) continue;
      outliers.push({ x: series.x[furthest], y, label: text(series[axis][furthest] as number) });
    }
  }
  return outliers;
}

/** Ends an axis short of the few points that would flatten all the others, and labels them with their values. */
export function clipped(chart: Chart, axis: 'x' | 'y', text: (value: number) => string = amountText): Chart {
  // Marks repeat the points of another series, and the extreme ones at that.
  const drawn = chart.series.filter(({ style }) => style !== 'marks');
  const columns = drawn.map((series) => Float64Array.from(series[axis].filter((value) => value !== null)).sort());
  const [low, high] = bulkOf(columns, drawn);
  if (!(high > low)) return chart;
  const isNear = (value: number): boolean =>
    value >= low - REACH * (high - low) && value <= high + REACH * (high - low);
  if (columns.every((sorted) => sorted.every(isNear))) return chart;

  const near = columns.map((sorted) => sorted.filter(isNear)).filter(({ length }) => length > 0);
  const least = Math.min(...near.map((sorted) => sorted[0]));
  const most = Math.max(...near.map((sorted) => sorted[sorted.length - 1]));
  const margin = MARGIN * (most - least);
  return {
    ...chart,
    caption: `${chart.caption} Arrows point to values off the scale.`,
    [axis]: { ...chart[axis], min: chart[axis].min ?? least - margin, max: chart[axis].max ?? most + margin },
    outliers: outliersOf(drawn, axis, isNear, text),
  };
}
