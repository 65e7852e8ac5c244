import {
  BarController,
  BarElement,
  Chart as ChartJs,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type PointStyle,
  type ScaleOptions,
} from 'chart.js';
import annotation, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Axis, Chart, ChartSeries } from '../../src-main/presentation/blocks.ts';

ChartJs.register(BarController, BarElement, LineController, LineElement, PointElement);
ChartJs.register(LinearScale, LogarithmicScale, Filler, Legend, Tooltip, annotation);
ChartJs.defaults.font.family = 'Inter, "Inter Full", system-ui, sans-serif';
ChartJs.defaults.font.size = 11;
ChartJs.defaults.locale = 'en-US';

export type Palette = (name: string) => string;
type Point = { x: number; y: number | null };
export type Drawing = ChartConfiguration<'line' | 'bar', Point[]>;

/** The style sheet's colours as they apply to an element. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  return (name) => style.getPropertyValue(`--${name === 'alert' ? 'red' : name}`).trim();
}

/** The minifier may have shortened #ffffff to #fff. */
function faded(colour: string, opacity: number): string {
  const digits = colour.length === 4 ? colour.slice(1).replace(/./g, '$&$&') : colour.slice(1);
  const [red, green, blue] = [0, 2, 4].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
  return `rgba(${red}, ${green}, ${blue}, ${opacity})`;
}

/** Lines of one chart differ by dash and marker, so that they can be told apart without colour. */
const VARIANTS: [dash: number[], marker: PointStyle, tone: string][] = [
  [[], 'circle', 'accent'],
  [[6, 3], 'rect', 'ink'],
  [[2, 3], 'triangle', 'muted'],
  [[10, 3, 2, 3], 'rectRot', 'accent'],
  [[], 'crossRot', 'ink'],
  [[6, 3], 'star', 'muted'],
];

function datasetsOf(series: ChartSeries, variant: number, palette: Palette): ChartDataset<'line' | 'bar', Point[]>[] {
  const [dash, marker, variantTone] = VARIANTS[variant % VARIANTS.length];
  const colour = palette(variant > 0 ? variantTone : series.tone);
  const pointsOf = (values: (number | null)[]): Point[] => series.x.map((x, i) => ({ x, y: values[i] }));
  const line = {
    ...({ type: 'line', pointStyle: 'line' } as const),
    label: series.name,
    data: pointsOf(series.y),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    pointRadius: 0,
    pointHoverRadius: 0,
    order: 2,
    borderJoinStyle: 'round' as const,
    // With `segment` set, Chart.js strokes without Path2D, which an SVG context cannot replay.
    segment: {},
  };
  switch (series.style) {
    case 'hairline':
      return [{ ...line, borderWidth: 0.6, order: 3 }];
    case 'dashed':
      return [{ ...line, borderWidth: 1, borderDash: [5, 4], order: 1 }];
    case 'step':
      return [{ ...line, stepped: 'before' }];
    case 'linked':
      return [{ ...line, borderDash: dash, pointStyle: marker, pointRadius: 3, pointHoverRadius: 5, clip: 8 }];
    case 'dots':
      return [
        {
          ...line,
          showLine: false,
          pointStyle: 'circle',
          pointRadius: 1.4,
          pointHoverRadius: 3,
          borderWidth: 0,
          backgroundColor: faded(colour, 0.6),
          order: 3,
        },
      ];
    case 'marks':
      return [
        {
          ...line,
          showLine: false,
          pointStyle: 'triangle',
          pointRadius: 5,
          pointHoverRadius: 6,
          borderWidth: 0,
          order: 0,
          clip: 6,
        },
      ];
    case 'bars':
      return [
        {
          type: 'bar',
          label: series.name,
          data: line.data,
          backgroundColor: faded(colour, 0.72),
          pointStyle: 'rect',
          categoryPercentage: 0.9,
          order: 3,
        },
      ];
    case 'band': {
      const edge = {
        ...line,
        pointStyle: 'rect' as const,
        borderWidth: 0,
        borderColor: faded(colour, 0),
        backgroundColor: faded(colour, 0.16),
        order: 4,
      };
      return [
        { ...edge, fill: '+1' },
        { ...edge, label: '', data: pointsOf(series.upper ?? []) },
      ];
    }
    default:
      return [{ ...line, borderDash: dash }];
  }
}

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
const PLAIN = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });
const EXACT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

