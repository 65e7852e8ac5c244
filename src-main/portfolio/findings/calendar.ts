// Rows that are not trading days, and trading days that have no data.
import { REGULATORY_DAYS, trafficLight, type Zone } from '../../engine/regulatory/traffic-light.ts';
import { counted } from '../../words.ts';
import { median } from '../ranks.ts';
import { allColumns, mainVar, testedPnl, type Series } from '../series.ts';
import { dayOfIsoDate, isoDate, isWeekend, weekdayOf } from '../trading-days.ts';
import { doubted, remedy } from './doubts.ts';
import { DAYS_LISTED, daysWhere, finding, onDays, type Finding } from './finding.ts';
import { frequencyOf } from '../frequency.ts';

const FEWEST_IDLE_ROWS = 4;
/** P&L below this share of a weekday's is accrual, not trading. */
const IDLE = 0.05;

/** New Year, the lunar New Year, Golden Week and China's National Day, when markets may close for a week. */
const HOLIDAY_SEASONS = [
  ['12-21', '12-31'],
  ['01-01', '01-09'],
  ['01-20', '02-24'],
  ['04-27', '05-07'],
  ['09-28', '10-09'],
];
const LONGEST_CLOSURE = { inSeason: 8, otherwise: 4 };
/** Outside those seasons. The markets with the most holidays have about this many in a year. */
const MOST_HOLIDAYS = 15;

export function weekendRows(series: Series): Finding[] {
  const [{ dates }, pnl] = [series, testedPnl(series)];
  const values = pnl ?? series.pit;
  if (!dates || !values || frequencyOf(series) !== 'daily') return [];
  const onWeekend = dates.map((date) => isWeekend(dayOfIsoDate(date)));
  const rows = daysWhere(series, (day) => onWeekend[day]);
  if (rows.length < FEWEST_IDLE_ROWS) return [];
  const small = pnl ? IDLE * median(pnl.filter((_, day) => !onWeekend[day]).map(Math.abs)) : 0;
  const idle = rows.filter((day) => !(Math.abs(values[day]) > small) || values[day] === values[day - 1]);
  if (idle.length < 0.75 * rows.length) return [];
  const message =
    `${counted(idle.length, 'row')} on Saturdays and Sundays have next to no P&L, or repeat Friday’s. ` +
    `Counted as days, they push real days out of the last ${REGULATORY_DAYS}.`;
  const [found] = onDays(series, idle, finding('weekend-rows', 'warning', message));
  return [doubted(found, 'Weekends are counted as trading days', [remedy('Leave out weekends', { weekends: 'drop' })])];
}

/** The runs of dates without a row, on the days of the week on which the desk trades. */
function closuresOf(days: number[]): string[][] {
  const rowsOn = Map.groupBy(days, weekdayOf);
  const most = Math.max(...[...rowsOn.values()].map(({ length }) => length));
  const trades = (day: number): boolean => (rowsOn.get(weekdayOf(day))?.length ?? 0) > most / 2;
  const steps = Float64Array.from(days, (day, index) => day - days[index - 1]);
  if (median(steps) > 1) return [];
  return days.slice(1).map((next, index) => {
    const absent: string[] = [];
    for (let day = days[index] + 1; day < next; day++) if (trades(day)) absent.push(isoDate(day));
    return absent;
  });
}

function isInSeason(date: string): boolean {
  return HOLIDAY_SEASONS.some(([from, to]) => date.slice(5) >= from && date.slice(5) <= to);
}

/** The absent days that no market's holidays would explain. */
function unusualAbsences(closures: string[][], rows: number): string[] {
  const isLong = (closure: string[]): boolean =>
    closure.length > LONGEST_CLOSURE[closure.every(isInSeason) ? 'inSeason' : 'otherwise'];
  const scattered = closures.flatMap((closure) => (isLong(closure) ? [] : closure)).filter((date) => !isInSeason(date));
  const allowed = MOST_HOLIDAYS * Math.max(0.5, rows / REGULATORY_DAYS);
  return (scattered.length > allowed ? closures : closures.filter(isLong)).flat();
}

/** For each P&L that the rules count, whether a day is an exception. A day that cannot be judged is one. */
function exceptionTests(series: Series): { level: number; tests: ((day: number) => boolean)[] } {
  const [{ pit }, forecast, flags] = [series, mainVar(series), series.exceptionFlags?.[0]];
  const outcomes = [testedPnl(series), series.actualPnl].filter((pnl) => pnl !== null);
  if (forecast && outcomes.length > 0) {
    return { level: forecast.level, tests: outcomes.map((pnl) => (day) => !(-pnl[day] <= forecast.values[day])) };
  }
  if (pit) return { level: 0.99, tests: [(day) => !(pit[day] < 0.99)] };
  return { level: flags?.level ?? 0.99, tests: flags ? [(day) => flags.values[day] !== 0] : [] };
}

