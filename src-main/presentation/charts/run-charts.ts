import { orient } from '../../engine/spectral/layout.ts';
import { keptPit, rollingStatistic, rollingTest } from '../../analysis/measures/over-time.ts';
import { seesLevel } from '../../analysis/verdict/diagnosis.ts';
import { screenDays } from '../../analysis/verdict/sample.ts';
import type { Chart } from '../blocks.ts';
import {
  autocorrelationChart,
  distributionChart,
  histogramChart,
  pnlChart,
  rollingZChart,
  screenChart,
} from './charts.ts';
import { diagnosisLayer, versionMarkers } from './diagnosis-layer.ts';
import { rollingExceptionsChart } from './rolling-exceptions-chart.ts';
import { twoPnlsChart } from './two-pnls-chart.ts';
import { evidenceChart } from './evidence-chart.ts';
import type { RunRecord } from '../../review/runs/run-record.ts';

/** By id and in order, each made only when it is wanted. From the run's own data version, period and removed days. */
export function chartMakers(record: RunRecord, rollingKey?: string): Map<string, () => Chart | null> {
  const markers = versionMarkers(record.run.result, record.period);
  const marked = (chart: Chart | null): Chart | null =>
    chart?.days && !chart.markers && markers.length > 0 ? { ...chart, markers } : chart;
  return new Map([...unmarkedMakers(record, rollingKey)].map(([id, make]) => [id, () => marked(make())]));
}

function unmarkedMakers(
  { run: { configuration, result }, period, inputs }: RunRecord,
  rollingKey?: string,
): Map<string, () => Chart | null> {
  const { regulatory } = result;
  const makers = new Map([
    ['pnl', () => pnlChart(period, regulatory.level, regulatory.tailLevel, diagnosisLayer(result, period))],
  ]);
  makers.set('rolling-exceptions', () => rollingExceptionsChart(inputs, regulatory));
  makers.set('two-pnls', () => twoPnlsChart(period, regulatory.level));
  makers.set('evidence', () => evidenceChart(period, regulatory));
  const kept = keptPit(period, result);
  if (!kept || kept.every(Number.isNaN)) return makers;

  const tested = kept.map((value) => orient(value, configuration.tail));
  for (const { window, definition } of result.tests) {
    if (definition && seesLevel(definition) && !('folded' in definition && definition.folded)) {
      makers.set(`distribution-${window}`, () => distributionChart(tested, window, definition.window));
    }
  }
  makers.set('histogram', () => histogramChart(kept));
  makers.set('autocorrelation', () => autocorrelationChart(kept));
  const rolling = rollingTest(result, rollingKey);
  if (rolling) {
    makers.set('rolling-z', () =>
      rollingZChart(rollingStatistic(kept, configuration.tail, rolling.definition), period.labels, rolling.name),
    );
  }
  if (result.reviewedDays.some((day) => day.flagged)) {
    makers.set('screen', () => screenChart(period, screenDays(period, configuration.screen, result.rulings)));
  }
  return makers;
}

export function runCharts(record: RunRecord, rollingKey?: string): Chart[] {
  return [...chartMakers(record, rollingKey).values()].flatMap((make) => make() ?? []);
}
