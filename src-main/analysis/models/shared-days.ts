import { dayLabel, mapColumns, testedPnl, type Series } from '../../portfolio/series.ts';
import { hitsAt, usableLevel } from '../measures/exceptions.ts';
import { pick } from '../measures/needs.ts';
import type { Contender } from './contender.ts';

/** The row of each day on which an exception can be judged. */
function judgedRows(series: Series, level: number): Map<string, number> {
  const hits = hitsAt(series, usableLevel(series, level))?.values ?? [];
  return new Map([...hits.keys()].filter((row) => !Number.isNaN(hits[row])).map((row) => [dayLabel(series, row), row]));
}

function onRows(contender: Contender, rows: number[]): Contender {
  const { series: whole } = contender;
  const dates = whole.dates && rows.map((row) => dayLabel(whole, row));
  const series = { ...mapColumns(whole, (values) => pick(values, rows)), days: rows.length, dates };
  // Undated days are numbered anew.
  const renamed = new Map(rows.map((row, index) => [dayLabel(whole, row), dayLabel(series, index)]));
  const decisions = contender.decisions.flatMap((decided) => {
    const day = renamed.get(decided.day);
    return day ? [{ ...decided, day }] : [];
  });
  return { ...contender, series, decisions };
}

/** The models on the days that all forecast. Scores rank forecasts of one P&L, so a day on which P&Ls differ is not shared. */
export function onSharedDays(contenders: Contender[], level: number): { shared: Contender[]; differing: number } {
  const rows = contenders.map(({ series }) => judgedRows(series, level));
  const pnls = contenders.map(({ series }) => testedPnl(series));
  const rowOf = (model: number, day: string): number => rows[model].get(day) as number;
  const forecast = [...rows[0].keys()].filter((day) => rows.every((judged) => judged.has(day)));
  const days = forecast.filter((day) => {
    const amounts = pnls.flatMap((pnl, model) => pnl?.[rowOf(model, day)] ?? []);
    return !amounts.some((amount) => Math.abs(amount - amounts[0]) > 1e-9 * Math.abs(amount));
  });
  const shared = contenders.map((contender, model) =>
    onRows(
      contender,
      days.map((day) => rowOf(model, day)),
    ),
  );
  return { shared, differing: forecast.length - days.length };
}
