// The exceptions of the book's current runs, each with its explanation.
import { setImmediate } from 'node:timers/promises';
import type { CurrentRun } from '../../workspace/book.ts';
import type { Portfolio, Workspace } from '../../workspace/index.ts';
import { byName } from '../../workspace/text.ts';
import type { Exception } from '../measures/measure.ts';
import type { RunResult } from '../result.ts';
import { asStored } from '../stored-run.ts';
import { NO_EXPLANATION, type Explanation } from './causes.ts';

export interface RunException extends Exception {
  /** The loss is that of actual P&L, where the tested P&L stayed within VaR. */
  onActual?: boolean;
  severe?: boolean;
}

export interface BookException extends RunException, Explanation {
  portfolio: Portfolio;
  runId: number;
}

/** By date. Those on actual P&L alone are among them, since they can be what decides the traffic light. */
export function exceptionsToExplain({ regulatory, losses }: Pick<RunResult, 'regulatory' | 'losses'>): RunException[] {
  const severe = new Set(losses?.severe.map(({ day }) => day));
  return [
    ...regulatory.exceptions.map((exception) => ({ ...exception, severe: severe.has(exception.day) })),
    ...(regulatory.actualOnly ?? []).map((exception) => ({ ...exception, onActual: true })),
  ].sort((a, b) => byName(a.day, b.day));
}

export function lossMultiple({ loss, valueAtRisk }: Exception): number | null {
  return loss !== null && valueAtRisk !== null && valueAtRisk > 0 ? loss / valueAtRisk : null;
}

/** Those in force, by day. */
export function explanationsOf(workspace: Workspace, portfolioId: number): Map<string, Explanation> {
  return new Map(workspace.days.comments(portfolioId).map(({ day, cause, text }) => [day, { cause, text }]));
}

/** A run never changes and its id is never reused, so its result need be read only once. */
const remembered = new WeakMap<Workspace, Map<number, RunException[]>>();

export function exceptionsOfRun(workspace: Workspace, runId: number): RunException[] {
  const byRun = remembered.get(workspace) ?? new Map<number, RunException[]>();
  const exceptions = byRun.get(runId) ?? exceptionsToExplain(asStored(workspace.runs.get(runId)).result);
  remembered.set(workspace, byRun.set(runId, exceptions));
  return exceptions;
}

const ITEMS_AT_A_STRETCH = 20;

/** A `flatMap` that lets the window be served while it goes through a large book. */
export async function flatMapPausing<Item, Made>(items: Item[], make: (item: Item) => Made[]): Promise<Made[]> {
  const made: Made[][] = [];
  for (const item of items) {
    if (made.push(make(item)) % ITEMS_AT_A_STRETCH === 0) await setImmediate();
  }
  return made.flat();
}

/** In the order of `runs`, and each desk's by date. */
export function bookExceptions(workspace: Workspace, runs: CurrentRun[]): Promise<BookException[]> {
  return flatMapPausing(runs, ({ portfolioId, runId }) => {
    const portfolio = workspace.portfolios.get(portfolioId);
    const explanations = explanationsOf(workspace, portfolioId);
    return exceptionsOfRun(workspace, runId).map((exception) => ({
      ...exception,
      ...(explanations.get(exception.day) ?? NO_EXPLANATION),
      portfolio,
      runId,
    }));
  });
}
