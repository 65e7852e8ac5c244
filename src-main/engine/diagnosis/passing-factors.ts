// Would any factor on VaR have made the tests of level, shape and depth pass? If none would, the tail itself is wrong.
import { LRUCache } from 'lru-cache';
import { quadraticForm } from '../numerics/cholesky.ts';
import { normalCdf, normalQuantile } from '../numerics/distributions.ts';
import { verdictAllowance } from '../simulation/min-p.ts';
import { criticalScore, sortNullScores, tieThreshold } from '../simulation/null-distribution.ts';
import { STREAM } from '../simulation/random.ts';
import { Simulator } from '../simulation/simulator.ts';
import { CORRECT_MODEL, type Resolution } from '../simulation/true-model.ts';
import { buildKernel, transform } from '../spectral/kernel.ts';
import { completeLayout } from '../spectral/layout.ts';
import { meanAbove, momentsOf } from '../spectral/moments.ts';
import { depthTest, NAMED_TESTS, PAPER_WINDOWS } from '../spectral/named-tests.ts';
import type { ZTest } from '../spectral/test-definition.ts';

const { narrow, wide } = PAPER_WINDOWS;
const TESTS = [
  NAMED_TESTS.ZU(wide, 0.99),
  NAMED_TESTS.ZU(narrow, 0.99),
  NAMED_TESTS.PNS(wide, 0.99),
  depthTest(),
] as ZTest[];
const FACTORS = Array.from({ length: 121 }, (_, step) => 1.02 ** (step - 60));
/** No test weighs a PIT below the wide window. */
const LOWEST_PROBIT = normalQuantile(wide[0]) - 1e-9;

const NULL_SAMPLES = 4095;
/** Critical scores move slowly with the days, so lengths within a tenth share them, and so do all long ones. */
const LENGTH_STEP = 1.1;
const LONGEST_NULL = 3000;
const knownCriticalScores = new LRUCache<string, number[]>({ max: 200 });

/** By test, the score beyond which the four together reject. They depend on the arguments alone. */
function criticalScores(exactDays: number, resolution: Resolution, significance: number): number[] {
  const steps = Math.round(Math.log(Math.min(exactDays, LONGEST_NULL) / 750) / Math.log(LENGTH_STEP));
  const layout = completeLayout(Math.round(750 * LENGTH_STEP ** steps));
  const key = JSON.stringify([layout.days, resolution, significance]);
  const known = knownCriticalScores.get(key);
  if (known) return known;
  const experiment = { tests: TESTS, layout, resolution, model: CORRECT_MODEL, seed: 1, stream: STREAM.null };
  const table = new Simulator(experiment).record(0, NULL_SAMPLES);
  const scores = TESTS.map((_, test) => table.slice(test * NULL_SAMPLES, (test + 1) * NULL_SAMPLES));
  const ranks = scores.map(() => new Int32Array(NULL_SAMPLES));
  scores.forEach((column, test) => sortNullScores(column, ranks[test]));
  const allowed = Math.max(0, verdictAllowance(ranks, significance));
  const critical = scores.map((sorted) => criticalScore(sorted, allowed));
  knownCriticalScores.set(key, critical);
  return critical;
}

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
export function passingFactors(
  { ratios, pit, corrected }: PairedDays,
  resolution: Resolution,
  significance: number,
): number[] | null {
  const isInside = (_: number, day: number): boolean => pit[day] > 0 && pit[day] < 1;
  const curve = { ratios: ratios.filter(isInside).sort(), probits: pit.filter(isInside).sort().map(normalQuantile) };
  if (curve.ratios.length === 0) return null;
  const critical = criticalScores(pit.length, resolution, significance);
  const scorers = TESTS.map((test) => scorerOf(test, pit.length));
  const ordered = corrected.toSorted();
  return FACTORS.filter((factor) => {
    const tail = correctedTail(curve, ordered, factor);
    return scorers.every((score, test) => tieThreshold(score(tail)) <= critical[test]);
  });
}
