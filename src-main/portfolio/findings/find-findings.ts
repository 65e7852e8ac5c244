import type { Resolution } from '../../engine/simulation/true-model.ts';
import { PAPER_WINDOWS } from '../../engine/spectral/named-tests.ts';
import { detectResolution } from '../resolution.ts';
import type { Series } from '../series.ts';
import { coarsePit } from './coarse-pit.ts';
import { absentFields, calendarBreaks, gaps, shortSample } from './coverage.ts';
import { settled } from './doubts.ts';
import type { Finding } from './finding.ts';
import { disputedExceptions, misalignedPit } from './pit-against-pnl.ts';
import { staleValues } from './stale.ts';
import { differentUnits, implausibleVar, oneSidedPnl } from './var-against-pnl.ts';

export interface FindingOptions {
  windows?: [number, number][];
  /** What the series cannot show: findings about how its files were read, and notes that settle doubts. */
  known?: Finding[];
}

/** What a validator should know about a series before trusting a result: doubts, then warnings, then notes. */
export function findFindings(series: Series, options: FindingOptions = {}): Finding[] {
  const resolution: Resolution = series.pit ? detectResolution(series.pit) : { kind: 'continuous' };
  const findings = [
    ...(options.known ?? []),
    ...misalignedPit(series),
    ...differentUnits(series),
    ...implausibleVar(series),
    ...oneSidedPnl(series),
    ...disputedExceptions(series, resolution),
    ...coarsePit(resolution, options.windows ?? Object.values(PAPER_WINDOWS)),
    ...staleValues(series),
    ...gaps(series),
    ...calendarBreaks(series),
    ...shortSample(series),
    ...absentFields(series),
  ];
  return settled(findings);
}
