import { orient } from '../../engine/layout.ts';
import { degreesOfFreedom, type ZTest } from '../../engine/test-definition.ts';
import type { Series } from '../../import/series.ts';
import { selectPeriod } from '../../runs/period.ts';
import type { RunResult } from '../../runs/result.ts';
import { screenDays } from '../../runs/sample.ts';
import type { StoredRun } from '../../runs/stored-run.ts';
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

const MOST_WINDOWS_DRAWN = 4;

/** The tests that have a signed Z to follow over time. */
export function rollingChoices({
  tests,
  hasPit,
}: RunResult): { key: string; name: string; definition: ZTest; usual: boolean }[] {
  const choices = tests.flatMap(({ key, test, window, definition }) =>
    hasPit && definition?.method === 'z' && degreesOfFreedom(definition) === 1
      ? [{ key, name: `${test} ${window}`, definition }]
      : [],
  );
  const usual = choices.find(({ key }) => key === 'ZU wide none') ?? choices.at(0);
  return choices.map((choice) => ({ ...choice, usual: choice === usual }));
}

/** From the run's own data version, period and removed days. */
export function runCharts({ configuration, result }: StoredRun, whole: Series, rollingKey?: string): Chart[] {
  const period = selectPeriod(whole, configuration.period);
  const { level } = result.regulatory;
  const removed = new Set(result.reviewedDays.filter((day) => day.removed).map(({ day }) => day));
  const kept = period.series.pit?.map((value, day) => (removed.has(period.labels[day]) ? NaN : value));
  if (!kept || kept.every(Number.isNaN)) {
    return [pnlChart(period, level), rollingExceptionsChart(period, level)].filter((chart) => chart !== null);
  }
  const tested = kept.map((value) => orient(value, configuration.tail));
  const windows = new Map(
    result.tests.flatMap(({ window, definition }) => (definition ? [[window, definition.window] as const] : [])),
  );
  const choices = rollingChoices(result);
  const rolling = choices.find(({ key, usual }) => (rollingKey ? key === rollingKey : usual));
  const flagged = result.reviewedDays.some((day) => day.flagged);
  return [
    pnlChart(period, level),
    ...[...windows].slice(0, MOST_WINDOWS_DRAWN).map(([name, window]) => distributionChart(tested, name, window)),
    histogramChart(kept),
    autocorrelationChart(kept),
    rollingExceptionsChart(period, level),
    rolling && rollingZChart(tested, period.labels, rolling.name, rolling.definition),
    flagged && screenChart(period, screenDays(period, configuration.screen, result.rulings)),
  ].filter((chart) => !!chart);
}
