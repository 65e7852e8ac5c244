import type { DataVersion, RunComment, SignOff, Workspace } from '../../workspace/index.ts';
import { periodOf, type RunInputs, type Period } from '../../analysis/inputs.ts';
import { viewRun, type RunView } from './run-view.ts';
import type { Explanation } from '../exceptions/causes.ts';
import { inputsOf } from './run-inputs.ts';
import { explanationsOf } from '../exceptions/exceptions.ts';

/** All that the archive holds on one run. */
export interface RunRecord {
  run: RunView;
  inputs: RunInputs;
  /** The days that it tested. */
  period: Period;
  version: DataVersion;
  /** By day. */
  explanations: Map<string, Explanation>;
  comments: RunComment[];
  signOffs: SignOff[];
}

export function loadRun(workspace: Workspace, id: number): RunRecord {
  const run = viewRun(workspace, id);
  const inputs = inputsOf(run, workspace.versions.series(run.dataVersionId));
  return {
    run,
    inputs,
    period: periodOf(inputs),
    version: workspace.versions.get(run.dataVersionId),
    explanations: explanationsOf(workspace, run.portfolioId),
    comments: workspace.reviews.comments(id),
    signOffs: workspace.reviews.signOffs(id),
  };
}
