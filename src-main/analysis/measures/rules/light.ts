// The traffic light under a run's own rules, and what moves it.
import { multiplier, nextStep } from '../../../engine/regulatory/multiplier.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { weekdays, dayOfIsoDate, isoDate } from '../../../portfolio/trading-days.ts';
import { MissingData } from '../definition.ts';
import { NO_DECISIONS, scaleUnder, type History } from './history.ts';
import type { Light, Outcome } from './outcomes.ts';
import { expiryOf } from './rule-sets.ts';
import { countingHits, tallyOf, yearCount } from './year-count.ts';

function outcomeOf(history: History, level: number): Outcome | null {
  const year = yearCount(history, level, history.rules);
  return year instanceof MissingData
    ? null
    : { exceptions: year.exceptions, zone: year.zone, multiplier: year.multiplier };
}

function oldestOf({ series, labels }: History, place: number | undefined): Light['oldest'] {
  if (place === undefined || series.horizon) return null;
  const [daysLeft, last] = [place + REGULATORY_DAYS + 1 - series.days, series.dates?.at(-1)];
  const leavesOn = last ? weekdays(daysLeft, isoDate(dayOfIsoDate(last) + 1))[daysLeft - 1] : null;
  return { day: labels[place], daysLeft, leavesOn };
}

export function lightOf(history: History, level: number): Light | null {
  const { rules, supervisor, labels, series } = history;
  const year = yearCount(history, level, rules);
  if (year instanceof MissingData) return null;
  const { exceptions, zone, days, larger, tallies } = year;
  const scale = scaleUnder(rules, supervisor);
  const step = year.multiplier === null ? null : nextStep(scale, exceptions);
  const waived = Math.max(...tallies.map((tally) => tally.waived));
  const { hypotheticalOnly, base } = supervisor;
  const ofWaivers = labels.slice(-days).flatMap((day) => supervisor.waivers.get(day) || []);
  const references = [...new Set([...ofWaivers, ...supervisor.references])];
  const hasDecided = waived > 0 || hypotheticalOnly || base !== null;
  const without = hasDecided ? outcomeOf({ ...history, supervisor: NO_DECISIONS }, level) : null;
  const withBlankDays = outcomeOf({ ...history, rules: { ...rules, blankDaysCount: true } }, level);
  return {
    exceptions,
    zone,
    multiplier: year.multiplier,
    from: labels[labels.length - days],
    to: labels[labels.length - 1],
    days,
    pnl: larger.pnl,
    onOtherPnl: tallies.find((tally) => tally !== larger)?.counted.length ?? null,
    blankDays: larger.blankDays,
    beforePeriod: larger.counted.filter((day) => day < history.periodStart).length,
    base: scale.base,
    next: step === null ? null : { moreExceptions: step - exceptions, multiplier: multiplier(scale, step) },
    oldest: oldestOf(history, larger.counted.at(0)),
    ...(without && { supervisor: { waived, hypotheticalOnly, base, references, without } }),
    ...(withBlankDays && withBlankDays.zone !== zone && { withBlankDays }),
    ...(expiryOf(rules, series.dates?.at(-1)) !== '' && { isExpired: true }),
  };
}

/** The count of the last 250 days on each day of the history, and of the days so far in its first year. */
export function runningCounts(history: History, level: number): Float64Array {
  const { rules, labels } = history;
  const counts = new Float64Array(labels.length);
  for (const hits of countingHits(history, level, rules)) {
    const days = new Set(tallyOf(history, hits, rules.blankDaysCount, 0).counted);
    for (let day = 0, total = 0; day < counts.length; day++) {
      total += Number(days.has(day)) - Number(days.has(day - REGULATORY_DAYS));
      counts[day] = Math.max(counts[day], total);
    }
  }
  return counts;
}

/** The period's days that raised the multiplier. An exception that takes the place of one that leaves raises nothing. */
export function risesOf(history: History, level: number): { day: string; multiplier: number }[] {
  const [scale, counts] = [scaleUnder(history.rules, history.supervisor), runningCounts(history, level)];
  return history.labels.flatMap((day, place) => {
    if (place < Math.max(1, history.periodStart) || counts[place] <= counts[place - 1]) return [];
    const now = multiplier(scale, counts[place]);
    return now > multiplier(scale, counts[place - 1]) ? [{ day, multiplier: now }] : [];
  });
}
