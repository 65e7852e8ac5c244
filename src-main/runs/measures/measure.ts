import type { Zone } from '../../engine/regulatory/basel.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';

export interface Measure {
  measure: string;
  value: number | string | null;
  /** Asymptotic. */
  pValue: number | null;
  /** Exact or simulated. */
  finiteSample: (Pick<SimulatedPValue, 'value' | 'atFloor'> & { method: 'exact' | 'simulated' }) | null;
  note: string;
}

export interface Exception {
  day: string;
  loss: number | null;
  valueAtRisk: number | null;
  excess: number | null;
  pit: number | null;
}

export interface Regulatory {
  level: number;
  zone: Zone | null;
  measures: Measure[];
  exceptions: Exception[];
}

export function measure(name: string, value: Measure['value'], note = '', rest: Partial<Measure> = {}): Measure {
  return { measure: name, value, pValue: null, finiteSample: null, note, ...rest };
}

/** Measures that cannot be computed, each saying what it lacks. */
export function lacking(names: string[], need: string): Measure[] {
  return names.map((name) => measure(name, null, `needs ${need}`));
}

export function notes(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join('; ');
}
