import { LEVEL_COLUMNS, PLAIN_COLUMNS, type Series } from '../portfolio/series.ts';
import { finite } from '../analysis/result.ts';
import type { Value } from './sheets.ts';

const LEVEL_HEADERS = { valueAtRisk: 'var', expectedShortfall: 'es', exceptionFlags: 'exception' };

function namedColumns(series: Series): Map<string, Float64Array> {
  const columns = new Map<string, Float64Array>();
  for (const key of PLAIN_COLUMNS) {
    const values = series[key];
    if (values)
      columns.set(
        key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
        values,
      );
  }
  if (series.actualPit) columns.set('actual_pit', series.actualPit);
  for (const key of LEVEL_COLUMNS) {
    for (const { level, values } of series[key] ?? []) {
      columns.set(`${LEVEL_HEADERS[key]}_${Number((100 * level).toPrecision(10))}`, values);
    }
  }
  return columns;
}

/**
 * The columns that these series need between them, and the rows of each. They are in the importer's own conventions, so
 * that the sheet reads back as it is.
 */
export function dataTable(all: Iterable<Series>): {
  columns: string[];
  rowsOf(portfolio: string, series: Series): Value[][];
} {
  const names = new Set<string>();
  let [dated, overDays] = [false, false];
  for (const series of all) {
    for (const name of namedColumns(series).keys()) names.add(name);
    dated ||= Boolean(series.dates);
    overDays ||= Boolean(series.horizon);
  }
  return {
    columns: ['portfolio', ...(dated ? ['date'] : []), ...names, ...(overDays ? ['horizon'] : [])],
    rowsOf(portfolio, series) {
      const own = namedColumns(series);
      const columns = [...names].map((name) => own.get(name));
      return Array.from({ length: series.days }, (_, day) => [
        portfolio,
        ...(dated ? [series.dates?.[day] ?? null] : []),
        ...columns.map((values) => finite(values?.[day])),
        ...(overDays ? [series.horizon ?? 1] : []),
      ]);
    },
  };
}
