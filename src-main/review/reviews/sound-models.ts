import type { RunSummary } from '../../workspace/index.ts';
import type { ReviewedModel } from './review-view.ts';

function isSound({ outcome, borderline, zone, severeLosses }: RunSummary): boolean {
  return outcome === 'not-rejected' && !borderline && (zone ?? 'green') === 'green' && !severeLosses;
}

/**
 * Whether a model can be found fit together with others. Its result must be sound and reliable, and nothing that the
 * validator or the review before has said of it may disagree.
 */
export function canBeConfirmed({ run, runBefore, opinion, outdatedOpinion, opinionBefore }: ReviewedModel): boolean {
  if (!run || opinion || run.stale || run.doubts.length > 0 || !isSound(run.summary)) return false;
  const wasFit = [outdatedOpinion, opinionBefore].every((given) => !given || given.opinion === 'fit');
  return wasFit && (!runBefore || isSound(runBefore.summary));
}
