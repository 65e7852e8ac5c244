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
  type ScriptableContext,
} from 'chart.js';
import annotation from 'chartjs-plugin-annotation';
import type { Chart, ChartSeries } from '../../src-main/presentation/blocks.ts';
import { annotationsOf, outlierArrows } from './annotations.ts';
import { faded, type Palette } from './palette.ts';
import { PLAIN, scaleOf } from './scales.ts';

ChartJs.register(BarController, BarElement, LineController, LineElement, PointElement);
ChartJs.register(LinearScale, LogarithmicScale, Filler, Legend, Tooltip, annotation);
ChartJs.defaults.font.family = 'Inter, "Inter Full", system-ui, sans-serif';
ChartJs.defaults.font.size = 11;
ChartJs.defaults.locale = 'en-US';

type Point = { x: number; y: number | null };
export type Drawing = ChartConfiguration<'line' | 'bar', Point[]>;

/** Lines of one chart differ by dash and marker, so that they can be told apart without colour. */
const VARIANTS: [dash: number[], marker: PointStyle, tone: string][] = [
  [[], 'circle', 'accent'],
  [[6, 3], 'rect', 'ink'],
  [[2, 3], 'triangle', 'muted'],
  [[10, 3, 2, 3], 'rectRot', 'accent'],
  [[], 'crossRot', 'ink'],
  [[6, 3], 'star', 'muted'],
];

/** Shorter where the rows are thin, so that neighbours stay apart. */
function tickRadius({ chart: { scales } }: ScriptableContext<'line'>): number {
  const row = Math.abs(scales.y.getPixelForValue(1) - scales.y.getPixelForValue(0));
  return Math.min(3.5, Math.max(0.8, 0.35 * row));
}

function datasetsOf(
  series: ChartSeries,
  lines: ChartSeries[],
  palette: Palette,
): ChartDataset<'line' | 'bar', Point[]>[] {
  const variant = Math.max(0, lines.indexOf(series));
  const [dash, marker, variantTone] = VARIANTS[variant % VARIANTS.length];
  const toneIsTaken = lines.slice(0, variant).some(({ tone }) => tone === series.tone);
  const colour = palette(toneIsTaken ? variantTone : series.tone);
  const pointsOf = (values: (number | null)[]): Point[] => series.x.map((x, i) => ({ x, y: values[i] }));
  const line = {
    type: 'line' as const,
    pointStyle: 'line' as const,
    label: series.name,
    data: pointsOf(series.y),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    pointRadius: 0,
    pointHoverRadius: 0,
    order: 2,
    borderJoinStyle: 'round' as const,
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
    case 'ticks':
      return [
        { ...line, showLine: false, pointRotation: 90, pointRadius: tickRadius, pointHoverRadius: 5, borderWidth: 1.2 },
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

const EXACT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function drawingOf(chart: Chart, palette: Palette): Drawing {
  const lines = chart.series.filter(({ style }) => style === 'linked' || style === 'line');
  const sources = chart.series.flatMap((series) => (series.style === 'band' ? [series, series] : [series]));
  const datasets = chart.series.flatMap((series) => datasetsOf(series, lines, palette));
  const number = (value: number): string => (Math.abs(value) >= 100_000 ? EXACT : PLAIN).format(value);
  return {
    type: 'line',
    data: { datasets },
    plugins: chart.outliers ? [outlierArrows(chart.outliers, chart.days !== undefined, palette)] : [],
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', axis: chart.days && !chart.y.names ? 'x' : 'xy', intersect: false },
      layout: { padding: { right: 8 } },
      scales: { x: scaleOf(chart.x, palette, chart.days), y: scaleOf(chart.y, palette) },
      plugins: {
        annotation: { annotations: annotationsOf(chart, palette) },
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
            label: ({ dataset, parsed: { y } }) =>
              chart.y.names ? dataset.label : `${dataset.label}: ${y === null ? 'blank' : number(y)}`,
          },
        },
      },
    },
  };
}
