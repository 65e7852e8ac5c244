// The one list of a run's exceptions, for screens, exports and reports.
import type { Exception } from './measure.ts';
import type { RunResult } from '../result.ts';

export interface RunException extends Exception {
  /** The loss is that of actual P&L, where the tested P&L stayed within VaR. */
  onActual?: boolean;
  severe?: boolean;
}

/** By date. Those on actual P&L alone are among them, since they can be what decides the traffic light. */
export function exceptionsOf({ regulatory, losses }: Pick<RunResult, 'regulatory' | 'losses'>): RunException[] {
  const severe = new Set(losses?.severe.map(({ day }) => day));
  return [
    ...regulatory.exceptions.map((exception) => ({ ...exception, severe: severe.has(exception.day) })),
    ...(regulatory.actualOnly ?? []).map((exception) => ({ ...exception, onActual: true })),
  ].sort((a, b) => a.day.localeCompare(b.day, 'en', { numeric: true }));
}

export function lossMultiple({ loss, valueAtRisk }: Exception): number | null {
  return loss !== null && valueAtRisk !== null && valueAtRisk > 0 ? loss / valueAtRisk : null;
}
