import { orient } from '../engine/spectral/layout.ts';
import type { Series } from '../portfolio/series.ts';
import { keptPit, rollingStatistic, rollingTest } from '../runs/measures/over-time.ts';
import { selectPeriod } from '../runs/configuration/period.ts';
import { screenDays } from '../runs/verdict/sample.ts';
import type { StoredRun } from '../runs/stored-run.ts';
import type { Chart } from './blocks.ts';
import {
  autocorrelationChart,
  distributionChart,
  histogramChart,
  pnlChart,
  rollingExceptionsChart,
  rollingZChart,
  screenChart,
} from './charts.ts';

/** From the run's own data version, period and removed days. */
export function runCharts({ configuration, result }: StoredRun, whole: Series, rollingKey?: string): Chart[] {
  const period = selectPeriod(whole, configuration.period);
  const { level } = result.regulatory;
  const kept = keptPit(period, result);
  if (!kept || kept.every(Number.isNaN)) {
    return [pnlChart(period, level), rollingExceptionsChart(period, level)].filter((chart) => chart !== null);
  }
  const tested = kept.map((value) => orient(value, configuration.tail));
  const windows = new Map(
    result.tests.flatMap(({ window, definition }) => (definition ? [[window, definition.window] as const] : [])),
  );
  const rolling = rollingTest(result, rollingKey);
  const flagged = result.reviewedDays.some((day) => day.flagged);
  return [
    pnlChart(period, level),
    ...[...windows].map(([name, window]) => distributionChart(tested, name, window)),
    histogramChart(kept),
    autocorrelationChart(kept),
    rollingExceptionsChart(period, level),
    rolling &&
      rollingZChart(rollingStatistic(kept, configuration.tail, rolling.definition), period.labels, rolling.name),
    flagged && screenChart(period, screenDays(period, configuration.screen, result.rulings)),
  ].filter((chart) => !!chart);
}
