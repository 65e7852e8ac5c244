// The P&L attribution test of MAR32, between hypothetical and risk-theoretical P&L.
import jStat from 'jstat';
import type { Zone } from './traffic-light.ts';

/** What is added to the lowest rank of `tied` equal values. */
export type TieRule = (tied: number) => number;

export const MEAN_RANK: TieRule = (tied) => (tied - 1) / 2;
/** Article 7(2) of Regulation 2022/2059. It is the mean rank for a pair, and lower for more. */
export const EU_RANK: TieRule = (tied) => (tied > 1 ? 1 / tied : 0);

export function ranks(sample: number[], ties: TieRule): number[] {
  const sorted = Float64Array.from(sample).sort();
  return sample.map((value) => {
    const lower = sorted.indexOf(value);
    return lower + 1 + ties(sorted.lastIndexOf(value) - lower + 1);
  });
}

export function spearman(first: number[], second: number[], ties = MEAN_RANK): number {
  return jStat.corrcoeff(ranks(first, ties), ranks(second, ties));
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
