// Every family of kernels on a window. The schema, the form and the tests all read this table.
import betainc from '@stdlib/math-base-special-betainc';
import { betaIntegral, betaProductIntegral } from './beta-moments.ts';
import { normalQuantile } from '../numerics/distributions.ts';
import { LOWEST_SCORE_LEVEL, probitScores } from './probit-score.ts';
import { incompleteBeta } from './unbounded-beta.ts';

export type Window = [start: number, end: number];
export type Parameters = Record<string, number>;

export interface Shape {
  /** G(u) for u at or above the window's start. `complement` is 1 − u. */
  at(u: number, complement: number): number;
  /** E[G(U)], where it has a closed form. */
  mean?: number;
  /** E[G(U) G′(U)] with a kernel of the same window, where it has a closed form. */
  productMean?(kind: string, parameters: Parameters): number | undefined;
}

export interface KernelFamily {
  label: string;
  description: string;
  parameters: Record<string, { initial: number; min: number; max: number }>;
  /** Why the family cannot work on a window. */
  objection?(window: Window, parameters: Parameters): string | undefined;
  shape(parameters: Parameters, window: Window): Shape;
}

/** Φ⁻¹(1 − complement), which keeps its precision in the far tail. */
const upperQuantile = (complement: number): number => -normalQuantile(complement);

function betaCurve(a: number, b: number, [start, end]: Window): Shape['at'] {
  const within = (u: number): number => Math.min(1, (u - start) / (end - start));
  if (b > 0) {
    return (u) => {
      // 1 − x has lost its digits near the window's end, where a small b makes G steep.
      const rest = Math.max(0, (end - u) / (end - start));
      return rest < 0.001 ? 1 - betainc(rest, b, a) : betainc(within(u), a, b);
    };
  }
  const unbounded = incompleteBeta(a, b);
  return (u, complement) => unbounded(within(u), complement / (end - start));
}

function needsOpenEnd([, end]: Window): string | undefined {
  return end === 1 ? undefined : 'an unbounded kernel needs a window that ends at 1';
}

function betaObjection(window: Window, { b }: Parameters): string | undefined {
  if (b <= -0.5) return 'a beta kernel has a finite variance only for b above −½';
  if (b <= 0) return needsOpenEnd(window);
  return b < 0.05 ? 'a beta kernel’s b is at most 0, or at least 0.05' : undefined;
}

function scoreFamily(index: 0 | 1, label: string, description: string): KernelFamily {
  return {
    label,
    description,
    parameters: {},
    objection: ([start]) =>
      start < LOWEST_SCORE_LEVEL
        ? `the window is too low for the probitnormal score: it must start at ${LOWEST_SCORE_LEVEL.toFixed(4)} or above`
        : undefined,
    shape(_, [start, end]) {
      const { below, above, information } = probitScores(start, end);
      const [floor, ceiling] = [below[index], above[index]];
      return {
        at(u, complement) {
          if (u >= end) return ceiling - floor;
          const z = upperQuantile(complement);
          return (index === 0 ? z : z * z - 1) - floor;
        },
        mean: -floor,
        productMean(kind) {
          const other = ['location-score', 'scale-score'].indexOf(kind);
          return other < 0 ? undefined : information[index][other] + floor * below[other];
        },
      };
    },
  };
}

export const KERNEL_FAMILIES: Record<string, KernelFamily> = {
  beta: {
    label: 'Beta',
    description:
      'A beta(a, b) density across the window. (1, 1) is uniform; a above b leans to the extreme end. With b from 0 down to above −½ it is unbounded, on a window that ends at 1.',
    parameters: { a: { initial: 1, min: 0.05, max: 100 }, b: { initial: 1, min: -0.5, max: 100 } },
    objection: betaObjection,
    shape({ a, b }, [start, end]) {
      const width = end - start;
      return {
        at: betaCurve(a, b, [start, end]),
        mean: 1 - end + width * betaIntegral(a, b),
        productMean: (kind, other) =>
          kind === 'beta' ? 1 - end + width * betaProductIntegral(a, b, other.a, other.b) : undefined,
      };
    },
  },
  exponential: {
    label: 'Exponential',
    description: 'A density that grows by the factor exp(rate) across the window. A negative rate makes it fall.',
    parameters: { rate: { initial: 2, min: -100, max: 100 } },
    shape: ({ rate }, [start, end]) => ({
      at(u) {
        const x = Math.min(1, (u - start) / (end - start));
        return Math.abs(rate) < 1e-100 ? x : Math.expm1(rate * x) / Math.expm1(rate);
      },
    }),
  },
  probit: {
    label: 'Probit',
    description: 'G(u) = Φ⁻¹(u) − Φ⁻¹(α₁), the transform behind Berkowitz’s test. Unbounded if the window ends at 1.',
    parameters: {},
    objection: ([start]) => (start === 0 ? 'the probit kernel needs a window that starts above 0' : undefined),
    shape(_, [start, end]) {
      const floor = upperQuantile(1 - start);
      return { at: (_u, complement) => upperQuantile(Math.max(complement, 1 - end)) - floor };
    },
  },
  logarithmic: {
    label: 'Logarithmic (unbounded)',
    description: 'G(u) = −log((1 − u) / (1 − α₁)). The most extreme losses count without limit.',
    parameters: {},
    objection: needsOpenEnd,
    shape: (_, [start]) => ({
      at: (_u, complement) => Math.log((1 - start) / complement),
      mean: 1 - start,
      productMean: (kind) => (kind === 'logarithmic' ? 2 * (1 - start) : undefined),
    }),
  },
  power: {
    label: 'Power (unbounded)',
    description: 'G(u) = ((1 − α₁) / (1 − u))^exponent − 1. The variance is finite only for an exponent below ½.',
    parameters: { exponent: { initial: 0.25, min: 0.01, max: 0.49 } },
    objection: needsOpenEnd,
    shape: ({ exponent }, [start]) => ({
      at: (_u, complement) => ((1 - start) / complement) ** exponent - 1,
      mean: ((1 - start) * exponent) / (1 - exponent),
      productMean: (kind, other) =>
        kind === 'power'
          ? (1 - start) * (1 / (1 - exponent - other.exponent) - 1 / (1 - exponent) - 1 / (1 - other.exponent) + 1)
          : undefined,
    }),
  },
  'location-score': scoreFamily(0, 'Probitnormal location score', 'The first kernel of PNS. It reacts to a shift.'),
  'scale-score': scoreFamily(1, 'Probitnormal scale score', 'The second kernel of PNS. It reacts to a wrong spread.'),
};
