import type { TrueModel } from '../../../src-main/engine/simulation/true-model.ts';
import type { ResultOf } from '../../lib/api.ts';
import type { Configuration } from '../configure/form-model.ts';

export interface Experiment {
  configuration: Configuration;
  model: TrueModel;
  days: number[];
  samples: number;
  pValues: 'simulated' | 'asymptotic';
}

const KEPT_AS = 'lab-experiment';

/** It outlasts a reload. It holds no bank's data, and the browser drops it with the window. */
export function keptExperiment(): Experiment | null {
  return JSON.parse(sessionStorage.getItem(KEPT_AS) ?? 'null') as Experiment | null;
}

export function keepExperiment(experiment: Experiment): void {
  sessionStorage.setItem(KEPT_AS, JSON.stringify(experiment));
}

/** The last results, kept while the validator looks elsewhere: they can take minutes to make. */
class LabResults {
  study = $state.raw<ResultOf<'lab.study'>>();
  reproduction = $state.raw<ResultOf<'lab.reproduce'>>();
  busy = $state(false);
}

export const lab = new LabResults();
