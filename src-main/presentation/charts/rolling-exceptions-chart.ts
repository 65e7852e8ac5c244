import { REGULATORY_DAYS, zoneStarts } from '../../engine/regulatory/traffic-light.ts';
import { present, rollingSums } from '../../engine/spectral/descriptive.ts';
import { periodOf, type RunInputs } from '../../analysis/inputs.ts';
import type { Regulatory } from '../../analysis/measures/measure.ts';
import { historyOf, type History } from '../../analysis/measures/rules/history.ts';
import { countingHits, hitsByPnl, tallyOf, type PnlHits } from '../../analysis/measures/rules/year-count.ts';
import type { Chart } from '../blocks.ts';
import { dayAxis, OVERLAP, overDays } from './charts.ts';

/** For each day of the period. It is NaN until there are 250 days, which may lie before the period. */
function countsOf(history: History, hits: PnlHits): Float64Array {
  const counted = new Float64Array(history.labels.length);
  for (const day of tallyOf(history, hits, history.rules.blankDaysCount, 0).counted) counted[day] = 1;
  return rollingSums(counted, REGULATORY_DAYS).subarray(history.periodStart);
}

/** A line for each P&L, as the run's rules count. */
export function rollingExceptionsChart(inputs: RunInputs, { zone, level, light }: Regulatory): Chart | null {
  if (!zone) return null;
  const period = periodOf(inputs);
  // A run without the light's details is of an engine that counted within the period.
  const history = historyOf({ ...inputs, earlier: { countsWithinPeriod: !light } }, period);
  const counts = hitsByPnl(history.series, level).map((hits) => countsOf(history, hits));
  const first = counts[0].findIndex((count) => !Number.isNaN(count));
  if (first < 0 || first === period.labels.length - 1) return null;
  const bothCount = countingHits(history, level, history.rules).length > 1;
  const names =
    counts.length > 1 ? ['Hypothetical P&L', `Actual P&L${bothCount ? '' : ', not counted'}`] : ['Exceptions'];
  const { amber, red } = zoneStarts(REGULATORY_DAYS, level);
  const most = counts.flatMap((line) => [...present(line)]).reduce((a, b) => Math.max(a, b), red);
  const top = 2 * Math.ceil((most + 2) / 2);
  return {
    id: 'rolling-exceptions',
    title: `Exceptions in the last ${REGULATORY_DAYS} days`,
    caption: `Counted as in ${history.rules.title}${bothCount ? ', where the higher line applies' : ''}. ${OVERLAP}`,
    ...dayAxis(period.labels, first),
    y: { label: 'Exceptions', min: 0, max: top, whole: true },
    series: counts.map((line, i) =>
      overDays({ name: names[i], style: i ? 'dashed' : 'step', tone: i ? 'accent' : 'ink' }, line),
    ),
    zones: [
      { from: 0, to: amber - 0.5, status: 'green', label: 'Green' },
      { from: amber - 0.5, to: red - 0.5, status: 'amber', label: 'Amber' },
      { from: red - 0.5, to: top, status: 'red', label: 'Red' },
    ],
  };
}
