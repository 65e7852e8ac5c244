import type { Store } from './file/store.ts';
import { RUN_WITHDRAWAL } from './in-force.ts';
import { IS_EXPLORATION, REVIEW_OF_RUN } from './review/review-runs.ts';

export interface RunInForce {
  id: number;
  summary: string;
  versionId: number;
  dataHash: string;
  reviewId: number | null;
}

/**
 * A portfolio's runs that are neither explorations nor on withdrawn data. The latest review's come first, and otherwise
 * the newest. A limit of -1 gives all.
 */
export function runsInForce(store: Store, portfolioId: number, limit: number): RunInForce[] {
  return store.all(
    `SELECT r.id, r.summary, v.id AS versionId, v.data_hash AS dataHash, ${REVIEW_OF_RUN} AS reviewId
     FROM runs r JOIN data_versions v ON v.id = r.data_version_id JOIN portfolios p ON p.id = r.portfolio_id
     WHERE r.portfolio_id = ? AND ${RUN_WITHDRAWAL} IS NULL AND NOT ${IS_EXPLORATION}
     ORDER BY reviewId DESC NULLS LAST, r.id DESC LIMIT ?`,
    portfolioId,
    limit,
  );
}

/** The run that stands for a portfolio in the book. */
export function currentRunId(store: Store, portfolioId: number): number | null {
  return runsInForce(store, portfolioId, 1).at(0)?.id ?? null;
}
