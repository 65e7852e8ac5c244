import { amountText, counted } from '../../words.ts';
import { median } from '../ranks.ts';
import { dayLabel, testedPnl, type Series } from '../series.ts';
import { doubted, remedy } from './doubts.ts';
import { finding, onDays, varColumns, type Finding } from './finding.ts';

/** A placeholder is this many times the usual VaR, or this small a share of it. */
const SPIKE = 6;
const COLLAPSE = 0.01;
/** The usual size follows the VaR, from its median over the first days. */
const FIRST_DAYS = 61;
const MEMORY = 0.7;
/** A longer spell is a change of units or of business, unless it is one number throughout. */
const LONGEST_SPELL = 30;

type Side = 'above' | 'below' | null;

function sideOf(value: number, usual: number): Side {
  if (Math.abs(value) > SPIKE * usual) return 'above';
  return value < COLLAPSE * usual ? 'below' : null;
}

function largestSize(values: Float64Array): number {
  return values.reduce((largest, value) => (Math.abs(value) > largest ? Math.abs(value) : largest), 0);
}

/** A real leap follows a shock or comes with P&L to match, and fades. A real collapse comes with a flat book. */
function isPlaceholder(
  values: Float64Array,
  pnl: Float64Array | null,
  start: number,
  end: number,
  usual: number,
): boolean {
  const spell = values.subarray(start, end);
  if (spell.length > LONGEST_SPELL && spell.some((value) => value !== spell[0])) return false;
  const size = median(spell);
  if (sideOf(size, usual) === 'below')
    return pnl !== null && largestSize(pnl.subarray(start, end)) > 10 * Math.max(size, 0);
  const fades = Math.abs(values[end - 1]) < (SPIKE / 2) * values[end];
  const outcome = pnl ? largestSize(pnl.subarray(Math.max(0, start - 1), end)) : 0;
  return !fades && outcome < Math.max(0.1 * Math.abs(size), 1.5 * usual);
}

/** The days on which a VaR or ES is a placeholder, such as 999999 or 0, and no forecast. */
export function spikeDays(values: Float64Array, pnl: Float64Array | null = null): number[] {
  const days: number[] = [];
  let usual = startingSize(values);
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const side = sideOf(values[start], usual);
    while (side && sideOf(values[end], usual) === side) end++;
    const last = values[end - 1];
    if (side && isPlaceholder(values, pnl, start, end, usual)) for (let day = start; day < end; day++) days.push(day);
    else if (last > 0) usual = side ? last : MEMORY * usual + (1 - MEMORY) * last;
  }
  return days;
}

/** A file may open with a long spell of one placeholder, so each run of equal values counts once. */
function startingSize(values: Float64Array): number {
  const distinct = values.filter((value, day) => value > 0 && value !== values[day - 1]).subarray(0, FIRST_DAYS);
  // A VaR that hardly ever moves may have as many placeholders as values, and then most days must decide.
  return distinct.length < FIRST_DAYS ? median(values.filter((value) => value > 0)) : median(distinct);
}

export function varSpikes(series: Series): Finding[] {
  return varColumns(series).flatMap(({ name, values }) => {
    const days = spikeDays(values, testedPnl(series));
    if (days.length === 0) return [];
    const message =
      `The ${name} is far from its usual size on ${counted(days.length, 'day')}, with nothing in the P&L to explain it: ` +
      `${amountText(values[days[0]])} on ${dayLabel(series, days[0])}, where ${amountText(median(values))} is usual. ` +
      'Such a day cannot show whether the model held.';
    const remedies = [remedy('Treat these values as missing', { varSpikes: 'missing' })];
    const [found] = onDays(series, days, finding('var-spikes', 'warning', message));
    return [doubted(found, 'VaR may hold placeholders', remedies, dayLabel(series, days[days.length - 1]))];
  });
}
