import { dayLabel, LEVEL_COLUMNS, PLAIN_COLUMNS, type Series } from '../../portfolio/series.ts';
import { byName } from '../../workspace/text.ts';

function columnsOf(series: Series): Map<string, Float64Array> {
  const columns = new Map<string, Float64Array>();
  for (const name of PLAIN_COLUMNS) if (series[name]) columns.set(name, series[name]);
  for (const name of LEVEL_COLUMNS) {
    for (const { level, values } of series[name] ?? []) columns.set(`${name} ${level}`, values);
  }
  return columns;
}

function placesOf(series: Series): Map<string, number> {
  return new Map(Array.from({ length: series.days }, (_, index) => [dayLabel(series, index), index]));
}

export interface ChangedDays {
  /** Days of the earlier data that have another value now, or are gone. */
  restated: string[];
  /** Days that have a value which the earlier data had no row or column for. */
  added: string[];
}

/** How later data differ from earlier ones, up to a last day. */
export function changedDays(earlier: Series, later: Series, lastDay: string): ChangedDays {
  const [then, now] = [columnsOf(earlier), columnsOf(later)];
  const [placesThen, placesNow] = [placesOf(earlier), placesOf(later)];
  const isInTime = (day: string): boolean => (earlier.dates ? day <= lastDay : byName(day, lastDay) <= 0);
  const newColumns = [...now].filter(([name]) => !then.has(name)).map(([, values]) => values);
  const changed: ChangedDays = { restated: [], added: [] };
  for (const [day, was] of placesThen) {
    if (!isInTime(day)) break;
    const is = placesNow.get(day) ?? -1;
    const differs = ([name, values]: [string, Float64Array]): boolean => {
      const value = now.get(name)?.[is] ?? NaN;
      return value !== values[was] && !(Number.isNaN(value) && Number.isNaN(values[was]));
    };
    if (is < 0 || [...then].some(differs)) changed.restated.push(day);
    else if (newColumns.some((values) => !Number.isNaN(values[is]))) changed.added.push(day);
  }
  changed.added.push(...[...placesNow.keys()].filter((day) => !placesThen.has(day) && isInTime(day)));
  return changed;
}
