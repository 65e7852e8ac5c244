import type { Review, ReviewIssue, Workspace } from '../../workspace/index.ts';
import { actionsOn } from '../actions/actions-on.ts';
import { explanationsOf } from '../exceptions/exceptions.ts';
import { hashOf, signedHashOf, viewReview } from './review-view.ts';

export interface NextIssue extends ReviewIssue {
  /** When the issue that it corrects was first made. Null for the first. */
  replacesIssueOf: string | null;
}

/** Of all that a validator can change in a review's files. */
function contentsHashOf(workspace: Workspace, review: Review): string {
  const { models, signed } = viewReview(workspace, review.id);
  const ids = models.map(({ portfolio }) => portfolio.id);
  return hashOf([
    signedHashOf(workspace, review),
    [signed.preparer?.name, signed.reviewer?.name],
    models
      .toSorted((a, b) => a.portfolio.id - b.portfolio.id)
      .map(
        ({ portfolio, run }) =>
          run && [
            portfolio.name,
            run.doubts,
            [...explanationsOf(workspace, portfolio.id)],
            workspace.reviews.comments(run.id),
            workspace.reviews.signOffs(run.id),
          ],
      )
      .filter(Boolean),
    actionsOn(workspace, ids).map(({ id, changedAt, attached }) => [id, changedAt, attached]),
  ]);
}

/** The issue that a file of the review would belong to now. While nothing changes, further files join the last one. */
export function nextIssue(workspace: Workspace, review: Review): NextIssue {
  return workspace.snapshot(() => {
    const contentsHash = contentsHashOf(workspace, review);
    const issued = workspace.reports.ofReview(review.id);
    const last = issued.at(-1)?.issue;
    const reissue = last ? last.reissue + Number(last.contentsHash !== contentsHash) : 0;
    const replacesIssueOf = issued.find(({ issue }) => issue?.reissue === reissue - 1)?.at ?? null;
    return { reviewId: review.id, reissue, contentsHash, replacesIssueOf };
  });
}
