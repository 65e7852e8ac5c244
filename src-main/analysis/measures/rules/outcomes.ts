// What the rules make of a portfolio, as a run stores it.
import type { Zone } from '../../../engine/regulatory/traffic-light.ts';

export type PnlKind = 'hypothetical' | 'actual';

export type AttributionZone = Zone | 'yellow' | 'orange';

export interface Outcome {
  exceptions: number;
  zone: Zone;
  /** Null without 250 one-day forecasts at 99%. */
  multiplier: number | null;
}

/** The traffic light on the last 250 days, with the supervisor's decisions. Only the firm's sets a multiplier. */
export interface Light extends Outcome {
  from: string;
  to: string;
  days: number;
  /** Whose count applies. Null where the file does not say which P&L it holds. */
  pnl: PnlKind | null;
  /** The smaller count, where two P&Ls count. */
  onOtherPnl: number | null;
  /** Among the exceptions, or left out under rules that do not count them. */
  blankDays: number;
  /** The exceptions that lie before the run's period, and so are not in its list. */
  beforePeriod: number;
  /** The multiplier without any add-on. */
  base: number;
  /** Null on the last step, and without a multiplier. */
  next: { moreExceptions: number; multiplier: number } | null;
  /** The oldest exception leaves the count after this many more days. Its date allows for no holiday. */
  oldest: { day: string; daysLeft: number; leavesOn: string | null } | null;
  /** Absent where the supervisor has decided nothing. */
  supervisor?: {
    waived: number;
    hypotheticalOnly: boolean;
    base: number | null;
    references: string[];
    without: Outcome;
  };
  /** Only where the rules leave out blank days that would shift the zone if they counted. */
  withBlankDays?: Outcome;
  /** The period ends on or after the day on which the rules gave way to others. */
  isExpired?: boolean;
}

export interface DeskCount {
  pnl: PnlKind;
  level: number;
  most: number;
  /** With the blank days, and without the waived. Null where the data cannot give it. */
  exceptions: number | null;
  blankDays: number;
  waived: number;
}

export type Reason =
  | { kind: 'over-limit'; count: DeskCount }
  | { kind: 'attribution'; zone: AttributionZone }
  | { kind: 'rules-without-desks' }
  | { kind: 'not-daily' }
  | { kind: 'too-few-days'; days: number }
  | { kind: 'no-pnl'; pnl: PnlKind | 'risk-theoretical' }
  | { kind: 'no-level'; level: number }
  | { kind: 'unnamed-pnl' }
  | { kind: 'attribution-incomplete' };

/** Whether a desk may stay on its model. */
export interface Eligibility {
  answer: 'yes' | 'no' | 'unknown';
  /** What it fails on, or else what is lacking. Empty for a yes. */
  reasons: Reason[];
  /** Hypothetical and actual at 99%, then the same at 97.5%. */
  counts: DeskCount[];
  attribution: AttributionZone | null;
  /** The last day counted. */
  to: string;
  /** What a P&L that the file does not call hypothetical or actual was taken for. */
  takenFor: PnlKind | null;
}
