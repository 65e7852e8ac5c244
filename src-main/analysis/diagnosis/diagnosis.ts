// What a run stores of how much, since when and what would mend it. These are facts, which presentation/ puts into words.
import type { Cause, NamedCauses } from '../../engine/diagnosis/causes.ts';
import type { NeededFactors } from '../../engine/diagnosis/decompose.ts';
import type { BoundedFactor } from '../../engine/diagnosis/factor.ts';
import type { Performance, Remedy } from '../../engine/diagnosis/remedies.ts';
import type { Swing } from '../../engine/diagnosis/sizes.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';
import type { Tail } from '../../engine/spectral/layout.ts';

export type { BoundedFactor, Cause, Remedy };

export interface Factors extends NeededFactors {
  /** Over all days, with no allowance for a change. */
  overall: BoundedFactor;
  /** The mean VaR of the last 60 days, which turns a factor into money. */
  recentVar: number;
}

/** A step in the size of P&L against VaR that the data show. */
export interface Change {
  since: string;
  earliest: string;
  latest: string;
  /** The size since the change over the size before it. */
  swing: number;
  /** A day within the range on which VaR itself jumped, and by what multiple. */
  varJump: { day: string; multiple: number } | null;
  /** A model version begins within the range. */
  declared: boolean;
}

/** How the model did on the days after the warm-up, and how each remedy would have done. */
export type Trial = Record<Remedy | 'model', Performance> & { from: string; days: number };

export interface Diagnosis {
  /** Empty unless the model is rejected, and then where it fails without one clear cause. */
  causes: Cause[];
  tail: Tail;
  /** Of the VaR that the factors apply to. */
  level: number;
  /** Those that have a ratio of loss to VaR, or a PIT to stand in for it. */
  days: number;
  /** Null without P&L and VaR, on a tail other than that of losses, and on very few days. */
  factors: Factors | null;
  /** Only for a rejected model with PIT. */
  passing: NamedCauses['passing'];
  reactionWeight: number | null;
  changeEvidence: number | null;
  change: Change | null;
  /** Null without factors, and where no day is left after the warm-up. */
  trial: Trial | null;
  /** The causes were read from the words of a run that stored no figures, and those words are to be shown. */
  fromWords?: true;
}

export interface LastQuarter extends Swing {
  watch: boolean;
}

/** A calendar quarter, or as much of it as lies in the period. */
export interface Quarter {
  /** Such as "2025-Q3". */
  quarter: string;
  from: string;
  to: string;
  /** Those on which an exception could be told. */
  days: number;
  exceptions: number;
  /** The mean size of P&L against VaR, where that of the whole period is 1. */
  size: number | null;
  /** Of its sizes against those of the period's other days. Beyond ±2.326 chance is an unlikely reason. */
  z: number | null;
}

/** A fault in how the model is run, which the verdict may not see. */
export type OperationFinding =
  | { kind: 'stale-var'; rhythm: 'weekly' | 'monthly'; since: string; days: number; changes: number }
  | { kind: 'frozen-var'; since: string; days: number }
  | {
      kind: 'fees';
      since: string;
      days: number;
      /** Of those days, the share on which actual P&L was above hypothetical. */
      share: number;
      meanExcess: number;
      /** Exceptions on hypothetical P&L that were none on actual P&L. Null without VaR. */
      hiddenExceptions: number | null;
    };

export type VersionOutcome = 'rejected' | 'not-rejected' | 'too-early';

/** One version of a model, judged on its own days within the period. */
export interface JudgedVersion {
  /** Empty for the model that came before the first declared version. */
  label: string;
  since: string;
  days: number;
  /** Null where it has no verdict, for lack of simulation or of days that can be tested. */
  outcome: VersionOutcome | null;
  pValue: SimulatedPValue | null;
  borderline: boolean;
  diagnosis: Diagnosis | null;
}

export interface CurrentVersion extends JudgedVersion {
  /** Null where the period has no change of version. */
  replaced: JudgedVersion | null;
  /** Its sizes against those of the version that it replaced. */
  swing: Swing | null;
}
