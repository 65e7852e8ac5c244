import { refreshBookLine } from './book-line.ts';
import { altered, notFound } from './file/failures.ts';
import type { Store } from './file/store.ts';
import { exactJson } from './json.ts';
import { isAsLogged } from './ledger/chain.ts';
import { record } from './ledger/entry.ts';
import { sha256 } from './ledger/hash.ts';
import { limitAndOffset, type Page, type PageRequest } from './page.ts';
import { getPortfolio, titleOf } from './portfolios.ts';
import type { RunSummary } from './run-summary.ts';
import { IN_FORCE, RUN_WITHDRAWAL, withdrawalOf, type Withdrawal } from './in-force.ts';
import { currentRunId, runsInForce } from './current-runs.ts';
import { IS_EXPLORATION, linkToReview, REVIEW_OF_RUN } from './review/review-runs.ts';
import { byName } from './text.ts';

export interface NewRun {
  portfolioId: number;
  dataVersionId: number;
  /** JSON. */
  configuration: unknown;
  /** A safe integer. */
  seed: number;
  engineVersion: string;
  /** JSON. NaN, infinities and typed arrays are refused. */
  result: unknown;
  summary: RunSummary;
}

/** A run as a history lists it. */
export interface RunListing {
  id: number;
  portfolioId: number;
  portfolioName: string;
  institution: string;
  dataVersionId: number;
  dataVersionNumber: number;
  dataHash: string;
  at: string;
  actor: string;
  seed: number;
  engineVersion: string;
  /** SHA-256 of the result's JSON. */
  resultHash: string;
  summary: RunSummary;
  signedOff: boolean;
  /** Its latest sign-off names a reviewer. */
  reviewed: boolean;
  /** The review whose policy and period it has. */
  reviewId: number | null;
  /** It was made while its institution had a review, with other settings. It changes neither book nor report. */
  exploration: boolean;
  /** The portfolio has newer data. A run on withdrawn data says that instead. */
  stale: boolean;
  withdrawn: Withdrawal | null;
}

export interface Run extends RunListing {
  configuration: unknown;
  result: unknown;
}

type ListingRow = Omit<RunListing, 'summary' | 'signedOff' | 'reviewed' | 'exploration' | 'stale' | 'withdrawn'> & {
  summary: string;
  signedOff: number;
  reviewed: number | null;
  exploration: number;
  stale: number | null;
  withdrawn: string | null;
};

const SELECT_LISTING = `
  SELECT r.id, r.portfolio_id AS portfolioId, p.name AS portfolioName, p.institution, v.id AS dataVersionId,
    v.number AS dataVersionNumber, v.data_hash AS dataHash, r.at, r.actor, r.seed, r.engine_version AS engineVersion,
    r.result_hash AS resultHash, r.summary, EXISTS (SELECT 1 FROM sign_offs WHERE run_id = r.id) AS signedOff,
    (SELECT reviewer <> '' FROM sign_offs WHERE run_id = r.id ORDER BY id DESC LIMIT 1) AS reviewed,
    ${REVIEW_OF_RUN} AS reviewId, ${IS_EXPLORATION} AS exploration, ${RUN_WITHDRAWAL} AS withdrawn,
    (SELECT data_hash <> v.data_hash FROM data_versions WHERE portfolio_id = r.portfolio_id AND ${IN_FORCE}
     ORDER BY number DESC LIMIT 1) AS stale
  FROM runs r JOIN portfolios p ON p.id = r.portfolio_id JOIN data_versions v ON v.id = r.data_version_id`;

const OUTCOME_WORDS: Record<RunSummary['outcome'], string> = {
  rejected: 'the model is rejected',
  'not-rejected': 'the model is not rejected',
  untested: 'there is no verdict',
};

export class Runs {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The run is on disk when this returns. */
  add(run: NewRun): Run {
    return this.#store.write(() => this.get(insertRun(this.#store, run)));
  }

  /** All or none, with one wait for the disk. Returns the ids. */
  addMany(runs: NewRun[]): number[] {
    return this.#store.write(() => runs.map((run) => insertRun(this.#store, run)));
  }

  /** Refuses with the code `damaged` if the run is not what was stored. */
  get(id: number): Run {
    const store = this.#store;
    return store.read(() => {
      const row = store.one<{ id: number; log_sequence: number; result_hash: string }>(
        'SELECT * FROM runs WHERE id = ?',
        id,
      );
      if (!row) throw notFound(`run ${id}`);
      const stored = store.one<{ result: string }>('SELECT result FROM results WHERE id = ?', id);
      const intact = stored !== null && sha256(stored.result) === row.result_hash && isAsLogged(store, 'runs', row);
      const run = intact ? readRun(store, id) : null;
      if (!run) throw altered(`Run ${id}`);
      return run;
    });
  }

