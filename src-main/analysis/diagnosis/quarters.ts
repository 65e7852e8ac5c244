import { lastQuarterSwing, WATCH_Z } from '../../engine/diagnosis/last-quarter.ts';
import { mean, sizesOf, SMALLEST_SCALE, variance } from '../../engine/diagnosis/sizes.ts';
import type { Series } from '../../portfolio/series.ts';
import { hitsAt, tally } from '../measures/exceptions.ts';
import type { LastQuarter, Quarter } from './diagnosis.ts';
import type { Ratios } from './ratios.ts';

/** A VaR that changes on fewer of its days moves in steps, as a historical simulation of a fixed position does. */
const STEPWISE_SHARE = 0.1;
/** The chance steps of a sound historical simulation seldom give a larger swing. */
const LARGEST_CHANCE_SWING = 1.5;

/** A stepwise VaR carries its sampling error for months, which alone would put one sound desk in 13 on watch. */
function isChanceStep({ amounts }: Ratios, swing: number): boolean {
  if (!amounts || swing >= LARGEST_CHANCE_SWING) return false;
  const { losses, valueAtRisk } = amounts;
  const changes = valueAtRisk.filter((value, day) => value !== valueAtRisk[day - 1]).length;
  return changes < STEPWISE_SHARE * valueAtRisk.length && (lastQuarterSwing(losses)?.z ?? 0) <= WATCH_Z;
}

export function lastQuarterOf(ratios: Ratios | null): LastQuarter | null {
  const found = ratios && lastQuarterSwing(ratios.values);
  return found && { ...found, watch: found.z > WATCH_Z && !isChanceStep(ratios, found.swing) };
}

function quarterOf(date: string): string {
  return `${date.slice(0, 4)}-Q${Math.ceil(Number(date.slice(5, 7)) / 3)}`;
}

/** Says of the sizes from `first` up to `end` how they compare with the others. */
function sizeComparer(ratios: Float64Array): (first: number, end: number) => Pick<Quarter, 'size' | 'z'> {
  const sizes = sizesOf(ratios);
  const roots = sizes.map(Math.sqrt);
  const [usual, spread] = [mean(roots), variance(roots)];
  return (first, end) => {
    if (end === first) return { size: null, z: null };
    const error = Math.sqrt(spread * (1 / (end - first) - 1 / sizes.length));
    const z = error > SMALLEST_SCALE ? (mean(roots.subarray(first, end)) - usual) / error : null;
    return { size: mean(sizes.subarray(first, end)), z };
  };
}

/** Empty without dates. Like the run's list of exceptions, the counts include the days that the tests left out. */
export function quartersOf(series: Series, level: number, ratios: Ratios | null): Quarter[] {
  const { dates } = series;
  const hits = hitsAt(series, level)?.values;
  if (!dates || !hits) return [];
  const compare = sizeComparer(ratios?.values ?? new Float64Array(0));
  const quarters: Quarter[] = [];
  for (let [start, end, firstRatio, endRatio] = [0, 0, 0, 0]; start < dates.length; start = end) {
    const quarter = quarterOf(dates[start]);
    while (end < dates.length && quarterOf(dates[end]) === quarter) end++;
    while (ratios && ratios.days[endRatio] < end) endRatio++;
    const { days, exceptions } = tally(hits.subarray(start, end));
    quarters.push({
      quarter,
      from: dates[start],
      to: dates[end - 1],
      days,
      exceptions,
      ...compare(firstRatio, endRatio),
    });
    firstRatio = endRatio;
  }
  return quarters;
}
