// Spreads an experiment's samples over the pool. A sample depends on its number alone, so the split changes nothing.
import { free } from '../engine/numerics/free.ts';
import { verdictAllowance } from '../engine/simulation/min-p.ts';
import { allowedReaching, criticalScore } from '../engine/simulation/null-distribution.ts';
import type { Experiment, Thresholds } from '../engine/simulation/simulator.ts';
import { share, type Control } from '../control.ts';
import type { Pool } from './pool.ts';
import type { NamedExperiment } from './tasks.ts';

export interface NullDistribution {
  /** By test, ascending. */
  scores: Float64Array[];
  /** By member of the family. */
  ranks: Int32Array[];
}

const VALUES_IN_PIECE = 3_000_000;
const MOST_SAMPLES_IN_PIECE = 4096;
let experiments = 0;

export function inPieces(
  pool: Pool,
  experiment: Experiment,
  [first, end]: [number, number],
  control: Control,
  step: (named: NamedExperiment, from: number, to: number) => Promise<void>,
): Promise<void> {
  const named = { id: ++experiments, experiment };
  const size = Math.min(MOST_SAMPLES_IN_PIECE, 16 * Math.ceil(VALUES_IN_PIECE / experiment.layout.days / 16));
  return pool.each(Math.ceil((end - first) / size), control, (piece) =>
    step(named, first + piece * size, Math.min(end, first + (piece + 1) * size)),
  );
}

/** By test, the scores of samples first..end. */
export async function recordScores(
  pool: Pool,
  experiment: Experiment,
  first: number,
  end: number,
  control: Control,
): Promise<Float64Array[]> {
  const scores = experiment.tests.map(() => new Float64Array(end - first));
  await inPieces(pool, experiment, [first, end], control, async (named, from, to) => {
    const [table, length] = [await pool.run('record', [named, from, to], control.signal), to - from];
    scores.forEach((column, test) => column.set(table.subarray(test * length, (test + 1) * length), from - first));
    free(table);
  });
  return scores;
}

/** `family` holds positions in the experiment's tests. */
export async function simulateNull(
  pool: Pool,
  experiment: Experiment,
  samples: number,
  family: number[],
  control: Control,
): Promise<NullDistribution> {
  const scores = await recordScores(pool, experiment, 0, samples, share(control, 0, 0.7));
  const ranks: Int32Array[] = [];
  await pool.each(scores.length, share(control, 0.7, 1), async (test) => {
    const sorted = await pool.run('sort', [scores[test], family.includes(test)], control.signal);
    scores[test] = sorted.scores;
    if (sorted.ranks) ranks[family.indexOf(test)] = sorted.ranks;
  });
  return { scores, ranks };
}

export function simulatedThresholds(
  { scores, ranks }: NullDistribution,
  family: number[],
  significance: number,
): Thresholds {
  const verdictAllows = family.length > 0 ? verdictAllowance(ranks, significance) : -1;
  return {
    tests: Float64Array.from(scores, (sorted) => criticalScore(sorted, allowedReaching(sorted.length, significance))),
    verdict: Float64Array.from(scores, (sorted, test) =>
      criticalScore(sorted, family.includes(test) ? verdictAllows : -1),
    ),
  };
}

/** The share of samples rejected by each test, and last by the verdict. */
export async function rejectionRates(
  pool: Pool,
  experiment: Experiment,
  samples: number,
  thresholds: Thresholds,
  control: Control,
): Promise<number[]> {
  const totals = new Array<number>(experiment.tests.length + 1).fill(0);
  await inPieces(pool, experiment, [0, samples], control, async (named, from, to) => {
    const counts = await pool.run('countRejections', [named, from, to, thresholds], control.signal);
    counts.forEach((count, test) => (totals[test] += count));
  });
  return totals.map((total) => total / samples);
}