  /** Without its configuration and result. */
  listing(id: number): RunListing {
    const listing = listingOf(this.#store, id);
    if (!listing) throw notFound(`run ${id}`);
    return listing;
  }

  /** Of the latest review's run, or else of the latest. Explorations and runs on withdrawn data are passed over. */
  currentId(portfolioId: number): number | null {
    return currentRunId(this.#store, portfolioId);
  }

  /** The current run. */
  latest(portfolioId: number): Run | null {
    return this.#store.read(() => {
      const id = this.currentId(portfolioId);
      return id === null ? null : this.get(id);
    });
  }

  /** The run in force before this one. For a review's run, that is one from before the review, which ends no later. */
  previous(runId: number): Run | null {
    return this.#store.read(() => {
      const run = listingOf(this.#store, runId);
      if (!run) return null;
      const before = runsInForce(this.#store, run.portfolioId, -1).find(({ id, reviewId, summary }) =>
        run.reviewId === null
          ? id < runId
          : (reviewId ?? 0) < run.reviewId && byName((JSON.parse(summary) as RunSummary).to, run.summary.to) <= 0,
      );
      return before ? this.get(before.id) : null;
    });
  }

  /** Newest first, for one portfolio or for all. */
  history(request: PageRequest & { portfolioId?: number } = {}): Page<RunListing> {
    const values = request.portfolioId === undefined ? [] : [request.portfolioId];
    const source = values.length === 0 ? 'runs' : 'runs WHERE portfolio_id = ?';
    const sql = `${SELECT_LISTING} WHERE r.id IN (SELECT id FROM ${source} ORDER BY id DESC LIMIT ? OFFSET ?) ORDER BY r.id DESC`;
    return this.#store.read(() => ({
      rows: this.#store.all<ListingRow>(sql, ...values, ...limitAndOffset(request)).map(toListing),
      total: this.#store.count(source, ...values),
    }));
  }
}

function listingOf(store: Store, id: number): RunListing | null {
  const row = store.one<ListingRow>(`${SELECT_LISTING} WHERE r.id = ?`, id);
  return row && toListing(row);
}

/** A run as it stands in the file, unchecked. Null if a part of it is missing. */
export function readRun(store: Store, id: number): Run | null {
  const listing = listingOf(store, id);
  const body = store.one<{ configuration: string; result: string }>(
    'SELECT configuration, result FROM runs JOIN results USING (id) WHERE id = ?',
    id,
  );
  if (!listing || !body) return null;
  return { ...listing, configuration: JSON.parse(body.configuration), result: JSON.parse(body.result) };
}

function insertRun(store: Store, run: NewRun): number {
  const { portfolioId, dataVersionId, seed, summary } = run;
  if (!Number.isSafeInteger(seed)) throw new RangeError(`A seed must be a safe integer, not ${seed}.`);
  const title = titleOf(getPortfolio(store, portfolioId));
  const version = store.one<{ number: number }>(
    'SELECT number FROM data_versions WHERE id = ? AND portfolio_id = ?',
    dataVersionId,
    portfolioId,
  );
  if (!version) throw notFound(`such data version of ${title}`);
  const result = exactJson(run.result);
  return record(store, 'run', (entry) => {
    const id = entry.insert('runs', {
      portfolio_id: portfolioId,
      data_version_id: dataVersionId,
      at: entry.at,
      actor: entry.actor,
      seed,
      engine_version: run.engineVersion,
      result_hash: sha256(result),
      log_sequence: entry.sequence,
      summary: exactJson(summary),
      configuration: exactJson(run.configuration),
    });
    entry.insert('results', { id, result });
    linkToReview(store, entry, id);
    refreshBookLine(store, entry, portfolioId);
    const standing = listingOf(store, id)?.exploration ? ', as an exploration' : '';
    entry.says(
      `Stored run ${id} of ${title} on data version ${version.number}${standing}: ${OUTCOME_WORDS[summary.outcome]}.`,
      portfolioId,
    );
    return id;
  });
}

function toListing(row: ListingRow): RunListing {
  return {
    ...row,
    summary: JSON.parse(row.summary) as RunSummary,
    signedOff: row.signedOff === 1,
    reviewed: row.reviewed === 1,
    exploration: row.exploration === 1,
    stale: row.stale === 1 && row.withdrawn === null,
    withdrawn: withdrawalOf(row.withdrawn),
  };
}
