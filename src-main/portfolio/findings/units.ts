import { amountText, counted } from '../../words.ts';
import { countAtLeast, median } from '../ranks.ts';
import { dayLabel, mainVar, type Series } from '../series.ts';
import { doubted, remedy } from './doubts.ts';
import { finding, onDays, pnlColumns, type Finding, type Remedy } from './finding.ts';

/** Units are judged a quarter at a time, and over the last month, so that a change part-way is found too. */
const STRETCH = 60;
const LAST_STRETCH = 20;
const FEWEST_DAYS = 10;
/** A typical day's P&L as a share of a 99% VaR. */
const USUAL_RATIO = 0.3;
/** These leave room for a very bad model, but not for a factor of 100. */
const PLAUSIBLE_RATIO = { low: 0.01, high: 5 };
const PLAUSIBLE_SHORTFALL = { low: 0.1, high: 10 };
/** A calm quarter after a crisis can be far below the rest, but not by this much. */
const CHANGE_OF_UNIT = 50;

const UNITS = [
  { unit: 'percent', factor: 1e-2 },
  { unit: 'basis-points', factor: 1e-4 },
  { unit: 'thousands', factor: 1e3 },
  { unit: 'millions', factor: 1e6 },
  { unit: 'billions', factor: 1e9 },
];

const factorBetween = (a: number, b: number): number => Math.max(a / b, b / a);
const isPlausible = (ratio: number): boolean => ratio > PLAUSIBLE_RATIO.low && ratio < PLAUSIBLE_RATIO.high;

function sizesOver(values: Float64Array, limit: Float64Array): Float64Array {
  return values.map((value, day) => (value === 0 || limit[day] === 0 ? NaN : Math.abs(value / limit[day])));
}

/** The units that would bring a ratio of P&L to VaR near the usual one, the nearest first. */
function unitRemedies(ratio: number): Remedy[] {
  return UNITS.flatMap(({ unit, factor }) => [
    { ratio: ratio * factor, remedy: remedy(`Read P&L in ${unit.replace('-', ' ')}`, { pnlUnit: unit }) },
    { ratio: ratio / factor, remedy: remedy(`Read VaR in ${unit.replace('-', ' ')}`, { varUnit: unit }) },
  ])
    .map((option) => ({ remedy: option.remedy, miss: factorBetween(option.ratio, USUAL_RATIO) }))
    .filter(({ miss }) => miss < 5)
    .sort((a, b) => a.miss - b.miss)
    .map((option) => option.remedy);
}

/** The days of every stretch whose typical ratio is implausible. */
function oddDays(ratios: Float64Array): number[] {
  const starts = Array.from({ length: Math.ceil(ratios.length / STRETCH) }, (_, index) => index * STRETCH);
  const days = new Set<number>();
  for (const start of [...starts, Math.max(0, ratios.length - LAST_STRETCH)]) {
    const stretch = ratios.subarray(start, start + STRETCH);
    const [all, aboveLow, aboveHigh] = [0, PLAUSIBLE_RATIO.low, PLAUSIBLE_RATIO.high].map((least) =>
      countAtLeast(stretch, least),
    );
    if (all < FEWEST_DAYS || (aboveLow >= all / 2 && aboveHigh < all / 2)) continue;
    stretch.forEach((_, offset) => days.add(start + offset));
  }
  return [...days].sort((a, b) => a - b);
}

export function differentUnits(series: Series): Finding[] {
  const limit = mainVar(series)?.values;
  if (!limit) return [];
  const columns = pnlColumns(series).map(({ name, values }) => ({ name, ratios: sizesOver(values, limit) }));
  return columns.flatMap(({ name, ratios }) => {
    const days = oddDays(ratios);
    if (days.length === 0) return [];
    const isOdd = new Set(days);
    const ratio = median(ratios.filter((_, day) => isOdd.has(day)));
    const rest = median(ratios.filter((_, day) => !isOdd.has(day)));
    const message =
      `Over ${counted(days.length, 'day')} the typical ${name} is about ${Number(ratio.toPrecision(2))} times the VaR, ` +
      `where about ${USUAL_RATIO} is usual. They may be in different units.`;
    const [found] = onDays(series, days, finding('units', 'warning', message));
    if (isPlausible(rest) && factorBetween(ratio, rest) > CHANGE_OF_UNIT) {
      const latestStart = days.findLast((day) => !isOdd.has(day - 1)) ?? 0;
      return [doubted(found, 'The units change part-way', [], dayLabel(series, latestStart))];
    }
    if (isPlausible(median(ratios))) return [found];
    // One unit serves every P&L column, so it is no remedy where they differ among themselves.
    const isShared = columns.every((column) => factorBetween(median(column.ratios), ratio) < 10);
    return [doubted(found, 'P&L and VaR may be in different units', isShared ? unitRemedies(ratio) : [])];
  });
}

export function shortfallUnits(series: Series): Finding[] {
  const [limit, shortfall] = [mainVar(series), series.expectedShortfall?.[0]];
  const ratio = limit && shortfall ? median(sizesOver(shortfall.values, limit.values)) : NaN;
  if (!(ratio < PLAUSIBLE_SHORTFALL.low || ratio > PLAUSIBLE_SHORTFALL.high)) return [];
  const message = `ES is typically ${amountText(ratio)} times the VaR, where a little over 1 is usual. Give its column a unit of its own.`;
  return [doubted(finding('es-units', 'warning', message), 'ES and VaR may be in different units', [])];
}
