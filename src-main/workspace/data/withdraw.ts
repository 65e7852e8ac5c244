import { UserError } from '../../user-error.ts';
import { notFound } from '../file/failures.ts';
import type { Store } from '../file/store.ts';
import { getPortfolio, portfoliosOfDesk } from '../portfolio-rows.ts';
import { IN_FORCE } from '../in-force.ts';
import { runsInForce } from '../current-runs.ts';
import { quoted } from '../text.ts';
import { standingVersions } from './layers.ts';
import { hashOfLaid } from './pile.ts';
import { institutionWith } from './placement.ts';
import { planRebuild, type Rebuild } from './rebuild.ts';
import { sameData } from './series-row.ts';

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

/** Those that the files gave something. Another model of a desk may only have shared their P&L. */
export function outcomesOf(plans: { outcome: WithdrawnPortfolio; rebuild: Rebuild }[]): WithdrawnPortfolio[] {
  return plans.flatMap(({ outcome, rebuild: { retired, before, after } }) =>
    retired.some(({ own }) => own) || !after || !sameData(before, after) ? outcome : [],
  );
}

/** Refuses with the code `withdrawn` if one of the files is no longer in force. */
export function planWithdrawal(
  store: Store,
  { importIds, portfolioIds }: WithdrawalRequest,
): { outcome: WithdrawnPortfolio; rebuild: Rebuild }[] {
  const affected = new Set(importIds.flatMap((importId) => portfoliosRestingOn(store, importId, portfolioIds)));
  for (const id of portfolioIds ? [...affected] : [])
    for (const other of sharingOnly(store, id, importIds, affected)) affected.add(other);
  const leftOut = new Map(importIds.map((importId) => [importId, []]));
  return [...affected].flatMap((portfolioId) => {
    const rebuild = planRebuild(store, portfolioId, leftOut);
    return rebuild ? [{ outcome: outcomeOf(store, portfolioId, rebuild), rebuild }] : [];
  });
}

/** The desk's other models, where all that they have from the files is the P&L of those that lose them. */
function sharingOnly(store: Store, portfolioId: number, importIds: number[], losing: Set<number>): number[] {
  const { desk, institution } = getPortfolio(store, portfolioId);
  const versions = portfoliosOfDesk(store, desk, institution)
    .filter(({ id }) => !losing.has(id))
    .flatMap(({ id }) => standingVersions(store, id))
    .filter(({ importId }) => importIds.includes(importId));
  return versions.every(({ shared }) => shared) ? versions.map((version) => version.portfolioId) : [];
}

export function portfoliosRestingOn(store: Store, importId: number, among?: number[]): number[] {
  const file = store.one<{ name: string }>('SELECT file_name AS name FROM imports WHERE id = ?', importId);
  if (!file) throw notFound(`import ${importId}`);
  const ids = store
    .all<{ id: number }>(
      `SELECT DISTINCT portfolio_id AS id FROM data_versions WHERE import_id = ? AND ${IN_FORCE} ORDER BY 1`,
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

function outcomeOf(store: Store, portfolioId: number, rebuild: Rebuild): WithdrawnPortfolio {
  const { kept, retired, laid, before, after } = rebuild;
  const portfolio = getPortfolio(store, portfolioId);
  const going = new Map(retired.map(({ version, own }) => [version.id, own]));
  const staying = new Set([...kept.map(({ dataHash }) => dataHash), ...laid.map(hashOfLaid)]);
  const runs = runsInForce(store, portfolioId, -1);
  const standing = runs.filter(({ versionId, dataHash }) => !going.get(versionId) && staying.has(dataHash));
  const stated = [...kept, ...laid.map(({ layer }) => layer)].map(({ institution }) => institution);
  const notes = after ? rebuild.notes : ['No data are left, so it leaves the book until a file is imported for it.'];
  const losesInstitution = institutionWith(store, portfolio, stated) !== portfolio.institution;
  return {
    portfolioId,
    name: portfolio.name,
    institution: portfolio.institution,
    daysBefore: before.days,
    days: after?.days ?? 0,
    runsWithdrawn: runs.length - standing.length,
    currentRunId: standing.at(0)?.id ?? null,
    notes: losesInstitution ? [...notes, `It is no longer a portfolio of ${portfolio.institution}.`] : notes,
  };
}
