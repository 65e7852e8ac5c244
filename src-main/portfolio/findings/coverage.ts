import { counted } from '../../words.ts';
import { mainVar, testedPnl, type Series } from '../series.ts';
import { dayOfIsoDate } from '../trading-days.ts';
import { daysWhere, finding, onDays, plainColumns, varColumns, type Finding } from './finding.ts';
import { frequencyOf, longestStep } from '../frequency.ts';

/** The regulatory year. */
const ENOUGH_DAYS = 250;

export function absentFields(series: Series): Finding[] {
  if (series.pit) return [];
  const hasExceedances = (testedPnl(series) !== null && series.valueAtRisk.length > 0) || series.exceptionFlags;
  const why =
    'The spectral tests need PIT because they weigh how far into the forecast tail each loss fell, and a VaR tells only whether one level was passed.';
  return hasExceedances
    ? [finding('no-pit', 'note', `There is no PIT, so only the exceedance tests apply. ${why}`)]
    : [
        finding(
          'no-pit',
          'warning',
          `There is no PIT, and no P&L with a VaR, so the model cannot be backtested. ${why}`,
        ),
      ];
}

export function gaps(series: Series): Finding[] {
  return [...plainColumns(series), ...varColumns(series)].flatMap(({ name, values }) => {
    const days = daysWhere(series, (day) => Number.isNaN(values[day]));
    const message = `The ${name} is missing on ${counted(days.length, 'day')} of ${series.days.toLocaleString('en-US')}.`;
    return onDays(series, days, finding('gaps', 'warning', message));
  });
}

export function calendarBreaks(series: Series): Finding[] {
  const { dates } = series;
  if (!dates || series.horizon) return [];
  const longest = longestStep(frequencyOf(series));
  const days: number[] = [];
  const findBreaks = (first: number, last: number): void => {
    if (dayOfIsoDate(dates[last]) - dayOfIsoDate(dates[first]) <= longest) return;
    if (last === first + 1) return void days.push(last);
    // Halving passes over each week without reading its dates.
    const middle = (first + last) >> 1;
    findBreaks(first, middle);
    findBreaks(middle, last);
  };
  if (dates.length > 1) findBreaks(0, dates.length - 1);
  const message =
    `The dates jump by more than ${longest} days before ${counted(days.length, 'day')}. ` +
    'The tests take rows as consecutive days, so check that no rows were lost.';
  return onDays(series, days, finding('calendar-break', 'warning', message));
}

export function longerRows(series: Series): Finding[] {
  const frequency = frequencyOf(series);
  if (frequency === 'daily') return [];
  const message = `The rows are ${frequency}. Each is tested as one period, and the rules’ count of a year’s days does not apply.`;
  return [finding('frequency', 'note', message)];
}

export function shortSample(series: Series): Finding[] {
  const [pnl, limit] = [testedPnl(series), mainVar(series)?.values];
  const tested =
    series.pit ?? (pnl && limit ? pnl.map((value, day) => value + limit[day]) : series.exceptionFlags?.[0].values);
  if (!tested) return [];
  const usable = daysWhere(series, (day) => Number.isFinite(tested[day])).length;
  if (usable >= ENOUGH_DAYS) return [];
  const message =
    `With ${counted(usable, 'usable day')}, a correct model is expected to pass its 99% VaR ${usable / 100} times. ` +
    `Under ${ENOUGH_DAYS} days the tests have little power, so a model that is not rejected may still be wrong.`;
  return [{ ...finding('short-sample', 'warning', message), count: usable }];
}
