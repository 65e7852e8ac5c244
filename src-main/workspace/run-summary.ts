import type { RulesSummary } from './rules-summary.ts';
import type { DiagnosisSummary } from '../analysis/diagnosis/summary.ts';

/** What lists show of a run, stored beside the full result so that they need not read it. */
export interface RunSummary {
  /** `untested` where there is no verdict: no PIT, or no simulation. */
  outcome: 'rejected' | 'not-rejected' | 'untested';
  borderline: boolean;
  pValue: number | null;
  /** True where no simulated sample was as extreme, so that the p-value is an upper bound. */
  pValueAtFloor: boolean;
  significance: number;
  /** A few words, such as "Understates risk". Empty unless the model is rejected. */
  direction: string;
  zone: 'green' | 'amber' | 'red' | null;
  baselExceptions: number | null;
  /** The number of data findings that are warnings. */
  findings: number;
  days: number;
  from: string;
  to: string;
  configurationName: string;
  /** Higher needs a validator sooner. */
  attention: number;
  /** The unconditional tests and the verdict's family, for the heat map. */
  cells: { key: string; pValue: number | null }[];
  /** As a multiple of that day's VaR. This and what follows are absent from runs of release 0.1. */
  worstLoss?: { day: string; multiple: number } | null;
  /** Those behind `zone`, as the run's rules count them. */
  countedExceptions?: number | null;
  severeLosses?: number;
  /** Those open when the run was made. */
  doubts?: { key: string; title: string }[];
  currency?: string;
  rules?: RulesSummary;
  diagnosis?: DiagnosisSummary;
}
