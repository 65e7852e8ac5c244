import { UserError } from '../../user-error.ts';
import type { Store } from '../file/store.ts';
import { record } from '../ledger/entry.ts';
import { getPortfolio, titleOf } from '../portfolios.ts';
import { getReview, reviewTitle } from '../reviews.ts';
import { line, required } from '../text.ts';
import { REVIEW_OF_RUN } from './review-runs.ts';

export const FITNESSES = ['fit', 'fit-with-conditions', 'not-fit'] as const;
export type Fitness = (typeof FITNESSES)[number];

export const FITNESS_WORDS: Record<Fitness, string> = {
  fit: 'fit for use',
  'fit-with-conditions': 'fit with conditions',
  'not-fit': 'not fit',
};

export interface NewOpinion {
  /** The review's run that it rests on. */
  runId: number;
  opinion: Fitness;
  reasons: string;
}

export interface Opinion extends NewOpinion {
  id: number;
  reviewId: number;
  portfolioId: number;
  /** Of the run's result, which a rerun on the same inputs has too. */
  resultHash: string;
  at: string;
  actor: string;
}

const SELECT = `
  SELECT o.id, o.review_id AS reviewId, o.portfolio_id AS portfolioId, o.run_id AS runId, o.opinion, o.reasons,
    r.result_hash AS resultHash, o.at, o.actor
  FROM opinions o JOIN runs r ON r.id = o.run_id`;

/** What the validator thinks of each model in a review. A later opinion takes an earlier one's place, and both are kept. */
export class Opinions {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The portfolios that have had an opinion in any review. */
  portfolioIds(): Set<number> {
    return new Set(
      this.#store.all<{ id: number }>('SELECT DISTINCT portfolio_id AS id FROM opinions').map(({ id }) => id),
    );
  }

  give({ runId, opinion, ...given }: NewOpinion): void {
    const store = this.#store;
    const reasons = required(given.reasons, 'The reasons for an opinion');
    store.write(() => {
      const run = store.one<{ portfolioId: number; reviewId: number | null }>(
        `SELECT p.id AS portfolioId, ${REVIEW_OF_RUN} AS reviewId
         FROM runs r JOIN portfolios p ON p.id = r.portfolio_id WHERE r.id = ?`,
        runId,
      );
      if (!run?.reviewId) throw new UserError(`Run ${runId} is not a run of any review, so it takes no opinion.`);
      const { portfolioId, reviewId } = run;
      const present = this.on(reviewId, portfolioId);
      if (present?.runId === runId && present.opinion === opinion && present.reasons === reasons) return;
      record(store, 'opinion', (entry) => {
        const { at, actor } = entry;
        entry.insert('opinions', {
          review_id: reviewId,
          portfolio_id: portfolioId,
          run_id: runId,
          opinion,
          reasons,
          at,
          actor,
        });
        const [model, review] = [titleOf(getPortfolio(store, portfolioId)), reviewTitle(getReview(store, reviewId))];
        entry.says(
          `Found ${model} ${FITNESS_WORDS[opinion]} in ${review}, on run ${runId}. Reasons: ${line(reasons)}`,
          portfolioId,
        );
      });
    });
  }

  /** The one in force. */
  on(reviewId: number, portfolioId: number): Opinion | null {
    const sql = `${SELECT} WHERE o.review_id = ? AND o.portfolio_id = ? ORDER BY o.id DESC LIMIT 1`;
    return this.#store.one(sql, reviewId, portfolioId);
  }
}
