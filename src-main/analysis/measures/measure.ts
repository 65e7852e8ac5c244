import type { Zone } from '../../engine/regulatory/traffic-light.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';
import type { Eligibility, Light } from './rules/outcomes.ts';
import { RULE_SETS, type Rules, type RuleSet } from './rules/rule-sets.ts';

export interface Measure {
  measure: string;
  value: number | string | null;
  /** Asymptotic, unless the measure has only an exact one or one that holds at any time. */
  pValue: number | null;
  /** Exact or simulated. */
  finiteSample:
    (Pick<SimulatedPValue, 'value' | 'atFloor'> & { method: 'exact' | 'simulated'; samples?: number }) | null;
  note: string;
  /** The factor by which ES should have been larger. */
  ratio?: number;
  /** Exceptions come more evenly than by chance, which is the opposite of clustering. */
  isRegular?: boolean;
  /** The day on which the evidence first passed its alarm level. */
  alarmOn?: string;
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
  /** Where the tests of the tail begin, and the ES column that is preferred. */
  tailLevel?: number;
  /** Absent in a run that had only Basel's. */
  rules?: Rules;
  /** By those rules' count. */
  zone: Zone | null;
  measures: Measure[];
  exceptions: Exception[];
  /** Days on which only actual P&L exceeded VaR, under rules that count them. Absent if there are none. */
  actualOnly?: Exception[];
  /** The period's days that the rules count in the last year only because they are blank. Absent if there are none. */
  blankDays?: (Exception & { onActual?: boolean })[];
  /** The period's exceptions that the supervisor disregards. Absent if there are none. */
  waivers?: { day: string; reference: string }[];
  /** The period's exceptions that would raise a firm's multiplier, and to what. Absent if there are none. */
  rises?: { day: string; multiplier: number }[];
  /** What lies behind `zone`. Absent without one, and in runs of engines 1 and 2. */
  light?: Light;
  /** Absent in runs of engines 1 and 2. */
  eligibility?: Eligibility;
}

export function measureNamed({ measures }: Pick<Regulatory, 'measures'>, name: string): Measure | undefined {
  return measures.find(({ measure }) => measure === name);
}

export function ruleSetOf({ rules = 'basel' }: Pick<Regulatory, 'rules'>): RuleSet {
  return RULE_SETS[rules];
}

/** The count behind `zone`. */
export function countedExceptions(regulatory: Regulatory): number | null {
  return measureNamed(regulatory, ruleSetOf(regulatory).count.name)?.value as number | null;
}

/** The chosen rules' multiplier, which applies only if the portfolio is the firm. */
export function multiplierOf(regulatory: Regulatory): number | null {
  return (measureNamed(regulatory, ruleSetOf(regulatory).multiplier.name)?.value ?? null) as number | null;
}
