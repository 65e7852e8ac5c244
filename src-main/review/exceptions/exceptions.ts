// The exceptions of the book's current runs, each with its explanation.
import type { CurrentRun } from '../../workspace/book.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { isExplained, NO_EXPLANATION, type Explanation } from './causes.ts';
import { mapPausing } from '../../control.ts';
import { upgraded } from '../legacy/upgrade-run.ts';
import { exceptionsOf, type RunException } from '../../analysis/measures/exception-list.ts';
import { roleOf } from '../rules/firm.ts';
import { waitingSince, type Waiting } from '../rules/waiting.ts';

export interface BookException extends RunException, Explanation {
  portfolio: Portfolio;
  runId: number;
  /** Null once it is explained, and for a day without a date. */
  waiting: Waiting | null;
}

/** Those in force, by day. */
export function explanationsOf(workspace: Workspace, portfolioId: number): Map<string, Explanation> {
  return new Map(workspace.days.comments(portfolioId).map(({ day, cause, text }) => [day, { cause, text }]));
}

function listOfRun(workspace: Workspace, runId: number, isFirm: boolean): Deadline & { exceptions: RunException[] } {
  return workspace.remember(`exceptions of run ${runId} as ${isFirm ? 'the firm' : 'a desk'}`, () => {
    const { result, configuration } = upgraded(workspace.runs.get(runId));
    return { exceptions: exceptionsOf(result, isFirm), allowedDays: configuration.explainWithinDays };
  });
}

export function exceptionsOfRun(workspace: Workspace, runId: number): RunException[] {
  return listOfRun(workspace, runId, false).exceptions;
}

export interface Deadline {
  /** As YYYY-MM-DD. */
  today?: string;
  /** How many an explanation may take. A month unless given. */
  allowedDays?: number;
}

export function waitingFor(day: string, explanation: Explanation, deadline: Deadline = {}): Waiting | null {
  const { today = new Date().toISOString().slice(0, 10), allowedDays } = deadline;
  return isExplained(explanation) ? null : waitingSince(day, today, allowedDays);
}

/** In the order of `runs`, and each desk's by date. */
export async function bookExceptions(
  workspace: Workspace,
  runs: Pick<CurrentRun, 'portfolioId' | 'runId'>[],
  deadline: Deadline = {},
): Promise<BookException[]> {
  const byRun = await mapPausing(runs, ({ portfolioId, runId }) => {
    const portfolio = workspace.portfolios.get(portfolioId);
    const explanations = explanationsOf(workspace, portfolioId);
    const { exceptions, allowedDays } = listOfRun(workspace, runId, roleOf(workspace, portfolioId).isFirm);
    return exceptions.map((exception) => {
      const explanation = explanations.get(exception.day) ?? NO_EXPLANATION;
      return {
        ...exception,
        ...explanation,
        portfolio,
        runId,
        waiting: waitingFor(exception.day, explanation, { allowedDays, ...deadline }),
      };
    });
  });
  return byRun.flat();
}
