// The Z-tests of unconditional coverage, on the transformed values W = G(P) of equation (2).
import { quadraticForm } from '../numerics/cholesky.ts';
import { sum } from '../numerics/vectors.ts';
import type { Moments } from './moments.ts';

/** Equation (6): Z = √n (W̄ − μ) / σ. With one step for a kernel it is the binomial score test, equation (11). */
export function monospectralZ(w: Float64Array, mean: number, deviation: number): number {
  return (sum(w) - w.length * mean) / (deviation * Math.sqrt(w.length));
}

/** Equation (7): T = n (W̄ − μ)′ Σ⁻¹ (W̄ − μ), with one series in `w` for each kernel. */
export function multispectralT(w: Float64Array[], { means, deviations, factored }: Moments): number {
  const z = means.map((mean, kernel) => monospectralZ(w[kernel], mean, deviations[kernel]));
  return z.includes(Infinity) ? Infinity : quadraticForm(factored, z.length, z);
}
