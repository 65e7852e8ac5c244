import { Store } from './file/store.ts';
import { RUN_WITHDRAWAL } from './in-force.ts';

/** A portfolio's last runs that are not on withdrawn data, newest first. A limit of -1 gives all. */
export function runsInForce(
  store: Store,
  portfolioId: number,
  limit: number,
  beforeId = Number.MAX_SAFE_INTEGER,
): { id: number; summary: string; versionId: number; dataHash: string }[] {
  return store.all(
    `SELECT r.id, r.summary, v.id AS versionId, v.data_hash AS dataHash
     FROM runs r JOIN data_versions v ON v.id = r.data_version_id
     WHERE r.portfolio_id = ? AND r.id < ? AND ${RUN_WITHDRAWAL} IS NULL ORDER BY r.id DESC LIMIT ?`,
    portfolioId,
    beforeId,
    limit,
  );
}
