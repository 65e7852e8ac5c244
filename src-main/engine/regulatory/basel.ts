import jStat from 'jstat';

export type Zone = 'green' | 'amber' | 'red';

export const REGULATORY_DAYS = 250;
export const DESK_LIMITS = [
  { measure: 'desk_limit_99', level: 0.99, most: 12 },
  { measure: 'desk_limit_975', level: 0.975, most: 30 },
];

/** For 0–4, 5, 6, 7, 8, 9 and 10 or more exceptions. */
const MULTIPLIERS = { us: [3, 3.4, 3.5, 3.65, 3.75, 3.85, 4], frtb: [1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2] };

export function multiplier(rule: keyof typeof MULTIPLIERS, exceptions: number): number {
  return MULTIPLIERS[rule][Math.min(6, Math.max(0, exceptions - 4))];
}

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

export function spearman(first: number[], second: number[]): number {
  return jStat.spearmancoeff(first, second);
}

/** The largest distance between the distribution functions of two samples of one size. */
export function kolmogorovSmirnov(first: number[], second: number[]): number {
  const atMost = (sample: number[], bound: number): number => sample.filter((value) => value <= bound).length;
  const gaps = [...first, ...second].map((bound) => Math.abs(atMost(first, bound) - atMost(second, bound)));
  return Math.max(...gaps) / first.length;
}

export function attributionZone(correlation: number, distance: number): Zone {
  if (correlation < 0.7 || distance > 0.12) return 'red';
  return correlation > 0.8 && distance < 0.09 ? 'green' : 'amber';
}
