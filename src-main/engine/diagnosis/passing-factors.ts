// Would any factor on VaR have made the tests of level, shape and depth pass? If none would, the tail itself is wrong.
import { quadraticForm } from '../numerics/cholesky.ts';
import { normalCdf, normalQuantile } from '../numerics/distributions.ts';
import { buildKernel, transform } from '../spectral/kernel.ts';
import { meanAbove, momentsOf } from '../spectral/moments.ts';
import { PAPER_WINDOWS } from '../spectral/named-tests.ts';
import type { ZTest } from '../spectral/test-definition.ts';
import { criticalScores, LEVEL_AND_TAIL_TESTS } from './critical-scores.ts';

const FACTORS = Array.from({ length: 121 }, (_, step) => 1.02 ** (step - 60));
/** No test weighs a PIT below the wide window. */
const LOWEST_PROBIT = normalQuantile(PAPER_WINDOWS.wide[0]) - 1e-9;

/** Scores a sample of `days` from its PIT values in the tail, which are in descending order. */
function scorerOf(test: ZTest, days: number): (tail: number[]) => number {
  const kernels = test.kernels.map((spec) => buildKernel(spec, test.window));
  const { means, deviations, factored } = momentsOf(kernels);
  return (tail) => {
    const z = kernels.map((kernel, i) => {
      const ofOne = test.pitOfOne ? meanAbove(kernel, tail.find((pit) => pit < 1) ?? 0) : transform(kernel, 1);
      const total = tail.reduce((sum, pit) => sum + (pit < 1 ? transform(kernel, pit) : ofOne), 0);
      return (total - days * means[i]) / (deviations[i] * Math.sqrt(days));
    });
    return test.alternative === 'understates' ? z[0] : quadraticForm(factored, z.length, Float64Array.from(z));
  };
}

/** The file's own pairs of ratio and PIT, each in ascending order. */
interface Curve {
  ratios: Float64Array;
  probits: Float64Array;
}

/** The PIT values in the tail that the model would have given to the ascending `corrected` ratios over `factor`. */
function correctedTail({ ratios, probits }: Curve, corrected: Float64Array, factor: number): number[] {
  const tail: number[] = [];
  let below = ratios.length - 1;
  for (let day = corrected.length - 1; day >= 0; day--) {
    const ratio = corrected[day] / factor;
    while (below >= 0 && ratios[below] > ratio) below--;
    let probit = probits[Math.max(0, below)];
    if (ratio > ratios[ratios.length - 1]) probit = Infinity;
    else if (below >= 0 && ratio > ratios[below]) {
      probit += ((probits[below + 1] - probit) * (ratio - ratios[below])) / (ratios[below + 1] - ratios[below]);
    }
    if (probit < LOWEST_PROBIT) break;
    tail.push(normalCdf(probit));
  }
  return tail;
}

export interface PairedDays {
  ratios: Float64Array;
  pit: Float64Array;
  /** The ratios with a change and a slow reaction taken out. */
  corrected: Float64Array;
}

/** In ascending order. Null where no PIT lies strictly between 0 and 1, so that there is no curve to read. */
export function passingFactors({ ratios, pit, corrected }: PairedDays): number[] | null {
  const isInside = (_: number, day: number): boolean => pit[day] > 0 && pit[day] < 1;
  const curve = { ratios: ratios.filter(isInside).sort(), probits: pit.filter(isInside).sort().map(normalQuantile) };
  if (curve.ratios.length === 0) return null;
  const critical = criticalScores(pit.length);
  const scorers = LEVEL_AND_TAIL_TESTS.map((test) => scorerOf(test, pit.length));
  const ordered = corrected.toSorted();
  return FACTORS.filter((factor) => {
    const tail = correctedTail(curve, ordered, factor);
    return scorers.every((score, test) => score(tail) <= critical[test]);
  });
}
