import { detectResolution, type Resolution } from '../resolution.ts';
import type { Finding, Series } from '../series.ts';
import { coarsePit } from './coarse-pit.ts';
import { absentFields, calendarBreaks, gaps, shortSample } from './coverage.ts';
import { disputedExceptions, misalignedPit } from './pit-against-pnl.ts';
import { staleValues } from './stale.ts';
import { differentUnits, implausibleVar, oneSidedPnl } from './var-against-pnl.ts';

const PAPER_WINDOWS: [number, number][] = [
  [0.985, 0.995],
  [0.95, 0.995],
];

/** What a validator should know about a series before trusting a result, warnings first. */
export function findFindings(series: Series, options: { windows?: [number, number][] } = {}): Finding[] {
  const resolution: Resolution = series.pit ? detectResolution(series.pit) : { kind: 'continuous' };
  const findings = [
    ...misalignedPit(series),
    ...differentUnits(series),
    ...implausibleVar(series),
    ...oneSidedPnl(series),
    ...disputedExceptions(series, resolution),
    ...coarsePit(resolution, options.windows ?? PAPER_WINDOWS),
    ...staleValues(series),
    ...gaps(series),
    ...calendarBreaks(series),
    ...shortSample(series),
    ...absentFields(series),
  ];
  return findings.sort((a, b) => Number(a.severity === 'note') - Number(b.severity === 'note'));
}
