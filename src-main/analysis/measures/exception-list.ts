// The one list of a run's exceptions, for screens, exports and reports.
import type { Exception } from './measure.ts';
import type { RunResult } from '../result.ts';

export interface RunException extends Exception {
  /** The loss or the blank is that of actual P&L, where the tested P&L stayed within VaR. */
  onActual?: boolean;
  severe?: boolean;
  /** It counts only because its P&L or VaR is blank. */
  isBlank?: boolean;
  /** The reference under which the supervisor disregards it. */
  waiver?: string;
  /** The multiplier to which it raised the firm's, so that the supervisor must be told. */
  raisedTo?: number;
}

/** By date: every day of the period that can decide the traffic light. Only the firm has a multiplier to raise. */
export function exceptionsOf(
  { regulatory, losses }: Pick<RunResult, 'regulatory' | 'losses'>,
  isFirm = false,
): RunException[] {
  const severe = new Set(losses?.severe.map(({ day }) => day));
  const waivers = new Map(regulatory.waivers?.map(({ day, reference }) => [day, { waiver: reference }]));
  const rises = new Map(regulatory.rises?.map(({ day, multiplier }) => [day, { raisedTo: multiplier }]));
  return [
    ...regulatory.exceptions.map((exception) => ({ ...exception, severe: severe.has(exception.day) })),
    ...(regulatory.actualOnly ?? []).map((exception) => ({ ...exception, onActual: true })),
    ...(regulatory.blankDays ?? []).map((exception) => ({ ...exception, isBlank: true })),
  ]
    .map((exception) => ({ ...exception, ...waivers.get(exception.day), ...(isFirm && rises.get(exception.day)) }))
    .sort((a, b) => a.day.localeCompare(b.day, 'en', { numeric: true }));
}

export function lossMultiple({ loss, valueAtRisk }: Exception): number | null {
  return loss !== null && valueAtRisk !== null && valueAtRisk > 0 ? loss / valueAtRisk : null;
}
