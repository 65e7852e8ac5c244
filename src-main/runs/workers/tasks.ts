// Everything that runs on a worker thread. Arguments and results are structured clones.
import type { MessagePort } from 'node:worker_threads';
import { lagEvidence } from '../../engine/spectral/lag-evidence.ts';
import { sortNullScores } from '../../engine/simulation/null-distribution.ts';
import { Simulator, type Experiment, type Thresholds } from '../../engine/simulation/simulator.ts';
import type { ImportChoices, Reading, SourceFile } from '../../import/index.ts';
import { examine } from '../verdict/examine.ts';
import { regulatoryMeasures } from '../measures/regulatory.ts';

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
  measure: regulatoryMeasures,
  lagEvidence,
  async read(file: SourceFile, choices: ImportChoices, progress: MessagePort): Promise<Reading> {
    // The file formats' libraries would add to every thread's memory and to its time to start.
    const { readSource } = await import('../../import/index.ts');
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
};

export type Tasks = typeof TASKS;
