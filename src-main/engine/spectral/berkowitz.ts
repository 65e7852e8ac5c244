import { normalCdf, normalDensity } from '../numerics/distributions.ts';

/** All that the censored normal likelihood needs of a sample. Edges and sums are of probits, Φ⁻¹(P). */
export interface CensoredSample {
  lowerEdge: number;
  upperEdge: number;
  below: number;
  above: number;
  inside: number;
  sum: number;
  sumOfSquares: number;
}

// In Olsen's parameters, shift = μ / σ and precision = 1 / σ, the log-likelihood is concave.
function logLikelihood(sample: CensoredSample, shift: number, precision: number): number {
  const { lowerEdge, upperEdge, below, above, inside, sum, sumOfSquares } = sample;
  const squares = precision * precision * sumOfSquares - 2 * shift * precision * sum + inside * shift * shift;
  return (
    (below > 0 ? below * Math.log(normalCdf(precision * lowerEdge - shift)) : 0) +
    (above > 0 ? above * Math.log(normalCdf(shift - precision * upperEdge)) : 0) +
    inside * Math.log(precision) -
    squares / 2
  );
}

/** With nothing inside the window, or all mass at one point of it, σ can run to infinity or to 0. */
function hasMaximum({ lowerEdge, below, above, inside, sum, sumOfSquares }: CensoredSample): boolean {
  if (inside === 0) return false;
  const mean = sum / inside;
  const onePoint = sumOfSquares / inside - mean * mean < 1e-12;
  return !onePoint || above > 0 || (below > 0 && mean - lowerEdge > 1e-9);
}

/** The LRB statistic by Newton's method, or NaN where the likelihood has no maximum. */
export function berkowitzStatistic(sample: CensoredSample): number {
  if (!hasMaximum(sample)) return NaN;
  const { inside, sum, sumOfSquares } = sample;
  const atNull = logLikelihood(sample, 0, 1);
  let shift = 0;
  let precision = 1;
  let best = atNull;
  for (let iteration = 0; iteration < 200; iteration++) {
    let byShift = precision * sum - inside * shift;
    let byPrecision = inside / precision - precision * sumOfSquares + shift * sum;
    let shiftCurvature = inside;
    let crossCurvature = -sum;
    let precisionCurvature = inside / precision ** 2 + sumOfSquares;
    for (let side = -1; side <= 1; side += 2) {
      const count = side < 0 ? sample.below : sample.above;
      if (count === 0) continue;
      const edge = side < 0 ? sample.lowerEdge : sample.upperEdge;
      const x = side * (shift - precision * edge);
      const mills = normalDensity(x) / normalCdf(x);
      const curvature = count * mills * (x + mills);
      byShift += side * count * mills;
      byPrecision -= side * count * mills * edge;
      shiftCurvature += curvature;
      crossCurvature -= curvature * edge;
      precisionCurvature += curvature * edge * edge;
    }
    const determinant = shiftCurvature * precisionCurvature - crossCurvature ** 2;
    const shiftStep = (precisionCurvature * byShift - crossCurvature * byPrecision) / determinant;
    const precisionStep = (shiftCurvature * byPrecision - crossCurvature * byShift) / determinant;
    const expectedGain = (shiftStep * byShift + precisionStep * byPrecision) / 2;
    if (expectedGain < 1e-9) return 2 * (best + expectedGain - atNull);

    let length = 1;
    let reached = logLikelihood(sample, shift + shiftStep, precision + precisionStep);
    while (!(reached > best)) {
      length /= 2;
      // The gain that is left is below the rounding of the likelihood itself.
      if (length < 1e-12) return 2 * (best - atNull);
      reached = logLikelihood(sample, shift + length * shiftStep, precision + length * precisionStep);
    }
    shift += length * shiftStep;
    precision += length * precisionStep;
    best = reached;
  }
  return NaN;
}
