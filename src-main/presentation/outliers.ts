import { amountText } from '../words.ts';
import type { Chart, Outlier } from './blocks.ts';

/** The share of a series' points, at each end, that may be outliers. */
const TAIL = 0.01;
/** How far beyond the other points an outlier lies, in lengths of the range that they cover. */
const REACH = 1;
const MARGIN = 0.12;

/** Where all but the outermost points of each series lie. */
function bulkOf(columns: Float64Array[]): [low: number, high: number] {
  const ends = columns.flatMap((sorted) => {
    const skipped = Math.ceil(TAIL * sorted.length);
    return sorted.length > 4 ? [sorted[skipped], sorted[sorted.length - 1 - skipped]] : [...sorted];
  });
  return [Math.min(...ends), Math.max(...ends)];
}

/** Ends an axis short of the few points that would flatten all the others, and labels them with their values. */
export function clipped(chart: Chart, axis: 'x' | 'y', text: (value: number) => string = amountText): Chart {
  // Marks repeat the points of another series, and the extreme ones at that.
  const drawn = chart.series.filter(({ style }) => style !== 'marks');
  const columns = drawn.map((series) => Float64Array.from(series[axis].filter((value) => value !== null)).sort());
  const [low, high] = bulkOf(columns);
  if (!(high > low)) return chart;
  const isNear = (value: number): boolean =>
    value >= low - REACH * (high - low) && value <= high + REACH * (high - low);
  if (columns.every((sorted) => sorted.every(isNear))) return chart;

  const near = columns.map((sorted) => sorted.filter(isNear)).filter(({ length }) => length > 0);
  const least = Math.min(...near.map((sorted) => sorted[0]));
  const most = Math.max(...near.map((sorted) => sorted[sorted.length - 1]));
  const outliers = drawn.flatMap((series) =>
    series.y.flatMap((y, i): Outlier[] => {
      const value = series[axis][i];
      return y === null || value === null || isNear(value) ? [] : [{ x: series.x[i], y, label: text(value) }];
    }),
  );
  const margin = MARGIN * (most - least);
  return {
    ...chart,
    caption: `${chart.caption} Arrows point to values off the scale.`,
    [axis]: { ...chart[axis], min: chart[axis].min ?? least - margin, max: chart[axis].max ?? most + margin },
    outliers,
  };
}
