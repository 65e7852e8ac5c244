// A review as it stands: each model with its run and opinion, beside those of the review before.
import type { Opinion, Portfolio, Review, RunListing, Signed, Workspace } from '../../workspace/index.ts';
import { sameInstitution } from '../../workspace/institution-key.ts';
import { rankByHarm } from '../book/harm.ts';
import { withStatus, type ListedRun } from '../runs/run-view.ts';
import { sha256 } from '../../workspace/ledger/hash.ts';

export interface ReviewedModel {
  portfolio: Portfolio;
  /** Null until it has been run with the review's policy and period. */
  run: ListedRun | null;
  /** The one that holds for that run. */
  opinion: Opinion | null;
  /** Given in this review, on a result that another has since replaced. */
  outdatedOpinion: Opinion | null;
  runBefore: ListedRun | null;
  opinionBefore: Opinion | null;
}

export interface ReviewView {
  review: Review;
  before: Review | null;
  /** It is its institution's latest. */
  isOpen: boolean;
  /** Worst first. */
  models: ReviewedModel[];
  signed: Signed;
}

export function hashOf(contents: unknown): string {
  return sha256(JSON.stringify(contents));
}

/** Of all that a signature vouches for. Running again to the same result changes nothing in it. */
export function signedHashOf(workspace: Workspace, review: Review): string {
  const models = [...workspace.reviews.runIds(review.id)].map(([portfolioId, runId]) => {
    const given = workspace.opinions.on(review.id, portfolioId);
    const { resultHash } = workspace.runs.listing(runId);
    return [portfolioId, resultHash, given && [given.opinion, given.reasons, given.resultHash]];
  });
  return hashOf([review.opening, models]);
}

export function signaturesOf(workspace: Workspace, review: Review): Signed {
  return workspace.signatures.of(review.id, signedHashOf(workspace, review));
}

/** The opinion that holds for a run. An exploration has none, and nor has a result that came after the opinion. */
export function opinionOn(workspace: Workspace, runId: number): Opinion | null {
  const { reviewId, portfolioId, resultHash } = workspace.runs.listing(runId);
  const opinion = reviewId === null ? null : workspace.opinions.on(reviewId, portfolioId);
  return opinion?.resultHash === resultHash ? opinion : null;
}

/** What a review told its readers: by portfolio, the run in its last issued report, or else its latest. */
function reportedRunIds(workspace: Workspace, review: Review): Map<number, number> {
  const runIds = workspace.reviews.runIds(review.id);
  for (const { runs } of workspace.reports.ofReview(review.id)) {
    for (const { portfolioId, runId } of runs) runIds.set(portfolioId, runId);
  }
  return runIds;
}

/** By portfolio. Empty in an institution's first review. */
export function runIdsBefore(workspace: Workspace, review: Review): Map<number, number> {
  const before = workspace.reviews.before(review);
  return before ? reportedRunIds(workspace, before) : new Map();
}

/** A desk whose data begin after the last day is for a later review. */
export function hasDaysIn(workspace: Workspace, { lastDay }: Review, portfolioId: number): boolean {
  const { firstDay } = workspace.versions.latest(portfolioId);
  return !/^\d/.test(firstDay) || firstDay <= lastDay;
}

export function viewReview(workspace: Workspace, id: number): ReviewView {
  return workspace.snapshot(() => {
    const { reviews, opinions } = workspace;
    const review = reviews.get(id);
    const [before, isOpen] = [reviews.before(review), reviews.after(review) === null];
    const [runIds, earlierIds] = [reviews.runIds(id), runIdsBefore(workspace, review)];
    const listed = (runId?: number): ListedRun | null =>
      runId ? withStatus(workspace, workspace.runs.listing(runId)) : null;
    const portfolioIds = isOpen
      ? reviews.portfolioIds(review.institution).filter((one) => hasDaysIn(workspace, review, one))
      : [...runIds.keys()];
    const models = portfolioIds.map((portfolioId): ReviewedModel => {
      const [run, given] = [listed(runIds.get(portfolioId)), opinions.on(id, portfolioId)];
      const holds = given?.resultHash === run?.resultHash;
      return {
        portfolio: workspace.portfolios.get(portfolioId),
        run,
        opinion: holds ? given : null,
        outdatedOpinion: holds ? null : given,
        runBefore: listed(earlierIds.get(portfolioId)),
        opinionBefore: before && opinions.on(before.id, portfolioId),
      };
    });
    return {
      review,
      before,
      isOpen,
      models: rankByHarm(models, ({ run }) => run),
      signed: signaturesOf(workspace, review),
    };
  });
}

type OfReview = Pick<RunListing, 'id' | 'portfolioId' | 'institution' | 'reviewId' | 'exploration' | 'resultHash'>;

/**
 * The review on which these runs report: the latest that any of them belongs to. Null if they are of several
 * institutions, or if one is an exploration or a result that the review has since replaced.
 */
export function reviewOfRuns(workspace: Workspace, runs: OfReview[]): Review | null {
  const id = Math.max(0, ...runs.map(({ reviewId }) => reviewId ?? 0));
  if (id === 0) return null;
  const [review, runIds] = [workspace.reviews.get(id), workspace.reviews.runIds(id)];
  const fits = (run: OfReview): boolean => {
    if (run.exploration || !sameInstitution(run.institution, review.institution)) return false;
    const ownId = runIds.get(run.portfolioId) ?? run.id;
    return ownId === run.id || workspace.runs.listing(ownId).resultHash === run.resultHash;
  };
  return runs.every(fits) ? review : null;
}