interface Year {
  exceptions: number;
  zone: Zone;
}

/** The traffic light on the last 250 of these days and outages. */
function yearOf(days: { date: string; isException: boolean }[], outages: string[], level: number): Year {
  const year = [...days, ...outages.map((date) => ({ date, isException: true }))]
    .sort((a, b) => (a.date < b.date ? -1 : 1))
    .slice(-REGULATORY_DAYS);
  const exceptions = year.filter(({ isException }) => isException).length;
  return { exceptions, zone: trafficLight(exceptions, year.length, level) };
}

const yearText = ({ exceptions, zone }: Year): string => `${counted(exceptions, 'exception')} (${zone})`;

const AS_HOLIDAYS = remedy('They are holidays', { emptyWeekdays: 'holidays' });

function lastYear(series: Series, test: (day: number) => boolean): number[] {
  return daysWhere(series, (day) => day >= series.days - REGULATORY_DAYS && test(day));
}

/** Weekdays that are wholly blank or absent, where the zone depends on whether they are holidays or outages. */
export function missingWeekdays(series: Series): Finding[] {
  const { dates } = series;
  if (!dates || series.horizon || frequencyOf(series) !== 'daily') return [];
  const columns = allColumns(series);
  const isBlank = (day: number): boolean => columns.every((values) => Number.isNaN(values[day]));
  const blank = lastYear(series, (day) => isBlank(day) && !isWeekend(dayOfIsoDate(dates[day]))).map(
    (day) => dates[day],
  );
  const rows = dates.slice(-REGULATORY_DAYS);
  const closures = closuresOf(rows.map(dayOfIsoDate));
  const absent = unusualAbsences(closures, rows.length);
  const missing = [...blank, ...absent].sort();
  if (missing.length === 0) return [];

  const { level, tests } = exceptionTests(series);
  const traded = daysWhere(series, (day) => !isBlank(day));
  const days = tests
    .map((test) => traded.map((day) => ({ date: dates[day], isException: test(day) })))
    .find((counts) => yearOf(counts, [], level).zone !== yearOf(counts, missing, level).zone);
  if (!days) return [];

  const what = [
    blank.length > 0 && `${counted(blank.length, 'weekday')} wholly blank`,
    absent.length > 0 && `${counted(absent.length, 'weekday')} without a row, more than holidays usually take`,
  ].filter(Boolean);
  const message =
    `The last year has ${what.join(', and ')}. As holidays they leave ${yearText(yearOf(days, [], level))}. ` +
    `As outages, every weekday without data counts as one, which makes ${yearText(yearOf(days, [...blank, ...closures.flat()], level))}.`;
  const found = {
    ...finding('missing-weekdays', 'warning', message),
    days: missing.slice(0, DAYS_LISTED),
    count: missing.length,
  };
  const remedies = [AS_HOLIDAYS, remedy('They are outages', { emptyWeekdays: 'outages' })];
  return [doubted(found, 'Missing weekdays decide the zone', remedies, missing.at(-1))];
}

/** Holidays written as rows of zero P&L, where they push enough real days out of the last year to change the zone. */
export function idleWeekdays(series: Series): Finding[] {
  const [{ dates }, pnl, limit] = [series, testedPnl(series), mainVar(series)?.values];
  if (!dates || !pnl || !limit || frequencyOf(series) !== 'daily') return [];
  const isIdle = (day: number): boolean => pnl[day] === 0 && (limit[day] === 0 || limit[day] === limit[day - 1]);
  const idle = lastYear(series, isIdle);
  if (idle.length < FEWEST_IDLE_ROWS || idle.length > 2 * MOST_HOLIDAYS) return [];

  const { level, tests } = exceptionTests(series);
  const [open] = tests.flatMap((test) => {
    const days = dates.map((date, day) => ({ date, isException: test(day) }));
    const [kept, dropped] = [days, days.filter((_, day) => !isIdle(day))].map((some) => yearOf(some, [], level));
    return kept.zone === dropped.zone ? [] : [{ kept, dropped }];
  });
  if (!open) return [];
  const message =
    `The last year has ${counted(idle.length, 'row')} with zero P&L and no new VaR. ` +
    `As trading days they leave ${yearText(open.kept)}. As holidays they make room for real days, which gives ${yearText(open.dropped)}.`;
  const [found] = onDays(series, idle, finding('idle-weekdays', 'warning', message));
  return [doubted(found, 'Rows without trading decide the zone', [AS_HOLIDAYS], dates[idle[idle.length - 1]])];
}
