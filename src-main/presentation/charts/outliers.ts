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

/** Their positions in the series. A line that stays off the scale for a while has one, where it goes furthest. */
function farPoints(series: ChartSeries, axis: 'x' | 'y', isNear: (value: number) => boolean): number[] {
  const size = (i: number): number => Math.abs(series[axis][i] ?? 0);
  const isFar = series[axis].map((value, i) => value !== null && series.y[i] !== null && !isNear(value));
  const found: number[] = [];
  isFar.forEach((far, i) => {
    if (!far) return;
    if (series.style !== 'line' || !isFar[i - 1]) found.push(i);
    else if (size(i) > size(found[found.length - 1])) found[found.length - 1] = i;
  });
  return found;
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
  const outliers = drawn.flatMap((series) =>
    farPoints(series, axis, isNear).map((i): Outlier => ({
      x: series.x[i],
      y: series.y[i] as number,
      label: text(series[axis][i] as number),
    })),
  );
  const margin = MARGIN * (most - least);
  return {
    ...chart,
    caption: `${chart.caption} Arrows point to values off the scale.`,
    [axis]: { ...chart[axis], min: chart[axis].min ?? least - margin, max: chart[axis].max ?? most + margin },
    outliers,
  };
}