function scaleOf(axis: Axis, palette: Palette, days?: string[]): ScaleOptions<'linear' | 'logarithmic'> {
  const label = (value: number): string | undefined => {
    if (days) return days[value];
    if (axis.logarithmic && Math.abs(Math.log10(value) - Math.round(Math.log10(value))) > 1e-9) return undefined;
    return (Math.abs(value) >= 10_000 ? COMPACT : PLAIN).format(value || 0);
  };
  const scale: Omit<ScaleOptions<'linear'>, 'type'> = {
    min: axis.min,
    max: axis.max,
    offset: false,
    beginAtZero: false,
    title: { display: axis.label !== '', text: axis.label, color: palette('muted'), padding: 2 },
    grid: { color: palette('rule'), offset: false, tickLength: 4 },
    border: { color: palette('edge') },
    ticks: {
      color: palette('muted'),
      maxRotation: 0,
      autoSkipPadding: 14,
      includeBounds: false,
      padding: 3,
      ...(axis.logarithmic ? { autoSkip: false } : { maxTicksLimit: 8 }),
      precision: axis.whole ? 0 : undefined,
      callback: (value) => label(Number(value)),
    },
  };
  return { ...scale, type: axis.logarithmic ? 'logarithmic' : 'linear' } as ScaleOptions<'linear' | 'logarithmic'>;
}

function zoneOf({ from, to, status, label }: NonNullable<Chart['zones']>[number], palette: Palette): AnnotationOptions {
  return {
    ...({ type: 'box', drawTime: 'beforeDatasetsDraw', yMin: from, yMax: to, borderWidth: 0 } as const),
    backgroundColor: faded(palette(status), { green: 0.07, amber: 0.15, red: 0.2 }[status]),
    label: {
      display: true,
      content: label,
      color: palette(status),
      font: { size: 10, weight: 600 },
      position: { x: 'start', y: 'start' },
      padding: 3,
    },
  };
}

export function drawingOf(chart: Chart, palette: Palette): Drawing {
  const lines = chart.series.filter(({ style }) => style === 'linked' || style === 'line');
  const sources = chart.series.flatMap((series) => (series.style === 'band' ? [series, series] : [series]));
  const datasets = chart.series.flatMap((series) => datasetsOf(series, Math.max(0, lines.indexOf(series)), palette));
  const number = (value: number): string => (Math.abs(value) >= 100_000 ? EXACT : PLAIN).format(value);
  return {
    type: 'line',
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', axis: chart.days ? 'x' : 'xy', intersect: false },
      layout: { padding: { right: 8 } },
      scales: { x: scaleOf(chart.x, palette, chart.days), y: scaleOf(chart.y, palette) },
      plugins: {
        annotation: { annotations: chart.zones?.map((zone) => zoneOf(zone, palette)) ?? [] },
        legend: {
          align: 'end',
          onClick: () => {},
          labels: {
            color: palette('muted'),
            usePointStyle: true,
            boxHeight: 7,
            boxWidth: 7,
            padding: 7,
            filter: ({ text, datasetIndex = 0 }) => text !== '' && datasets[datasetIndex].data.length > 0,
            sort: (a, b) => (a.datasetIndex ?? 0) - (b.datasetIndex ?? 0),
          },
        },
        tooltip: {
          displayColors: false,
          filter: ({ datasetIndex }) => sources[datasetIndex].style !== 'band',
          callbacks: {
            title([item]) {
              if (!item) return '';
              const x = item.parsed.x ?? 0;
              const place = chart.days?.[x] ?? `${chart.x.label} ${number(x)}`;
              return [sources[item.datasetIndex].names?.[item.dataIndex], place].filter(Boolean).join(', ');
            },
            label: ({ dataset, parsed }) => `${dataset.label}: ${parsed.y === null ? 'blank' : number(parsed.y)}`,
          },
        },
      },
    },
  };
}
