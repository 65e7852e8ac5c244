// What a run stores. It is plain JSON: null is an undefined value, and an infinite one is written out as text.
import type { SimulatedPValue } from '../engine/simulation/null-distribution.ts';
import type { ScreenFit } from '../engine/spectral/screen.ts';
import type { TestDefinition } from '../engine/spectral/test-definition.ts';
import type { Resolution } from '../engine/simulation/true-model.ts';
import type { Finding } from '../portfolio/findings/finding.ts';
import type { TestName } from './configuration/test-plan.ts';
import type { Regulatory } from './measures/measure.ts';
import type { Declaration } from '../portfolio/declarations.ts';
import type { CurrentVersion, Diagnosis, LastQuarter, OperationFinding, Quarter } from './diagnosis/diagnosis.ts';
import type { DecidedDay } from './inputs.ts';

export type Figure = number | 'Infinity' | '-Infinity' | null;

export function figure(value: number): Figure {
  if (Number.isNaN(value)) return null;
  return Number.isFinite(value) ? value : (String(value) as Figure);
}

export function finite(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export interface TestResult extends TestName {
  definition: TestDefinition | null;
  days: number;
  chiSquare: Figure;
  df: number | null;
  z: Figure;
  pValue: number | null;
  /** The χ² p-value, adjusted for the whole grid. */
  holm: number | null;
  bonferroni: number | null;
  simulated: SimulatedPValue | null;
  note: string;
}

export interface FamilyMember {
  key: string;
  question: string;
  answer: string;
  failed: boolean;
  /** Its own p-value is significant, and its adjusted one is not. */
  doubtful: boolean;
  /** It fails without showing the fault that its question asks about, as a test of shape does under a wrong level. */
  isExplained?: true;
  simulated: SimulatedPValue | null;
  adjusted: SimulatedPValue | null;
}

export interface Verdict {
  rejected: boolean;
  borderline: boolean;
  pValue: SimulatedPValue;
  /** A few words, such as "Understates risk". Empty unless the model is rejected. */
  direction: string;
  sentence: string;
  /** What qualifies the verdict. In runs of engines 1 and 2 it begins with their diagnosis in words. */
  diagnosis: string[];
  members: FamilyMember[];
  /** The chance of rejecting a model that understates volatility by 10%, with this sample's length. */
  power: number;
}

/** A day that the screen flagged or a validator ruled on. */
export interface ReviewedDay {
  day: string;
  pit: number | null;
  imputed: number | null;
  lossOverVar: number | null;
  flagged: boolean;
  removed: boolean;
  /** The validator's. Empty where the screen alone decided. */
  reason: string;
}

/** The paper's table of sample statistics. */
export interface SampleStatistics {
  days: number;
  missing: number;
  spurious: number;
  /** By the validator, and not flagged. */
  excluded: number;
  /** Of the PIT values that were tested, as reported. Empty without PIT. */
  bins: { label: string; count: number; share: number; expectedShare: number }[];
}

/** A day's loss against its VaR of the given level. */
export interface Loss {
  day: string;
  loss: number;
  valueAtRisk: number;
  multiple: number;
  level: number;
}

export interface Losses {
  /** The multiple of VaR from which a loss is severe. */
  threshold: number;
  /** By multiple. Null where no day had a loss. */
  worst: Loss | null;
  /** Worst first. */
  severe: Loss[];
}

export interface RunResult {
  period: { from: string; to: string };
  sample: SampleStatistics;
  /** False where only exceptions could be tested. */
  hasPit: boolean;
  /** What was tested, such as "hypothetical P&L against the 99% VaR". Absent in runs of release 0.1. */
  basis?: string;
  /** Absent without P&L and VaR, and in runs of release 0.1. */
  losses?: Losses;
  screenFit: ScreenFit | null;
  reviewedDays: ReviewedDay[];
  /** The decisions on days, under the name by which they have always been stored. */
  rulings: DecidedDay[];
  /** Those of its files and of the validator. */
  declarations?: Declaration[];
  currency?: string;
  simulations: number;
  resolution: Resolution;
  tests: TestResult[];
  verdict: Verdict | null;
  /** Why there is no verdict. */
  noVerdict: string;
  /** Only where the screen or the validator removed a day. */
  verdictWithAllDays: Verdict | null;
  notes: string[];
  findings: Finding[];
  regulatory: Regulatory;
  /** Of the whole period. This and what follows are absent from runs of engines 1 and 2, as they were stored. */
  diagnosis?: Diagnosis;
  /** Null where there are too few days before it. */
  lastQuarter?: LastQuarter | null;
  quarters?: Quarter[];
  operation?: OperationFinding[];
  /** Only where the model's versions are known. */
  version?: CurrentVersion;
}
