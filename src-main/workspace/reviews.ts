import { UserError } from '../user-error.ts';
import { count } from '../words.ts';
import { refreshBookLine } from './book-line.ts';
import { notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { latestVersionId, RUN_WITHDRAWAL } from './in-force.ts';
import { exactJson } from './json.ts';
import { record, type Entry } from './ledger/entry.ts';
import { institutionNamed } from './portfolios.ts';
import { requiredDate } from './review/dates.ts';
import { linkToReview, REVIEW_OF_RUN } from './review/review-runs.ts';
import { RunNotes } from './review/run-notes.ts';
import { line, quoted, required, tidy } from './text.ts';

export interface NewReview {
  /** Empty for the portfolios that name none. */
  institution: string;
  /** An ISO date. */
  lastDay: string;
  /** JSON: the policy, with a period that ends on the last day. */
  configuration: { name: string };
}

export interface Review extends Omit<NewReview, 'configuration'> {
  id: number;
  /** The policy's name. */
  policy: string;
  configuration: unknown;
  /** The validator's first paragraph of the committee paper. Empty where they have written none. */
  opening: string;
  startedAt: string;
  startedBy: string;
}

const SELECT = `
  SELECT id, institution, last_day AS lastDay, configuration ->> '$.name' AS policy, configuration, opening,
    at AS startedAt, actor AS startedBy
  FROM reviews WHERE cancelled_at IS NULL`;

const LONGEST_OPENING = 2000;

const OF_INSTITUTION = 'institution_key(institution) = institution_key(?)';

/** As in "the review of Bank A to 2027-03-31". */
export function reviewTitle({ institution, lastDay }: Pick<Review, 'institution' | 'lastDay'>): string {
  return `the review ${institution ? `of ${institution} ` : ''}to ${lastDay}`;
}

function selectReviews(store: Store, condition: string, ...values: (string | number)[]): Review[] {
  return store
    .all<Review & { configuration: string }>(`${SELECT} AND ${condition} ORDER BY id DESC`, ...values)
    .map((row) => ({ ...row, configuration: JSON.parse(row.configuration) as unknown }));
}

export function getReview(store: Store, id: number): Review {
  const [review] = selectReviews(store, 'id = ?', id);
  if (!review) throw notFound(`review ${id}`);
  return review;
}

/** An institution's reviews follow one another by their last days, and the latest is the open one. */
export class Reviews extends RunNotes {
  readonly #store: Store;

  constructor(store: Store) {
    super(store);
    this.#store = store;
  }

  /** Runs on the latest data that already have its policy and period become its own. */
  start({ configuration, ...given }: NewReview): Review {
    const store = this.#store;
    const lastDay = requiredDate(given.lastDay, 'The last day');
    return store.write(() => {
      const institution = institutionNamed(store, given.institution);
      const before = this.open(institution);
      if (before && before.lastDay >= lastDay) {
        throw new UserError(
          `There is already ${reviewTitle(before)}, and the next must end later. If that one was a mistake, cancel it first.`,
        );
      }
      return record(store, 'review', (entry) => {
        const id = entry.insert('reviews', {
          institution,
          last_day: lastDay,
          configuration: exactJson(configuration),
          opening: '',
          at: entry.at,
          actor: entry.actor,
          log_sequence: entry.sequence,
        });
        for (const portfolioId of this.portfolioIds(institution)) this.#adoptRuns(entry, id, portfolioId);
        entry.says(`Started ${reviewTitle({ institution, lastDay })}, under the policy ${quoted(configuration.name)}.`);
        return this.get(id);
      });
    });
  }

  /** For one that was started by mistake. What was entered in it stays in the file, and counts no longer. */
  cancel(id: number, reason: string): void {
    const store = this.#store;
    store.write(() => {
      const review = this.get(id);
      if (store.count('reports WHERE review_id = ?', id) > 0) {
        throw new UserError(`A report has been issued on ${reviewTitle(review)}, so it cannot be cancelled.`, 'issued');
      }
      const portfolioIds = this.portfolioIds(review.institution, { includeArchived: true });
      record(store, 'review', (entry) => {
        entry.update('reviews', id, { cancelled_at: entry.at });
        for (const portfolioId of portfolioIds) refreshBookLine(store, entry, portfolioId);
        entry.says(`Cancelled ${reviewTitle(review)}. Reason: ${line(required(reason, 'The reason'))}`);
      });
    });
  }

  /** No words at all return to the paragraph that the application writes. */
  setOpening(id: number, text: string): Review {
    return this.#store.write(() => {
      const [review, opening] = [this.get(id), tidy(text)];
      if (opening.length > LONGEST_OPENING) {
        throw new UserError(
          `The opening paragraph has ${count(opening.length)} characters, and the paper has room for ${count(LONGEST_OPENING)}.`,
        );
      }
      if (opening === review.opening) return review;
      return record(this.#store, 'review', (entry) => {
        entry.update('reviews', id, { opening });
        const subject = `the opening paragraph of ${reviewTitle(review)}`;
        entry.says(opening ? `Wrote ${subject}: ${line(opening)}` : `Withdrew ${subject}.`);
        return { ...review, opening };
      });
    });
  }

  get(id: number): Review {
    return getReview(this.#store, id);
  }

  /** Newest first: all, or one institution's. */
  list(institution?: string): Review[] {
    return institution === undefined
      ? selectReviews(this.#store, 'TRUE')
      : selectReviews(this.#store, OF_INSTITUTION, institution);
  }

  open(institution: string): Review | null {
    return this.list(institution).at(0) ?? null;
  }

  before({ id, institution }: Review): Review | null {
    return this.list(institution).find((other) => other.id < id) ?? null;
  }

  after({ id, institution }: Review): Review | null {
    return this.list(institution).findLast((other) => other.id > id) ?? null;
  }

  /** Of the institution's portfolios in the book, by need of attention. */
  portfolioIds(institution: string, { includeArchived = false } = {}): number[] {
    return this.#store
      .all<{ id: number }>(
        `SELECT id FROM portfolios JOIN book b USING (id) WHERE ${OF_INSTITUTION} AND b.archived <= ?
         ORDER BY attention DESC NULLS LAST, sort_name, id`,
        institution,
        Number(includeArchived),
      )
      .map((row) => row.id);
  }

  /** Each portfolio's latest run in the review, by portfolio. Those on withdrawn data are passed over. */
  runIds(id: number): Map<number, number> {
    const rows = this.#store.all<{ portfolioId: number; runId: number }>(
      `SELECT p.id AS portfolioId, max(r.id) AS runId
       FROM review_runs own JOIN runs r ON r.id = own.run_id JOIN portfolios p ON p.id = r.portfolio_id
       JOIN data_versions v ON v.id = r.data_version_id
       WHERE own.review_id = ? AND ${REVIEW_OF_RUN} = own.review_id AND ${RUN_WITHDRAWAL} IS NULL GROUP BY p.id`,
      id,
    );
    return new Map(rows.map(({ portfolioId, runId }) => [portfolioId, runId]));
  }

  #adoptRuns(entry: Entry, reviewId: number, portfolioId: number): void {
    const store = this.#store;
    const free = store.all<{ id: number }>(
      `SELECT r.id FROM runs r JOIN portfolios p ON p.id = r.portfolio_id
       WHERE p.id = ? AND r.data_version_id = ? AND ${REVIEW_OF_RUN} IS NULL`,
      portfolioId,
      latestVersionId(store, portfolioId),
    );
    const adopted = free.filter((run) => linkToReview(store, entry, run.id, reviewId) !== null);
    if (adopted.length > 0) refreshBookLine(store, entry, portfolioId);
  }
}
