import { roundLevel } from '../numerics/distributions.ts';
import type { Window } from './kernel-families.ts';
import type { KernelSpec } from './kernel.ts';
import type { Cvt, ReactionTest, TestDefinition, ZTest } from './test-definition.ts';

export const PAPER_WINDOWS: Record<string, Window> = { narrow: [0.985, 0.995], wide: [0.95, 0.995] };

export const NAMED_CVTS = {
  DQ: { kind: 'exceedance', level: 0.99 },
  'V.BIN': { kind: 'two-tailed', level: 0.99 },
  'V.4': { kind: 'power', power: 4 },
  'V.1/2': { kind: 'power', power: 0.5 },
} satisfies Record<string, Cvt>;

export type CvtName = keyof typeof NAMED_CVTS;

/** Gives the test, or why it has no meaning on this window. */
type Recipe = (window: Window, level: number) => TestDefinition | string;

export function zTest(window: Window, kernels: KernelSpec[]): ZTest {
  return { method: 'z', window, kernels, conditioning: [], alternative: 'two-sided' };
}

const beta = (a: number, b: number): KernelSpec => ({ kind: 'beta', a, b });
const steps = (...levels: number[]): KernelSpec => ({ kind: 'discrete', levels });

function ofKernels(...kernels: KernelSpec[]): Recipe {
  return (window) => zTest(window, kernels);
}

function ofLevels(count: 1 | 3 | 5, build: (window: Window, levels: number[]) => TestDefinition): Recipe {
  return (window, level) => {
    const [start, end] = window;
    if (count === 1) return build(window, [level]);
    if (start === 0 || end === 1) return 'it puts a level at each end of the window, and a level cannot be 0 or 1';
    if (level <= start || level >= end) return `it needs the VaR level ${level} strictly inside the window`;
    const [lower, upper] = [roundLevel((start + level) / 2), roundLevel((level + end) / 2)];
    return build(window, count === 3 ? [start, level, end] : [start, lower, level, upper, end]);
  };
}

const uniform = (window: Window, levels: number[]): TestDefinition => zTest(window, [steps(...levels)]);
const multinomial = (window: Window, levels: number[]): TestDefinition => ({ method: 'multinomial', window, levels });
const pearson = (window: Window, levels: number[]): TestDefinition =>
  zTest(
    window,
    levels.map((level) => steps(level)),
  );

/** The paper's mnemonics. A conditional test puts its lags on the first kernel, so the order in ZLL and PNS matters. */
export const NAMED_TESTS: Record<string, Recipe> = {
  BIN: ofLevels(1, uniform),
  ZU3: ofLevels(3, uniform),
  ZU5: ofLevels(5, uniform),
  PE3: ofLevels(3, pearson),
  PE5: ofLevels(5, pearson),
  ZU: ofKernels(beta(1, 1)),
  ZA: ofKernels(beta(0.5, 0.5)),
  ZE: ofKernels(beta(2, 2)),
  'ZL+': ofKernels(beta(2, 1)),
  'ZL-': ofKernels(beta(1, 2)),
  ZLL: ofKernels(beta(1, 2), beta(2, 1)),
  PNS: ofKernels({ kind: 'location-score' }, { kind: 'scale-score' }),
  LR1: ofLevels(1, multinomial),
  LR3: ofLevels(3, multinomial),
  LRB: (window) => ({ method: 'berkowitz', window }),
};

/** Those of the authors' 2024 follow-up, named by their beta kernels' (a, b). Their window must end at 1. */
export const UNBOUNDED_TESTS: Record<string, Recipe> = {
  'Z(1,0)': ofKernels(beta(1, 0)),
  'Z(2,0)': ofKernels(beta(2, 0)),
  'Z(5,0)': ofKernels(beta(5, 0)),
  'Z(1,0)(1,2)': ofKernels(beta(1, 0), beta(1, 2)),
  'Z(2,0)(1,3)': ofKernels(beta(2, 0), beta(1, 3)),
  'Z(4.5,0)(0.5,6)': ofKernels(beta(4.5, 0), beta(0.5, 6)),
};

export const UNBOUNDED_WINDOW: Window = [0.975, 1];

/** DEPTH: are the largest losses as small as the model says? W = log((1 − level) / (1 − P)) above the level. */
export function depthTest(level = 0.99): ZTest {
  return { ...zTest([level, 1], [{ kind: 'logarithmic' }]), alternative: 'understates', pitOfOne: 'expected' };
}

export function isDepthTest(test: TestDefinition): boolean {
  return test.method === 'z' && test.alternative === 'understates' && !!test.pitOfOne && test.window[1] === 1;
}

export const REACTION = {
  method: 'reaction',
  window: [0.9, 0.995],
  kernel: beta(1, 1),
  cvt: NAMED_CVTS['V.4'],
  decay: 0.9,
} satisfies ReactionTest;

/** REACT where there is no PIT: do exceptions follow days whose P&L was large beside their VaR? */
export function exceptionReaction(level: number, decay: number): ReactionTest {
  return { method: 'reaction', window: [level, 1], kernel: steps(level), cvt: { kind: 'move' }, decay };
}

export const BATTERIES = {
  paper: ['BIN', 'ZU3', 'PE3', 'ZU', 'ZA', 'ZE', 'ZL+', 'ZL-', 'ZLL', 'PNS'],
  full: Object.keys(NAMED_TESTS),
  unbounded: [...Object.keys(UNBOUNDED_TESTS), 'PNS'],
  none: [] as string[],
};

/** The batteries `paper` and `full` run these under each named CVT. */
export const CONDITIONAL_TESTS = ['BIN', 'ZU', 'ZL+', 'ZL-', 'ZLL', 'PNS'];
