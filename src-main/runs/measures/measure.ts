import type { Zone } from '../../engine/regulatory/traffic-light.ts';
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

export function measureNamed({ measures }: Pick<Regulatory, 'measures'>, name: string): Measure | undefined {
  return measures.find(({ measure }) => measure === name);
}

/** The count behind `zone`. */
export function countedExceptions(regulatory: Regulatory): number | null {
  return measureNamed(regulatory, 'basel_exceptions')?.value as number | null;
}
