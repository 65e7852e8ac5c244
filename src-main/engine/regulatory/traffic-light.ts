// The Basel Committee's backtesting zones (MAR32).
import jStat from 'jstat';

export type Zone = 'green' | 'amber' | 'red';

export const REGULATORY_DAYS = 250;

/** The counts at which amber and red start: 5 and 10 for 250 days at 99%. No exceptions at all is always green. */
export function zoneStarts(days: number, level: number): { amber: number; red: number } {
  const firstReaching = (cumulative: number): number => {
    let count = 1;
    while (count < days && jStat.binomial.cdf(count, days, 1 - level) < cumulative) count++;
    return count;
  };
  return { amber: firstReaching(0.95), red: firstReaching(0.9999) };
}

export function trafficLight(exceptions: number, days: number, level: number): Zone {
  const { amber, red } = zoneStarts(days, level);
  if (exceptions >= red) return 'red';
  return exceptions >= amber ? 'amber' : 'green';
}
