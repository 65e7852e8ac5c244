import type { Assumption } from '../../portfolio/assumptions.ts';
import { doubted } from '../../portfolio/findings/doubts.ts';
import { finding, type Finding, type Remedy } from '../../portfolio/findings/finding.ts';
import type { Series, ValueAtRisk } from '../../portfolio/series.ts';

/** A portfolio's numbers as they were read. */
export interface Tested {
  series: Series;
  pnl: Float64Array;
  forecast: ValueAtRisk;
}

/** What an unused column says of the reading. One that says nothing gives an empty object. */
export interface Testimony {
  confirms?: Assumption;
  doubts?: Finding[];
}

export function objection(kind: string, title: string, message: string, remedies: Remedy[]): Testimony {
  return { doubts: [doubted(finding(kind, 'warning', message), title, remedies)] };
}

/** Each day holds the value of `days` later. */
export function later(values: Float64Array, days: number): Float64Array {
  return values.map((_, day) => values[day + days] ?? NaN);
}
