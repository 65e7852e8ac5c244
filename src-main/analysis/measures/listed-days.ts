// The days of a period that go into its list of exceptions.
import { REGULATORY_DAYS } from '../../engine/regulatory/traffic-light.ts';
import { testedPnl, varAt } from '../../portfolio/series.ts';
import { finite } from '../result.ts';
import type { Exception, Regulatory } from './measure.ts';
import type { History } from './rules/history.ts';
import { actualPnlOf, hitsByPnl } from './rules/year-count.ts';

type ListedDays = Pick<Regulatory, 'exceptions' | 'actualOnly' | 'blankDays' | 'waivers'>;

function exceptionOn({ series, labels }: History, level: number, day: number, onActual: boolean): Exception {
  const [pnl, pit] = onActual ? [actualPnlOf(series), series.actualPit] : [testedPnl(series), series.pit];
  const [loss, forecast] = [0 - (pnl?.[day] ?? NaN), varAt(series, level)?.[day] ?? NaN];
  return {
    day: labels[day],
    loss: finite(loss),
    valueAtRisk: finite(forecast),
    excess: finite(loss - forecast),
    pit: finite(pit?.[day]),
  };
}

/** A day is listed once, and a loss above VaR on either P&L comes before a blank on the other. */
export function listedDays(history: History, level: number): ListedDays {
  const { series, rules, periodStart, supervisor } = history;
  const [tested, actual] = hitsByPnl(series, level)
    .slice(0, rules.actualPnlCounts ? 2 : 1)
    .map(({ values }) => values);
  const firstBlank = rules.blankDaysCount && history.hasYear ? series.days - REGULATORY_DAYS : Infinity;
  const [exceptions, actualOnly, blankDays]: NonNullable<ListedDays['blankDays']>[] = [[], [], []];
  for (let day = periodStart; tested && day < series.days; day++) {
    if (tested[day] === 1) exceptions.push(exceptionOn(history, level, day, false));
    else if (actual?.[day] === 1) actualOnly.push(exceptionOn(history, level, day, true));
    else if (day < firstBlank) continue;
    else if (Number.isNaN(tested[day])) blankDays.push(exceptionOn(history, level, day, false));
    else if (Number.isNaN(actual?.[day])) blankDays.push({ ...exceptionOn(history, level, day, true), onActual: true });
  }
  const waivers = [...exceptions, ...actualOnly, ...blankDays].flatMap(({ day }) => {
    const reference = supervisor.waivers.get(day);
    return reference === undefined ? [] : [{ day, reference }];
  });
  return {
    exceptions,
    ...(actualOnly.length > 0 && { actualOnly }),
    ...(blankDays.length > 0 && { blankDays }),
    ...(waivers.length > 0 && { waivers }),
  };
}
