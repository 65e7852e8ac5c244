import type { Resolution } from '../../engine/simulation/true-model.ts';
import { PAPER_WINDOWS } from '../../engine/spectral/named-tests.ts';
import { detectResolution } from '../resolution.ts';
import type { Series } from '../series.ts';
import { coarsePit } from './coarse-pit.ts';
import { absentFields, calendarBreaks, gaps, shortSample } from './coverage.ts';
import type { Finding } from './finding.ts';
import { disputedExceptions, misalignedPit } from './pit-against-pnl.ts';
import { staleValues } from './stale.ts';
import { differentUnits, implausibleVar, oneSidedPnl } from './var-against-pnl.ts';

/** What a validator should know about a series before trusting a result, warnings first. */
export function findFindings(series: Series, options: { windows?: [number, number][] } = {}): Finding[] {
  const resolution: Resolution = series.pit ? detectResolution(series.pit) : { kind: 'continuous' };
  const findings = [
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
  return findings.sort((a, b) => Number(a.severity === 'note') - Number(b.severity === 'note'));
}
