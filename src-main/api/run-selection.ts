import * as z from 'zod';
import { UserError } from '../user-error.ts';
import { listed } from '../words.ts';
import type { Workspace } from '../workspace/index.ts';
import { id } from './operation.ts';

/** Particular runs, or the current ones of some portfolios. */
export const selection = { runIds: z.array(id).default([]), portfolioIds: z.array(id).default([]) };
export type Selection = { runIds: number[]; portfolioIds: number[] };

export function selectRuns(
  workspace: Workspace,
  { runIds, portfolioIds }: Selection,
): { ids: number[]; warning: string } {
  const current = portfolioIds.map((portfolioId) => workspace.runs.currentId(portfolioId));
  const without = portfolioIds.filter((_, i) => current[i] === null).map((one) => workspace.portfolios.get(one).name);
  return {
    ids: [...new Set([...runIds, ...current.filter((runId) => runId !== null)])],
    warning: without.length > 0 ? `Left out of the results, never having been run: ${listed(without)}.` : '',
  };
}

export function requireRuns(ids: number[]): void {
  if (ids.length === 0) throw new UserError('There is no stored run to report on. Run the tests first.');
}
