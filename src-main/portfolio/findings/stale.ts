import { counted } from '../../words.ts';
import { sortedFinite } from '../ranks.ts';
import { testedPnl, type Series } from '../series.ts';
import { daysWhere, finding, onDays, plainColumns, varColumns, type Finding } from './finding.ts';

const SHORTEST_RUN = 3;
const FALSE_ALARM_RATE = 1e-3;
const SHORTEST_VAR_RUN = 5;
/** A historical-simulation VaR rightly stands still for months, but not for longer than a two-year window. */
const LONGEST_VAR_STANDSTILL = 520;

export function staleValues(series: Series): Finding[] {
  // A flat day has the same PIT every time, so there the P&L is what may be stale.
  const isFlat = (day: number): boolean => testedPnl(series)?.[day] === 0;
  const columns = [
    ...plainColumns(series).map((column) => ({
      ...column,
      days: staleOutcomes(column.values).filter((day) => column.values !== series.pit || !isFlat(day)),
    })),
    ...varColumns(series).map((column) => ({ ...column, days: staleVar(series, column.values) })),
  ];
  return columns.flatMap(({ name, days }) => {
    const message = `The ${name} repeats the previous day's value on ${counted(days.length, 'day')}, in runs too long for chance. It may have been carried forward.`;
    return onDays(series, days, finding('stale', 'warning', message));
  });
}

/** Coarse values repeat by chance, so the run that counts as stale grows with their coarseness. */
function staleOutcomes(values: Float64Array): number[] {
  if (repeatsInRuns(values, SHORTEST_RUN).length === 0) return [];
  const byChance = Math.log(FALSE_ALARM_RATE / values.length) / Math.log(Math.min(0.1, chanceOfTie(values)));
  return repeatsInRuns(values, Math.max(SHORTEST_RUN, Math.ceil(1 + byChance)));
}

function staleVar(series: Series, values: Float64Array): number[] {
  const unchanged = daysWhere(series, (day) => values[day] === values[day - 1]).length;
  const standstills = daysWhere(
    series,
    (day) => values[day] === values[day - 1] && values[day] !== values[day - 2],
  ).length;
  const changes = series.days - 1 - unchanged;
  if (changes === 0) return repeatsInRuns(values, 250);
  const movesDaily = standstills < 0.02 * changes;
  return repeatsInRuns(values, movesDaily ? SHORTEST_VAR_RUN : LONGEST_VAR_STANDSTILL);
}

/** The chance that two days tie, with each run counted once so that stale values do not excuse themselves. */
function chanceOfTie(values: Float64Array): number {
  const sorted = sortedFinite(values.filter((value, day) => value !== values[day - 1]));
  let pairs = 0;
  let equalBefore = 0;
  sorted.forEach((value, index) => {
    equalBefore = value === sorted[index - 1] ? equalBefore + 1 : 0;
    pairs += equalBefore;
  });
  return pairs === 0 ? 0 : (2 * pairs) / (sorted.length * (sorted.length - 1));
}

/** Every day but the first of each run of at least `shortest` equal values. */
function repeatsInRuns(values: Float64Array, shortest: number): number[] {
  const days: number[] = [];
  let start = 0;
  for (let end = 1; end <= values.length; end++) {
    if (end < values.length && values[end] === values[start]) continue;
    if (end - start >= shortest) for (let day = start + 1; day < end; day++) days.push(day);
    start = end;
  }
  return days;
}
