// The P&L attribution test of MAR32, between hypothetical and risk-theoretical P&L.
import jStat from 'jstat';
import type { Zone } from './traffic-light.ts';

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
