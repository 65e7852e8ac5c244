import type { BookTest } from '../../analysis/book/book-test.ts';
import { counted, listed, shortened } from '../../words.ts';
import type { Chart, ChartSeries } from '../blocks.ts';
import { dayAxis } from '../charts/charts.ts';

const DAYS_IN_SENTENCE = 3;
/** In pixels. With more desks than fit, the rows get thinner and only some are named. */
const ROW = 13;
const MOST_HEIGHT = 520;
const AXES_HEIGHT = 70;
const NAME_LETTERS = 28;

export function crowdedText({ crowdedDays }: BookTest): string {
  if (crowdedDays.length === 0) return 'On no day did unusually many fail together.';
  const named = crowdedDays.slice(0, DAYS_IN_SENTENCE).map(({ date, desks }) => `${date} (${desks.length} desks)`);
  const others = crowdedDays.length - named.length;
  return `Unusually many failed together on ${listed(others > 0 ? [...named, counted(others, 'other day')] : named)}.`;
}

const rowsAreThin = ({ desks }: BookTest): boolean => desks.length * ROW > MOST_HEIGHT;

/** Every desk where they fit. Otherwise each group where it begins, or without groups every so many desks. */
function rowNames({ desks }: BookTest): string[] {
  const spacing = Math.ceil((desks.length * ROW) / MOST_HEIGHT);
  if (spacing === 1) return desks.map(({ name }) => name);
  const depth = [0, 1, 2].find((level) => new Set(desks.map(({ groups }) => groups[level])).size > 1);
  if (depth === undefined) return desks.map(({ name }, row) => (row % (2 * spacing) === 0 ? name : ''));
  let lastNamed = -spacing;
  return desks.map(({ groups }, row) => {
    if (groups[depth] === desks[row - 1]?.groups[depth] || row - lastNamed < spacing) return '';
    lastNamed = row;
    return groups[depth] ?? 'No group';
  });
}

function exceptionsByDateChart(test: BookTest): Chart {
  const { desks, calendar, crowdedDays } = test;
  const crowded = new Set(crowdedDays.map(({ date }) => date));
  const ticks = (name: string, tone: ChartSeries['tone'], onCrowdedDay: boolean): ChartSeries => {
    const points = desks.flatMap(({ exceptions }, row) =>
      exceptions.filter((day) => crowded.has(calendar[day]) === onCrowdedDay).map((day) => ({ day, row })),
    );
    points.sort((a, b) => a.day - b.day);
    const names = points.map(({ row }) => desks[row].name);
    return { name, style: 'ticks', tone, x: points.map(({ day }) => day), y: points.map(({ row }) => row), names };
  };
  return {
    id: 'book-exceptions',
    title: 'Exceptions by desk and date',
    caption: `Each row is a desk, and each mark an exception.${rowsAreThin(test) ? '' : ` ${crowdedText(test)}`}`,
    wide: true,
    height: AXES_HEIGHT + Math.min(MOST_HEIGHT, ROW * Math.max(6, desks.length)),
    ...dayAxis(calendar),
    y: { label: '', names: rowNames(test).map((name) => shortened(name, NAME_LETTERS)) },
    series: [ticks('Exception', 'accent', false), ticks('With unusually many others', 'alert', true)].filter(
      ({ x }) => x.length > 0,
    ),
  };
}

function desksFailingChart(test: BookTest): Chart {
  const { desks, calendar, crowdedDays } = test;
  const failing = calendar.map(() => 0);
  for (const { exceptions } of desks) for (const day of exceptions) failing[day]++;
  const dates = new Set(crowdedDays.map(({ date }) => date));
  const crowded = [...calendar.keys()].filter((day) => dates.has(calendar[day]));
  return {
    id: 'book-failing',
    title: 'Desks with an exception on each day',
    caption: crowdedText(test),
    wide: true,
    ...dayAxis(calendar),
    y: { label: 'Desks', min: 0, whole: true },
    series: [
      { name: 'Desks', style: 'hairline', tone: 'accent', x: [...calendar.keys()], y: failing },
      { name: 'Unusually many', style: 'marks', tone: 'alert', x: crowded, y: crowded.map((day) => failing[day]) },
    ],
  };
}

/** Among thin rows the eye cannot count a day's marks, so their number comes first. */
export function bookCharts(test: BookTest): Chart[] {
  return [...(rowsAreThin(test) ? [desksFailingChart(test)] : []), exceptionsByDateChart(test)];
}
