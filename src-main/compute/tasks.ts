// Everything that runs on a worker thread. Arguments and results are structured clones, or for tables of scores moved.
import type { MessagePort } from 'node:worker_threads';
import { sortNullScores } from '../engine/simulation/null-distribution.ts';
import { Simulator, type Experiment, type Thresholds } from '../engine/simulation/simulator.ts';
import type { ImportChoices, Reading, SourceFile } from '../import/index.ts';
import { examine } from '../analysis/verdict/examine.ts';
import { conclude } from '../analysis/verdict/judge.ts';
import { measure } from '../analysis/measures/regulatory.ts';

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

export interface SortedScores {
  scores: Float64Array;
  ranks: Int32Array | null;
}

export const TASKS = {
  start(): void {},
  examine,
  conclude,
  measure,
  async read(file: SourceFile, choices: ImportChoices, progress: MessagePort): Promise<Reading> {
    // The file formats' libraries would add to every thread's memory and to its time to start.
    const { readSource } = await import('../import/index.ts');
    return readSource(file, choices, (fraction) => progress.postMessage(fraction));
  },
  record(named: NamedExperiment, from: number, to: number): Float64Array {
    return simulatorFor(named).record(from, to);
  },
  countRejections(named: NamedExperiment, from: number, to: number, thresholds: Thresholds): Int32Array {
    return simulatorFor(named).countRejections(from, to, thresholds);
  },
  sort(scores: Float64Array, ranked: boolean): SortedScores {
    const ranks = ranked ? new Int32Array(scores.length) : null;
    sortNullScores(scores, ranks);
    return { scores, ranks };
  },
  /** Of one test's scores, given in parts. */
  rank(parts: Float64Array[]): Int32Array {
    const scores = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
    let filled = 0;
    for (const part of parts) {
      scores.set(part, filled);
      filled += part.length;
    }
    const ranks = new Int32Array(scores.length);
    sortNullScores(scores, ranks);
    return ranks;
  },
};

export type Tasks = typeof TASKS;
