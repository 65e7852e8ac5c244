import { varAt } from '../../portfolio/series.ts';
import type { Period } from '../../analysis/inputs.ts';
import { percent } from '../../words.ts';
import type { Chart, ChartSeries } from '../blocks.ts';
import { MOST_POINTS } from './charts.ts';

/** Null unless the data have both actual and hypothetical P&L. */
export function twoPnlsChart({ series, labels }: Period, level: number): Chart | null {
  const { actualPnl: actual, hypotheticalPnl: hypothetical } = series;
  if (!actual || !hypothetical) return null;
  const days = [...labels.keys()].filter((day) => !Number.isNaN(actual[day] + hypothetical[day]));
  if (days.length === 0) return null;
  const forecasts = varAt(series, level);
  const disputed = forecasts
    ? days.filter((day) => -actual[day] > forecasts[day] !== -hypothetical[day] > forecasts[day])
    : [];
  const points = (look: Pick<ChartSeries, 'name' | 'style' | 'tone'>, shown: number[]): ChartSeries => ({
    ...look,
    x: shown.map((day) => hypothetical[day]),
    y: shown.map((day) => actual[day]),
    names: shown.map((day) => labels[day]),
  });
  const amounts = days.flatMap((day) => [actual[day], hypothetical[day]]).sort((a, b) => a - b);
  const margin = 0.03 * (amounts[amounts.length - 1] - amounts[0]) || 1;
  const range = { min: amounts[0] - margin, max: amounts[amounts.length - 1] + margin };
  const above = Math.floor((100 * days.filter((day) => actual[day] > hypothetical[day]).length) / days.length) / 100;
  return {
    id: 'two-pnls',
    title: 'Actual against hypothetical P&L',
    caption: `Actual P&L was the higher on ${percent(above)} of days. Fees would put nearly every day above the line.`,
    x: { label: 'Hypothetical P&L', ...range },
    y: { label: 'Actual P&L', ...range },
    series: [
      points(
        { name: 'Day', style: 'dots', tone: 'accent' },
        days.filter((_, i) => i % Math.ceil(days.length / MOST_POINTS) === 0),
      ),
      { name: 'Equal', style: 'dashed', tone: 'ink', x: [range.min, range.max], y: [range.min, range.max] },
      points({ name: 'Exception on one P&L only', style: 'marks', tone: 'alert' }, disputed.slice(0, MOST_POINTS)),
    ],
  };
}
