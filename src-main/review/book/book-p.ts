// The verdict's p-value adjusted for the number of models in its book, by Benjamini and Yekutieli's method.
import { benjaminiYekutieli } from '../../engine/simulation/multiplicity.ts';
import type { Workspace } from '../../workspace/index.ts';
import { institutionKey } from '../../workspace/institution-key.ts';

/** A lone verdict has no book, and so no such p-value. */
export function acrossBook(pValues: (number | null)[]): (number | null)[] {
  return pValues.filter((pValue) => pValue !== null).length > 1 ? benjaminiYekutieli(pValues) : pValues.map(() => null);
}

/** A book is the current runs of one institution, whichever of them are being shown. Any other run has none. */
export function bookPOfRun(workspace: Workspace, runId: number): number | null {
  const byRun = workspace.rememberUntilChanged('book p-values', () => {
    const books = Map.groupBy(workspace.book.latestVerdicts(), ({ institution }) => institutionKey(institution));
    const pairs = [...books.values()].flatMap((verdicts) => {
      const adjusted = acrossBook(verdicts.map(({ pValue }) => pValue));
      return verdicts.map((verdict, i) => [verdict.runId, adjusted[i]] as const);
    });
    return new Map(pairs);
  });
  return byRun.get(runId) ?? null;
}
