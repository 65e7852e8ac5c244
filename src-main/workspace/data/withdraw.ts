import { UserError } from '../../user-error.ts';
import { notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { getPortfolio } from '../portfolios.ts';
import { IN_FORCE } from '../in-force.ts';
import { runsInForce } from '../current-runs.ts';
import { quoted } from '../text.ts';
import { planRebuild, type Rebuild } from './rebuild.ts';
import { dataHash, encodeSeries } from './series-row.ts';

export interface WithdrawalRequest {
  importIds: number[];
  /** Withdraws the files from these portfolios only. */
  portfolioIds?: number[];
}

/** What a withdrawal does to one portfolio. */
export interface WithdrawnPortfolio {
  portfolioId: number;
  name: string;
  institution: string;
  daysBefore: number;
  /** 0 where no data are left. */
  days: number;
  runsWithdrawn: number;
  currentRunId: number | null;
  /** Whole sentences to show. */
  notes: string[];
}

/** Refuses with the code `withdrawn` if one of the files is no longer in force. */
export function planWithdrawal(
  store: Store,
  { importIds, portfolioIds }: WithdrawalRequest,
): { outcome: WithdrawnPortfolio; rebuild: Rebuild }[] {
  const affected = new Set(importIds.flatMap((importId) => portfoliosRestingOn(store, importId, portfolioIds)));
  const leftOut = new Map(importIds.map((importId) => [importId, null]));
  return [...affected].flatMap((portfolioId) => {
    const rebuild = planRebuild(store, portfolioId, leftOut);
    return rebuild ? [{ outcome: outcomeOf(store, portfolioId, rebuild), rebuild }] : [];
  });
}

export function portfoliosRestingOn(store: Store, importId: number, among?: number[]): number[] {
  const file = store.one<{ name: string }>('SELECT file_name AS name FROM imports WHERE id = ?', importId);
  if (!file) throw notFound(`import ${importId}`);
  const ids = store
    .all<{ id: number }>(
      `SELECT portfolio_id AS id FROM data_versions WHERE import_id = ? AND ${IN_FORCE} ORDER BY 1`,
      importId,
    )
    .map(({ id }) => id)
    .filter((id) => among?.includes(id) ?? true);
  if (ids.length > 0) return ids;
  const subject = `Import ${importId}, of ${quoted(file.name)},`;
  throw new UserError(
    among
      ? `${subject} is not in force for the chosen portfolios.`
      : `${subject} has been withdrawn or read again already.`,
    'withdrawn',
  );
}

function outcomeOf(
  store: Store,
  portfolioId: number,
  { retired, laid, before, after, notes }: Rebuild,
): WithdrawnPortfolio {
  const { name, institution } = getPortfolio(store, portfolioId);
  const going = new Map(retired.map(({ version, own }) => [version.id, own]));
  const staying = new Set([
    ...store
      .all<{ id: number; hash: string }>(
        `SELECT id, data_hash AS hash FROM data_versions WHERE portfolio_id = ? AND ${IN_FORCE}`,
        portfolioId,
      )
      .flatMap(({ id, hash }) => (going.has(id) ? [] : [hash])),
    ...laid.map(({ merge }) => dataHash(encodeSeries(merge.series))),
  ]);
  const runs = runsInForce(store, portfolioId, -1);
  const kept = runs.filter(({ versionId, dataHash: hash }) => !going.get(versionId) && staying.has(hash));
  return {
    portfolioId,
    name,
    institution,
    daysBefore: before.days,
    days: after?.days ?? 0,
    runsWithdrawn: runs.length - kept.length,
    currentRunId: kept.at(0)?.id ?? null,
    notes: after ? notes : ['No data are left, so it leaves the book until a file is imported for it.'],
  };
}
