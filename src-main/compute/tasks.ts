// Everything that runs on a worker thread.
import type { MessagePort, Transferable } from 'node:worker_threads';
import { free } from '../engine/numerics/free.ts';
import { drawCheckpoint, scoresFromCheckpoint } from '../engine/simulation/checkpoint.ts';
import { lonePValues } from '../engine/simulation/lone-p-values.ts';
import { sortScores } from '../engine/simulation/null-distribution.ts';
import { ranksOf } from '../engine/simulation/ranks.ts';
import { Simulator, type Experiment, type Thresholds } from '../engine/simulation/simulator.ts';
import type { ImportChoices, Reading, SourceFile } from '../import/index.ts';

/** Arguments and results are copied between threads, apart from what a task says is moved. The sender loses that. */
export interface Task<Parameters extends unknown[] = unknown[], Result = unknown> {
  run(...parameters: Parameters): Result;
  movesIn?(...parameters: Parameters): Transferable[];
  movesOut?(result: Awaited<Result>): Transferable[];
}

function task<Parameters extends unknown[], Result>(
  run: (...parameters: Parameters) => Result,
  moves: NoInfer<Omit<Task<Parameters, Result>, 'run'>> = {},
): Task<Parameters, Result> {
  return { run, ...moves };
}

const bufferOf = ({ buffer }: ArrayBufferView): Transferable[] => [buffer as ArrayBuffer];

/** An experiment with a name for it, so that a worker builds its simulator once for all the pieces it is given. */
export interface NamedExperiment {
  id: number;
  experiment: Experiment;
}

let latest: { id: number; simulator: Simulator } | null = null;

function simulatorFor({ id, experiment }: NamedExperiment): Simulator {
  if (latest?.id !== id) latest = { id, simulator: new Simulator(experiment) };
  return latest.simulator;
}

type Analysis = typeof import('./analysis-tasks.ts');

/** The analysis takes longer to load than the simulator, so a thread that only simulates does without it. */
function ofAnalysis<Name extends keyof Analysis>(
  name: Name,
): Task<Parameters<Analysis[Name]>, Promise<ReturnType<Analysis[Name]>>> {
  return task(async (...parameters) => Reflect.apply((await import('./analysis-tasks.ts'))[name], null, parameters));
}

async function read(file: SourceFile, choices: ImportChoices, progress: MessagePort): Promise<Reading> {
  // The file formats' libraries would add to every thread's memory and to its time to start.
  const { readSource } = await import('../import/index.ts');
  return readSource(file, choices, (fraction) => progress.postMessage(fraction));
}

function sort(scores: Float64Array, ranked: boolean): { scores: Float64Array; ranks: Int32Array | null } {
  const ranks = ranked ? ranksOf(scores) : null;
  sortScores(scores);
  return { scores, ranks };
}

/** Of one test's scores, given in parts. */
function rank(parts: Float64Array[]): Int32Array {
  const scores = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    scores.set(part, filled);
    filled += part.length;
  }
  const ranks = ranksOf(scores);
  free(scores);
  return ranks;
}

export const TASKS = {
  start: task((): void => {}),
  examine: ofAnalysis('examine'),
  conclude: ofAnalysis('conclude'),
  measure: ofAnalysis('measure'),
  read: task(read, { movesIn: (_file, _choices, progress) => [progress] }),
  record: task((named: NamedExperiment, from: number, to: number) => simulatorFor(named).record(from, to), {
    movesOut: bufferOf,
  }),
  countRejections: task((named: NamedExperiment, from: number, to: number, thresholds: Thresholds) =>
    simulatorFor(named).countRejections(from, to, thresholds),
  ),
  lonePValues: task(lonePValues),
  drawCheckpoint: task(drawCheckpoint, { movesOut: bufferOf }),
  scoresFromCheckpoint: task(scoresFromCheckpoint, { movesOut: bufferOf }),
  sort: task(sort, { movesIn: bufferOf, movesOut: ({ scores }) => bufferOf(scores) }),
  rank: task(rank, { movesOut: bufferOf }),
};

export type TaskName = keyof typeof TASKS;
export type ParametersOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]['run']>;
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]['run']>>;
