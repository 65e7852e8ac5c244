import type { ReviewedModel } from '../../review/reviews/review-view.ts';
import { viewRun } from '../../review/runs/run-view.ts';
import type { RunSummary, Workspace } from '../../workspace/index.ts';
import { needsAttention } from '../advice/what-to-do.ts';

export const SOUND_REASON = 'The tests do not reject the model, and none of their results calls for action.';

function passes({ outcome, zone }: RunSummary): boolean {
  return outcome === 'not-rejected' && (zone ?? 'green') === 'green';
}

/**
 * Whether a model can be found fit together with others. Nothing in its run may need attention, and nothing that the
 * validator or the review before has said of it may disagree.
 */
export function canBeConfirmed(workspace: Workspace, model: ReviewedModel): boolean {
  const { run, runBefore, opinion, outdatedOpinion, opinionBefore } = model;
  if (!run || opinion || !passes(run.summary) || (runBefore && !passes(runBefore.summary))) return false;
  const wasFit = [outdatedOpinion, opinionBefore].every((given) => !given || given.opinion === 'fit');
  return wasFit && !needsAttention({ run: viewRun(workspace, run.id) });
}
