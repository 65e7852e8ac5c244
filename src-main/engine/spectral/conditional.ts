// The tests of conditional coverage: under a correct model nothing known yesterday predicts W − μ, equation (15).
import { factor, quadraticForm } from '../numerics/cholesky.ts';
import { roundLevel } from '../numerics/distributions.ts';
import { centred, dot, sum } from '../numerics/vectors.ts';
import { orient, type Tail } from './layout.ts';
import type { Moments } from './moments.ts';
import type { Cvt } from './test-definition.ts';

/** h(P). An exceedance is one of the tested tail; the other CVTs measure volatility, so they read P as reported. */
export function applyCvt(cvt: Cvt, pit: Float64Array, tail: Tail): Float64Array {
  if (cvt.kind === 'power') return pit.map((p) => Math.abs(2 * p - 1) ** cvt.power);
  if (cvt.kind === 'exceedance') return pit.map((p) => Number(orient(p, tail) >= cvt.level));
  const lowLevel = roundLevel(1 - cvt.level);
  return pit.map((p) => Number(p >= cvt.level || p <= lowLevel));
}

/** One entry of the paper's h, over the tested days. */
export interface Regressor {
  /** Centred, which changes no statistic, as each kernel has a constant, and keeps the sums precise. */
  values: Float64Array;
  /** Before centring: the size beside which a variance is only rounding. */
  sumOfSquares: number;
}

export function regressorOf(values: Float64Array): Regressor {
  return { values: centred(values), sumOfSquares: dot(values, values) };
}

export interface ConditionalFit {
  /** NaN where a regressor is singular. */
  statistic: number;
  /** The first regressor, counting through the kernels, that the constant and the earlier ones explain; or -1. */
  singular: number;
  /** Positive where large regressors go with large W. */
  lean: number;
}

/**
 * Equation (16), and (B.2) for several kernels: n Ȳ′ Σ⁻¹ Ȳ, where Y = h (W − μ) and Σ = A ∘ H. A is the kernels' null
 * covariance, and H the mean of h h′, equation (18). `regressors` has each kernel's, besides the constant.
 */
export function conditionalStatistic(w: Float64Array[], regressors: Regressor[][], moments: Moments): ConditionalFit {
  const [kernels, days] = [w.length, w[0].length];
  const constant = { values: new Float64Array(days).fill(1), sumOfSquares: days };
  const h = [
    ...w.map((_, kernel) => ({ ...constant, kernel })),
    ...regressors.flatMap((own, kernel) => own.map((regressor) => ({ ...regressor, kernel }))),
  ];
  const y = Float64Array.from(
    h,
    ({ values, kernel }) => (dot(values, w[kernel]) - sum(values) * moments.means[kernel]) / moments.deviations[kernel],
  );
  const covariance = new Float64Array(h.length ** 2);
  for (let i = 0; i < h.length; i++) {
    for (let j = 0; j <= i; j++) {
      const correlation = moments.correlations[h[i].kernel * kernels + h[j].kernel];
      covariance[i * h.length + j] = correlation * dot(h[i].values, h[j].values);
    }
  }
  const lean = sum(y.subarray(kernels));
  const scale = Float64Array.from(h, ({ sumOfSquares }) => sumOfSquares);
  const singular = factor(covariance, h.length, scale);
  if (singular >= 0) return { statistic: NaN, singular: singular - kernels, lean };
  return { statistic: y.includes(Infinity) ? Infinity : quadraticForm(covariance, h.length, y), singular, lean };
}
