// Which data versions and runs are in force. Withdrawing erases nothing, so every reader asks here.
import type { Store } from './file/store.ts';

/** Why a data version is no longer in force. */
export interface Withdrawal {
  /**
   * `built-on`: its own file stands, but it was laid over one that was withdrawn or read again.
   * `joined`: another portfolio has taken over its file.
   */
  kind: 'withdrawn' | 'read-again' | 'built-on' | 'joined';
  at: string;
  actor: string;
  reason: string;
}

/** SQL for the rows of `data_versions` that are in force. */
export const IN_FORCE = 'NOT EXISTS (SELECT 1 FROM withdrawals WHERE withdrawals.id = data_versions.id)';

const WITHDRAWAL_JSON = `json_object('kind', w.kind, 'at', w.at, 'actor', w.actor, 'reason', w.reason)`;

/** SQL for the `Withdrawal` of the data version `v`, as JSON. */
export const VERSION_WITHDRAWAL = `(SELECT ${WITHDRAWAL_JSON} FROM withdrawals w WHERE w.id = v.id)`;

/** The same for a run on `v`. Where laying or reading the files again gave the same data, the run stands. */
export const RUN_WITHDRAWAL = `(
  SELECT ${WITHDRAWAL_JSON} FROM withdrawals w
  WHERE w.id = v.id AND (w.kind = 'withdrawn' OR NOT EXISTS (
    SELECT 1 FROM data_versions WHERE portfolio_id = v.portfolio_id AND data_hash = v.data_hash AND ${IN_FORCE})))`;

/** SQL over `book b`: the portfolio's latest version in force, or its last one where none is. */
export const LINE_VERSION = `coalesce(
  (SELECT id FROM data_versions WHERE portfolio_id = b.id AND ${IN_FORCE} ORDER BY number DESC LIMIT 1),
  (SELECT id FROM data_versions WHERE portfolio_id = b.id ORDER BY number DESC LIMIT 1))`;

/** SQL over `book b`: the portfolio has newer data than its current run saw. NULL without a run. */
export const LINE_IS_STALE = `(
  SELECT tested.data_hash <> present.data_hash FROM runs, data_versions tested, data_versions present
  WHERE runs.id = b.run_id AND tested.id = runs.data_version_id AND present.id = ${LINE_VERSION})`;

export function withdrawalOf(json: string | null): Withdrawal | null {
  return json === null ? null : (JSON.parse(json) as Withdrawal);
}

/** Null once all of the portfolio's data have been withdrawn. */
export function latestVersionId(store: Store, portfolioId: number): number | null {
  const sql = `SELECT id FROM data_versions WHERE portfolio_id = ? AND ${IN_FORCE} ORDER BY number DESC LIMIT 1`;
  return store.one<{ id: number }>(sql, portfolioId)?.id ?? null;
}
