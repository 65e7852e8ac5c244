import { REGULATORY_DAYS } from './traffic-light.ts';

/** The most exceptions that MAR32 allows a trading desk in a year. */
export interface DeskLimit {
  level: number;
  most: number;
}

export const DESK_LIMIT_99: DeskLimit = { level: 0.99, most: 12 };
export const DESK_LIMIT_975: DeskLimit = { level: 0.975, most: 30 };

/** Less than a year can break the limit, but cannot yet have kept it. */
export function deskLimitOutcome({ most }: DeskLimit, exceptions: number, days: number): 'pass' | 'fail' | null {
  if (exceptions > most) return 'fail';
  return days < REGULATORY_DAYS ? null : 'pass';
}
