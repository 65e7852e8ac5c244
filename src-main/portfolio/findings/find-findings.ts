import type { Resolution } from '../../engine/simulation/true-model.ts';
import { PAPER_WINDOWS } from '../../engine/spectral/named-tests.ts';
import { detectResolution } from '../resolution.ts';
import { sliceSeries, type Series } from '../series.ts';
import { idleWeekdays, missingWeekdays, weekendRows } from './calendar.ts';
import { coarsePit } from './coarse-pit.ts';
import { absentFields, calendarBreaks, gaps, longerRows, shortSample } from './coverage.ts';
import { settled, withReadingDoubt } from './doubts.ts';
import { flagAgainstCount } from './exception-flag.ts';
import type { Finding } from './finding.ts';
import { overlappingPnl } from './overlap.ts';
import { disputedExceptions, misalignedPit } from './pit-against-pnl.ts';
import { staleValues } from './stale.ts';
import { differentUnits, shortfallUnits } from './units.ts';
import { crossedForecasts, implausibleVar, oneSidedPnl } from './var-against-pnl.ts';
import { varAtAnotherLevel, varOutOfReach } from './var-level.ts';
import { varSpikes } from './var-spikes.ts';
import { varDatedByOrigin, varFollowsProfits } from './var-timing.ts';

export interface FindingOptions {
  windows?: [number, number][];
  /** What the series cannot show: findings about how its files were read, and notes that settle doubts. */
  known?: Finding[];
  /** Where the series is a period of a longer one. A misreading is the file's, and a short period may not show it. */
  whole?: Series;
}

/** Enough to show a file's conventions, so that a longer series costs no more. */
const RECENT_DAYS = 750;

/** Signs that the file does not mean what it was taken to mean. */
function misreadings(series: Series, resolution: Resolution): Finding[] {
  const recent = sliceSeries(series, Math.max(0, series.days - RECENT_DAYS), series.days);
  const [alignment, units, weekends] = [misalignedPit(series), differentUnits(series), weekendRows(recent)];
  const timing = varDatedByOrigin(recent);
  // One fault can look like several, and only its own remedy helps.
  const isAligned = [...alignment, ...units, ...timing].every(({ doubt }) => !doubt);
  return [
    ...alignment,
    ...units,
    ...weekends,
    ...timing,
    ...(weekends.length === 0 ? overlappingPnl(recent) : []),
    ...(isAligned ? [...varAtAnotherLevel(recent, resolution), ...varOutOfReach(recent)] : []),
    ...varFollowsProfits(recent),
    ...varSpikes(series),
    ...flagAgainstCount(series),
    ...shortfallUnits(series),
    ...implausibleVar(series),
    ...crossedForecasts(series),
    ...oneSidedPnl(series),
  ];
}

/** Where a file and the whole series raise the same doubt, the series' stands unless only the file's has a remedy. */
function withoutTwins(known: Finding[], found: Finding[]): Finding[] {
  const twinIn = (others: Finding[], { kind, doubt }: Finding): Finding | undefined =>
    doubt && others.find((other) => other.doubt && other.kind === kind);
  const hasRemedy = ({ doubt }: Finding): boolean => Boolean(doubt?.remedies.length);
  const kept = known.filter((own) => {
    const twin = twinIn(found, own);
    // Only the file knows whether its header states the level, which decides the remedy.
    return !twin || (hasRemedy(own) && (!hasRemedy(twin) || own.kind === 'var-level'));
  });
  return [...kept, ...found.filter((own) => !twinIn(kept, own))];
}

/** What a validator should know about a series before trusting a result: doubts, then warnings, then notes. */
export function findFindings(series: Series, options: FindingOptions = {}): Finding[] {
  const resolution: Resolution = series.pit ? detectResolution(series.pit) : { kind: 'continuous' };
  // The rules count the last year up to the period's end, wherever the period starts.
  const end = (options.whole?.dates?.indexOf(series.dates?.at(-1) ?? '') ?? -1) + 1;
  const upToItsEnd = options.whole && end > series.days ? sliceSeries(options.whole, 0, end) : series;
  const found = [
    ...misreadings(
      options.whole ?? series,
      options.whole?.pit && options.whole !== series ? detectResolution(options.whole.pit) : resolution,
    ),
    ...missingWeekdays(upToItsEnd),
    ...idleWeekdays(upToItsEnd),
    ...disputedExceptions(series, resolution),
    ...coarsePit(resolution, options.windows ?? Object.values(PAPER_WINDOWS)),
    ...staleValues(series),
    ...gaps(series),
    ...calendarBreaks(series),
    ...longerRows(series),
    ...shortSample(series),
    ...absentFields(series),
  ];
  return settled(withoutTwins((options.known ?? []).map(withReadingDoubt), found));
}
