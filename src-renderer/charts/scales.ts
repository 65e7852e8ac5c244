import type { Scale, ScaleOptions } from 'chart.js';
import type { Axis } from '../../src-main/presentation/blocks.ts';
import { dateTicks } from './date-ticks.ts';
import type { Palette } from './palette.ts';

type Options = ScaleOptions<'linear' | 'logarithmic'>;

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
export const PLAIN = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });
/** What the other axis takes of a chart's width. */
const AXIS_WIDTH = 60;

function numberLabel({ logarithmic }: Axis, value: number): string | undefined {
  if (logarithmic && Math.abs(Math.log10(value) - Math.round(Math.log10(value))) > 1e-9) return undefined;
  return (Math.abs(value) >= 10_000 ? COMPACT : PLAIN).format(value || 0);
}

export function scaleOf(axis: Axis, palette: Palette, days?: string[]): Options {
  const { names, logarithmic } = axis;
  const rows = names && new Map([...names.entries()].filter(([, name]) => name !== ''));
  /** The ticks, where they are ours to choose and not Chart.js's. */
  let chosen: Map<number, string> | null | undefined;
  const scale: Omit<ScaleOptions<'linear'>, 'type'> = {
    min: axis.min ?? (names && -0.5),
    max: axis.max ?? (names && names.length - 0.5),
    reverse: !!names,
    offset: false,
    beginAtZero: false,
    title: { display: axis.label !== '', text: axis.label, color: palette('muted'), padding: 2 },
    grid: { color: palette('rule'), offset: false, tickLength: 4 },
    border: { color: palette('edge') },
    afterBuildTicks(built: Scale) {
      chosen = rows ?? (days && dateTicks(days, built.min, built.max, built.chart.width - AXIS_WIDTH));
      const shown = chosen && [...chosen.keys()].filter((value) => value >= built.min && value <= built.max);
      if (shown) built.ticks = shown.map((value) => ({ value }));
    },
    ticks: {
      color: palette('muted'),
      maxRotation: 0,
      autoSkip: !logarithmic,
      autoSkipPadding: names ? 0 : 8,
      includeBounds: false,
      padding: 3,
      font: names && { size: 10, lineHeight: 1 },
      maxTicksLimit: logarithmic || names || days ? undefined : 8,
      precision: axis.whole ? 0 : undefined,
      callback: (value) =>
        chosen?.get(Number(value)) ?? (days ? days[Number(value)] : numberLabel(axis, Number(value))),
    },
  };
  return { ...scale, type: logarithmic ? 'logarithmic' : 'linear' } as Options;
}
