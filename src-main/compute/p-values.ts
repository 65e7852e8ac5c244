import { closedUp } from '../engine/simulation/checkpoint.ts';
import { stepDown } from '../engine/simulation/min-p.ts';
import { countReachingAmong, simulatedPValue, type SimulatedPValue } from '../engine/simulation/null-distribution.ts';
import type { Experiment } from '../engine/simulation/simulator.ts';
import { lesserSampling, looksOf, type Look, type Sampling } from '../engine/simulation/stopping.ts';
import type { PValues } from '../analysis/verdict/judge.ts';
import { MOST_SAMPLES_AT_CHECKPOINT } from './checkpoints.ts';
import type { NullSamples, NullStore } from './null-samples.ts';
import { share, type Control } from '../control.ts';

type Found = (SimulatedPValue | null)[];
type Simulated = Omit<PValues, 'power'>;

/** A member's own p-value may rest on other samples than its adjusted one, which must not then seem the smaller. */
function atLeast(adjusted: SimulatedPValue | null, own: SimulatedPValue | null): SimulatedPValue | null {
  return adjusted && own && own.value > adjusted.value ? own : adjusted;
}

/**
 * Each test's p-value, and the family's adjusted ones. Every test stops at its own look, and the verdict at its own,
 * which is what keeps each valid. `scores` are the observed ones, and NaN is a test that is undefined.
 */
async function sequentialPValues(
  scores: number[],
  family: number[],
  samples: NullSamples,
  looks: Look[],
  control: Control,
): Promise<Simulated> {
  const reaching = scores.map((score): number | null => (Number.isNaN(score) ? null : 0));
  const reachingOf = (test: number): number => reaching[test] ?? 0;
  const simulated: Found = scores.map(() => null);
  let open = [...scores.keys()].filter((test) => reaching[test] !== null);
  let adjusted: Found = family.map(() => null);
  let verdictIsOpen = family.some((test) => open.includes(test));
  const most = looks[looks.length - 1].samples;
  for (const [index, { samples: drawn, stopAbove }] of looks.entries()) {
    const tests = [...new Set(verdictIsOpen ? [...open, ...family] : open)];
    if (tests.length === 0) break;
    const progress = share(control, (looks[index - 1]?.samples ?? 0) / most, drawn / most);
    const nullScores = await samples.scores(index, tests, progress);
    for (const test of tests.filter((test) => reaching[test] !== null)) {
      reaching[test] = reachingOf(test) + countReachingAmong(nullScores[test], scores[test]);
    }
    for (const test of open) simulated[test] = simulatedPValue(reachingOf(test), drawn);
    const goesOn = (pValue: SimulatedPValue | null): boolean => pValue !== null && pValue.value <= stopAbove;
    open = open.filter((test) => goesOn(simulated[test]));
    const counts = family.map((test) => reaching[test]);
    // The verdict's p-value is at most Bonferroni's. Where even that goes on, this look's ranks are not needed.
    const bonferroni = (family.length * (1 + Math.min(...counts.map((count) => count ?? Infinity)))) / (1 + drawn);
    if (verdictIsOpen && bonferroni > stopAbove) {
      adjusted = stepDown(counts, await samples.ranks(index, control.signal));
      verdictIsOpen = adjusted.some(goesOn);
    }
  }
  return { simulated, adjusted: adjusted.map((pValue, member) => atLeast(pValue, simulated[family[member]])) };
}

/** A desk's scores, and the null experiment that they are judged by. */
export interface Observed {
  experiment: Experiment;
  scores: number[];
  family: number[];
}

/** Every test gets as many samples as it needs, of the desk's own length and gaps. */
export function ownPValues(
  nulls: NullStore,
  { experiment, scores, family }: Observed,
  sampling: Sampling,
  control: Control,
  fromCheckpoint = false,
): Promise<Simulated> {
  const looks = looksOf(sampling);
  const design = { experiment, ends: looks.map(({ samples }) => samples), family, fromCheckpoint };
  return nulls.use(design, (samples) => sequentialPValues(scores, family, samples, looks, control));
}

/** About a quarter of a second's work for the default grid. More is spread over the threads. */
const MOST_VALUES_IN_ONE_TASK = 30_000_000;

/** Other desks hardly ever have the same gaps, so those samples are not worth sending back and keeping. */
async function gridPValues(nulls: NullStore, grid: Observed, sampling: Sampling, control: Control): Promise<Found> {
  const { days, untested, moves } = grid.experiment.layout;
  const isOwn = untested.length > 0 || moves !== undefined;
  return isOwn && days * sampling.samples <= MOST_VALUES_IN_ONE_TASK
    ? nulls.pool.run('lonePValues', [grid.experiment, grid.scores, looksOf(sampling)], control.signal)
    : (await ownPValues(nulls, grid, sampling, control)).simulated;
}

/** The verdict's tests share their draws with desks of other lengths and gaps, and the rest get fewer of their own. */
export async function sharedPValues(
  nulls: NullStore,
  { experiment, scores, family }: Observed,
  sampling: Sampling,
  control: Control,
): Promise<Simulated> {
  const others = [...scores.keys()].filter((test) => !family.includes(test));
  const part = (tests: number[]): Observed => ({
    experiment: { ...experiment, tests: tests.map((test) => experiment.tests[test]) },
    scores: tests.map((test) => scores[test]),
    family: tests === family ? [...family.keys()] : [],
  });
  const verdict = part(family);
  const closed =
    sampling.samples <= MOST_SAMPLES_AT_CHECKPOINT && closedUp(verdict.experiment.tests, experiment.layout);
  if (closed) verdict.experiment.layout = closed;
  const ofOthers = await gridPValues(nulls, part(others), lesserSampling(sampling), share(control, 0, 0.2));
  const ofFamily = await ownPValues(nulls, verdict, sampling, share(control, 0.2, 1), Boolean(closed));
  const simulated = scores.map((_, test) =>
    family.includes(test) ? ofFamily.simulated[family.indexOf(test)] : ofOthers[others.indexOf(test)],
  );
  return { simulated, adjusted: ofFamily.adjusted };
}
