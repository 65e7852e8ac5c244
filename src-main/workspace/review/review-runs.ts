// Which runs are a review's, and which are explorations.
import { isDeepStrictEqual } from 'node:util';
import type { Store } from '../file/store.ts';
import type { Entry } from '../ledger/entry.ts';
import type { RunSummary } from '../run-summary.ts';

/** SQL over `reviews w` and `portfolios p`: the review stands, and is of the portfolio's institution. */
const IS_OF_PORTFOLIO = 'w.cancelled_at IS NULL AND institution_key(w.institution) = institution_key(p.institution)';

const ofItsReview = (column: string): string => `(
  SELECT w.${column} FROM review_runs link JOIN reviews w ON w.id = link.review_id
  WHERE link.run_id = r.id AND ${IS_OF_PORTFOLIO})`;

/** SQL over `runs r` and `portfolios p`: the run's review, or NULL. */
export const REVIEW_OF_RUN = ofItsReview('id');

/** SQL over the same: the run was made after a review had begun, and is no review's. */
export const IS_EXPLORATION = `(${REVIEW_OF_RUN} IS NULL AND EXISTS (
  SELECT 1 FROM reviews w WHERE ${IS_OF_PORTFOLIO} AND w.log_sequence < r.log_sequence))`;

interface Settings {
  name?: string;
  shortfallAtLevel?: boolean;
  period?: { from?: string; to?: string; lastDays?: number };
}

/** A name changes no number, and days without dates can be chosen only by their count. */
function policyOf({ name, shortfallAtLevel = false, period = {}, ...rest }: Settings, isDated: boolean): object {
  return { ...rest, shortfallAtLevel, from: isDated ? period.from : undefined, lastDays: period.lastDays };
}

/** A run on all days has the review's period if none of them lies after the last day. */
function hasPolicyAndPeriod(run: { configuration: string; summary: string }, review: ReviewRow): boolean {
  const [settings, policy] = [run, review].map(({ configuration }) => JSON.parse(configuration) as Settings);
  const { to: lastTested } = JSON.parse(run.summary) as RunSummary;
  const isDated = /^\d/.test(lastTested);
  const end = settings.period?.to;
  const endsWithIt =
    !isDated || (end ? end === review.lastDay || lastTested === review.lastDay : lastTested <= review.lastDay);
  return endsWithIt && isDeepStrictEqual(policyOf(settings, isDated), policyOf(policy, isDated));
}

interface ReviewRow {
  id: number;
  lastDay: string;
  configuration: string;
}

/** Gives a run to the latest review of its institution whose policy and period it has, among all or one. Returns that. */
export function linkToReview(
  store: Store,
  entry: Entry,
  runId: number,
  onlyReviewId: number | null = null,
): number | null {
  const reviews = store.all<ReviewRow>(
    `SELECT w.id, w.last_day AS lastDay, w.configuration
     FROM runs r JOIN portfolios p ON p.id = r.portfolio_id JOIN reviews w ON ${IS_OF_PORTFOLIO}
     WHERE r.id = ? AND w.id = coalesce(?, w.id) ORDER BY w.id DESC`,
    runId,
    onlyReviewId,
  );
  if (reviews.length === 0) return null;
  const [run] = store.all<{ configuration: string; summary: string }>(
    'SELECT configuration, summary FROM runs WHERE id = ?',
    runId,
  );
  const review = reviews.find((one) => hasPolicyAndPeriod(run, one));
  if (review) entry.insert('review_runs', { review_id: review.id, run_id: runId });
  return review?.id ?? null;
}
