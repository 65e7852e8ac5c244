// The paper's appendix on spurious PIT values: fit P ≈ Φ((Z − μ) / σ), where Z is the loss in units of VaR.
import betainc from '@stdlib/math-base-special-betainc';
import jStat from 'jstat';
import { normalCdf, normalDensity, normalQuantile } from '../numerics/distributions.ts';

export interface ScreenFit {
  mu: number;
  sigma: number;
}

export interface ScreenSettings {
  /** The paper's q. */
  tolerance: number;
  /** The smallest residual that can be flagged. 0 gives the paper's rule. */
  floor: number;
}

export const FEWEST_DAYS_TO_FIT = 20;

/** Equation (C.1). NaN where P&L or a positive VaR is lacking. */
export function standardisedLosses(pnl: Float64Array, valueAtRisk: Float64Array, level: number): Float64Array {
  const quantile = normalQuantile(level);
  return pnl.map((profit, day) => (valueAtRisk[day] > 0 ? (-quantile * profit) / valueAtRisk[day] : NaN));
}

/** H of equation (C.3). */
export function fittedPit(z: number, { mu, sigma }: ScreenFit): number {
  return normalCdf((z - mu) / sigma);
}

function completeDays(z: Float64Array, pit: Float64Array): number[] {
  const days: number[] = [];
  for (let day = 0; day < pit.length; day++) if (Number.isFinite(z[day] + pit[day])) days.push(day);
  return days;
}

/** Least squares by Gauss-Newton with step halving. Null where the days do not determine a rising curve. */
export function fitScreen(z: Float64Array, pit: Float64Array): ScreenFit | null {
  const days = completeDays(z, pit);
  if (days.length < FEWEST_DAYS_TO_FIT) return null;
  const misfit = (fit: ScreenFit): number =>
    fit.sigma > 0 ? days.reduce((sum, day) => sum + (pit[day] - fittedPit(z[day], fit)) ** 2, 0) : Infinity;
  // Starting from the data's own scale keeps the fit alive when P&L and VaR are in different units.
  const sizes = Float64Array.from(days, (day) => Math.abs(z[day])).sort();
  let fit = { mu: 0, sigma: sizes[Math.floor(0.68 * sizes.length)] || 1 };
  let least = misfit(fit);
  for (let iteration = 0; iteration < 200; iteration++) {
    let [mm, ms, ss, mr, sr] = [0, 0, 0, 0, 0];
    for (const day of days) {
      const x = (z[day] - fit.mu) / fit.sigma;
      const byMu = -normalDensity(x) / fit.sigma;
      const residual = pit[day] - normalCdf(x);
      mm += byMu * byMu;
      ms += byMu * byMu * x;
      ss += byMu * byMu * x * x;
      mr += byMu * residual;
      sr += byMu * x * residual;
    }
    const determinant = mm * ss - ms * ms;
    if (!(determinant > 1e-12 * mm * ss)) return null;
    const [muStep, sigmaStep] = [(ss * mr - ms * sr) / determinant, (mm * sr - ms * mr) / determinant];
    if (Math.hypot(muStep, sigmaStep) < 1e-10 * fit.sigma) return fit;
    for (let length = 1; ; length /= 2) {
      if (length < 1e-6) return fit;
      const next = { mu: fit.mu + length * muStep, sigma: fit.sigma + length * sigmaStep };
      const reached = misfit(next);
      if (reached > least * (1 + 1e-13)) continue;
      [fit, least] = [next, reached];
      break;
    }
  }
  return null;
}

/** One tail of the symmetric beta distribution on (−1, 1) that has this variance. */
function residualTail(residual: number, variance: number): number {
  const tau = 1 / variance - 1;
  if (tau <= 0) return 0.5;
  // The distribution is then normal to rounding, and the incomplete beta function is slow.
  if (tau > 1e8) return normalCdf(-Math.abs(residual) / Math.sqrt(variance));
  return betainc((1 - Math.abs(residual)) / 2, tau / 2, tau / 2);
}

/** The days flagged in either of the paper's two rounds, ascending. */
export function spuriousDays(z: Float64Array, pit: Float64Array, fit: ScreenFit, settings: ScreenSettings): number[] {
  const residuals = completeDays(z, pit).map((day) => ({ day, value: pit[day] - fittedPit(z[day], fit) }));
  const flagged = new Set<number>();
  for (let round = 0; round < 2; round++) {
    const kept = residuals.filter(({ day }) => !flagged.has(day)).map(({ value }) => value);
    const variance = jStat.variance(kept, true);
    for (const { day, value } of residuals) {
      if (Math.abs(value) >= settings.floor && residualTail(value, variance) < settings.tolerance / 2) flagged.add(day);
    }
  }
  return [...flagged].sort((a, b) => a - b);
}
