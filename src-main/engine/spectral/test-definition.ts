import { chiSquareTail, normalCdf } from '../numerics/distributions.ts';
import type { Window } from './kernel-families.ts';
import { buildKernel, kernelObjection, type KernelSpec } from './kernel.ts';
import type { Tail } from './layout.ts';
import { momentsOf } from './moments.ts';

/** A conditioning variable transformation: what a past PIT says about today. */
export type Cvt =
  { kind: 'exceedance'; level: number } | { kind: 'two-tailed'; level: number } | { kind: 'power'; power: number };

/** The regressors of one kernel, besides the constant. */
export interface Conditioning {
  cvt: Cvt;
  lags: number;
  /** Adds the day's VaR forecast. */
  valueAtRisk: boolean;
}

export type Alternative = 'two-sided' | 'understates' | 'overstates';

export interface ZTest {
  method: 'z';
  window: Window;
  kernels: KernelSpec[];
  /** By kernel. A kernel without an entry has only the constant. */
  conditioning: Conditioning[];
  alternative: Alternative;
  /** Tests |2P − 1|, whichever tail the run tests. */
  folded?: true;
  /** A PIT of exactly 1 makes an unbounded kernel infinite, unless it is to score its expected value. */
  pitOfOne?: 'expected';
}

/** REACT. Without PIT, `move` reads the size of each day's P&L from the layout. */
export interface ReactionTest {
  method: 'reaction';
  window: Window;
  kernel: KernelSpec;
  cvt: Cvt | { kind: 'move' };
  decay: number;
}

export type TestDefinition =
  | ZTest
  | ReactionTest
  | { method: 'multinomial'; window: Window; levels: number[] }
  | { method: 'berkowitz'; window: Window };

export function regressorCount(test: TestDefinition): number {
  if (test.method !== 'z') return 0;
  return test.conditioning.reduce((sum, { lags, valueAtRisk }) => sum + lags + Number(valueAtRisk), 0);
}

export function longestLag(test: TestDefinition): number {
  return test.method === 'z' ? Math.max(0, ...test.conditioning.map(({ lags }) => lags)) : 0;
}

export function usesValueAtRisk(test: TestDefinition): boolean {
  return test.method === 'z' && test.conditioning.some(({ valueAtRisk }) => valueAtRisk);
}

export function degreesOfFreedom(test: TestDefinition): number {
  if (test.method === 'z') return test.kernels.length + regressorCount(test);
  if (test.method === 'reaction') return 1;
  return test.method === 'multinomial' ? test.levels.length : 2;
}

export function alternativeOf(test: TestDefinition): Alternative {
  if (test.method === 'reaction') return 'understates';
  return test.method === 'z' ? test.alternative : 'two-sided';
}

export function tailOf(test: TestDefinition, tail: Tail): Tail {
  return test.method === 'z' && test.folded ? 'both' : tail;
}

/** A score is large when the evidence is strong: χ² for a two-sided test, and Z or −Z for a one-sided one. */
export function asymptoticPValue(test: TestDefinition, score: number): number {
  return alternativeOf(test) === 'two-sided' ? chiSquareTail(score, degreesOfFreedom(test)) : normalCdf(-score);
}

/** Why a test cannot work on any data. */
export function testObjection(test: TestDefinition): string | undefined {
  if (test.method === 'reaction') return kernelObjection(test.kernel, test.window);
  if (test.method === 'berkowitz') return test.window[0] > 0 ? undefined : 'the window must start above 0';
  if (test.method === 'multinomial') {
    const ascending = test.levels.every((level, i) => level > (test.levels[i - 1] ?? 0) && level < 1);
    return ascending ? undefined : 'its levels must ascend and lie strictly between 0 and 1';
  }
  const objection = test.kernels.map((kernel) => kernelObjection(kernel, test.window)).find(Boolean);
  if (objection) return objection;
  if (test.conditioning.length > test.kernels.length) {
    return `it has ${test.conditioning.length} conditioning entries but only ${test.kernels.length} kernels`;
  }
  if (test.alternative !== 'two-sided' && degreesOfFreedom(test) > 1) {
    return 'only an unconditional test of one kernel can be one-sided';
  }
  const { dependent } = momentsOf(test.kernels.map((kernel) => buildKernel(kernel, test.window)));
  return dependent < 0
    ? undefined
    : `its kernels are linearly dependent: kernel ${dependent + 1} adds nothing to those before it, so remove one`;
}

const DAYS_PER_DEGREE_OF_FREEDOM = 5;

/** Why a conditional test cannot work on so few days. */
export function lengthObjection(test: TestDefinition, days: number): string | undefined {
  const needed = longestLag(test) + DAYS_PER_DEGREE_OF_FREEDOM * degreesOfFreedom(test);
  return regressorCount(test) > 0 && days < needed
    ? `more lags than the data can bear: it needs ${needed} days and there are ${days}`
    : undefined;
}
