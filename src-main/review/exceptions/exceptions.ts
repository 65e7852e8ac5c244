// The exceptions of the book's current runs, each with its explanation.
import type { CurrentRun } from '../../workspace/book.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { NO_EXPLANATION, type Explanation } from './causes.ts';
import { mapPausing } from '../../control.ts';
import { upgraded } from '../legacy/upgrade-run.ts';
import { exceptionsOf, type RunException } from '../../analysis/measures/exception-list.ts';

export interface BookException extends RunException, Explanation {
  portfolio: Portfolio;
  runId: number;
}

/** Those in force, by day. */
export function explanationsOf(workspace: Workspace, portfolioId: number): Map<string, Explanation> {
  return new Map(workspace.days.comments(portfolioId).map(({ day, cause, text }) => [day, { cause, text }]));
}

export function exceptionsOfRun(workspace: Workspace, runId: number): RunException[] {
  return workspace.remember(`exceptions of run ${runId}`, () =>
    exceptionsOf(upgraded(workspace.runs.get(runId)).result),
  );
}

/** In the order of `runs`, and each desk's by date. */
export async function bookExceptions(workspace: Workspace, runs: CurrentRun[]): Promise<BookException[]> {
  const byRun = await mapPausing(runs, ({ portfolioId, runId }) => {
    const portfolio = workspace.portfolios.get(portfolioId);
    const explanations = explanationsOf(workspace, portfolioId);
    return exceptionsOfRun(workspace, runId).map((exception) => ({
      ...exception,
      ...(explanations.get(exception.day) ?? NO_EXPLANATION),
      portfolio,
      runId,
    }));
  });
  return byRun.flat();
}
