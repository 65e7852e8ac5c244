import type { Period } from '../../analysis/inputs.ts';
import { MissingData } from '../../analysis/measures/definition.ts';
import { measureNamed, type Regulatory } from '../../analysis/measures/measure.ts';
import { ALARM, shortfallEvidence, varEvidence, type Evidence } from '../../analysis/measures/monitoring/evidence.ts';
import { percent } from '../../words.ts';
import type { Chart, Marker } from '../blocks.ts';
import { dayAxis, overDays } from './charts.ts';

/** Beyond these a line would flatten the part that matters. */
const [LOWEST_DRAWN, HIGHEST_DRAWN] = [1e-3, 1e6];

/** A blank day keeps the evidence of the day before. */
function onEveryDay({ days, path }: Evidence, length: number): Float64Array {
  const values = new Float64Array(length).fill(1);
  const drawn = path.map((value) => Math.min(HIGHEST_DRAWN, Math.max(LOWEST_DRAWN, value)));
  days.forEach((day, index) => values.fill(drawn[index], day, days[index + 1]));
  return values;
}

/** Null for a run that did not measure the evidence. */
export function evidenceChart(period: Period, regulatory: Regulatory): Chart | null {
  const { level, tailLevel = level } = regulatory;
  const subject = { ...period, level, tailLevel };
  const lines = (
    [
      { measure: 'e_var', name: 'VaR', tone: 'accent', find: varEvidence },
      { measure: 'e_es', name: 'ES', tone: 'teal', find: shortfallEvidence },
    ] as const
  ).flatMap(({ measure, name, tone, find }) => {
    const row = measureNamed(regulatory, measure);
    const evidence = row && find(subject);
    if (!evidence || evidence instanceof MissingData) return [];
    const look = { name: `Against ${name} ${percent(evidence.level)}`, style: 'line', tone } as const;
    return [{ series: overDays(look, onEveryDay(evidence, period.series.days)), alarmOn: row.alarmOn }];
  });
  if (lines.length === 0) return null;
  const first = Math.min(...lines.map(({ alarmOn }) => (alarmOn ? period.labels.indexOf(alarmOn) : Infinity)));
  const markers: Marker[] = [{ axis: 'y', at: ALARM, label: `Alarm at ${ALARM}` }];
  if (first < Infinity) markers.push({ axis: 'x', at: first, label: period.labels[first] });
  const values = lines.flatMap(({ series }) => series.y.filter((value) => value !== null));
  const isCut = values.includes(LOWEST_DRAWN) || values.includes(HIGHEST_DRAWN);
  return {
    id: 'evidence',
    title: 'Evidence against the model',
    caption:
      `What a stake of 1 grows to by betting daily that risk is understated. A correct model lets it reach ${ALARM} ` +
      `at most 1 time in ${ALARM}, however often one looks.${isCut ? ' A line is flat where it leaves the scale.' : ''}`,
    ...dayAxis(period.labels),
    y: {
      label: 'Evidence',
      logarithmic: true,
      min: 10 ** Math.floor(Math.log10(Math.min(...values))),
      max: 10 ** Math.ceil(Math.log10(Math.max(ALARM, ...values))),
    },
    series: lines.map(({ series }) => series),
    markers,
  };
}
