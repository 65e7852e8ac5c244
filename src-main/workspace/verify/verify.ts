import { setImmediate } from 'node:timers/promises';
import type { Series } from '../../portfolio/series.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { loadSeries } from '../data/versions.ts';
import { integrityProblems } from '../file/connection.ts';
import type { Store } from '../file/store.ts';
import type { ChainHead } from '../ledger/chain.ts';
import { TABLES, type Table } from '../ledger/tables.ts';
import { readRun, type Run } from '../runs.ts';
import { compareRows } from './compare-rows.ts';
import { ofPortfolio, type Difference } from './difference.ts';
import { printedHeadDifferences, readPrintedHead, type PrintedHead } from './printed-head.ts';
import { Replay } from './replay.ts';

/** Does a run again, and returns in words whatever differs from the stored one. */
export type Recompute = (run: Run, series: Series) => Promise<string[] | Recomputed>;

export interface Recomputed {
  differences: string[];
  /** Its engine drew other samples, so its simulated p-values could be checked only within simulation error. */
  withinSimulationError: boolean;
}

export interface VerifyProgress {
  stage: 'rows' | 'runs';
  done: number;
  total: number;
}

export interface VerifyOptions {
  onProgress?: (progress: VerifyProgress) => void;
  /** Recomputes only these portfolios' runs. Everything else is always checked in full. */
  portfolioIds?: number[];
  /** The head that a report printed, which the chain must still contain. */
  printedHead?: PrintedHead;
  signal?: AbortSignal;
}

export interface Verification {
  ok: boolean;
  /** As it was when verification began. */
  head: ChainHead;
  checked: {
    logEntries: number;
    portfolios: number;
    sourceFiles: number;
    dataVersions: number;
    runs: number;
    reports: number;
    /** Rows of every table, those above included. */
    rows: number;
    runsRecomputed: number;
    /** Those of them that agree, with simulated p-values checked within simulation error and not exactly. */
    runsWithinSimulationError: number;
  };
  differences: Difference[];
}

/** Works in short transactions, so that the workspace stays in use meanwhile. */
export async function verify(store: Store, recompute?: Recompute, options: VerifyOptions = {}): Promise<Verification> {
  const printedHead = options.printedHead && readPrintedHead(options.printedHead);
  const differences: Difference[] = [];
  const replay = new Replay(store, differences);
  const rows = new Map<Table, number>();
  let head = replay.head;
  let recomputed = { runsRecomputed: 0, runsWithinSimulationError: 0 };
  try {
    store.read(() => {
      differences.push(...fileDifferences(store));
      replay.catchUp();
      replay.checkEnd();
      if (printedHead) differences.push(...printedHeadDifferences(store, printedHead));
    });
    head = replay.head;
    await compareTables(store, replay, rows, differences, options);
    if (recompute) recomputed = await recomputeRuns(store, recompute, differences, options);
  } catch (error) {
    if (!hasCode(error, 'damaged')) throw error;
    differences.push({ kind: 'file', message: messageOf(error), portfolioId: null });
  }
  const checked = {
    logEntries: replay.entries,
    portfolios: rows.get('portfolios') ?? 0,
    sourceFiles: rows.get('source_files') ?? 0,
    dataVersions: rows.get('data_versions') ?? 0,
    runs: rows.get('runs') ?? 0,
    reports: rows.get('reports') ?? 0,
    rows: [...rows.values()].reduce((sum, count) => sum + count, 0),
    ...recomputed,
  };
  return { ok: differences.length === 0, head: { ...head }, checked, differences };
}

function fileDifferences(store: Store): Difference[] {
  const triggers = store.all<{ name: string }>(`SELECT name FROM sqlite_schema WHERE type = 'trigger'`);
  return [
    ...integrityProblems(store.connection, 'integrity_check').map((problem) => `SQLite finds damage: ${problem}`),
    ...triggers.map(({ name }) => `The file holds a trigger, ${name}, that Spectral Backtest did not put there.`),
  ].map((message) => ({ kind: 'file', message, portfolioId: null }));
}

async function compareTables(
  store: Store,
  replay: Replay,
  counts: Map<Table, number>,
  differences: Difference[],
  { onProgress, signal }: VerifyOptions,
): Promise<void> {
  const total = TABLES.reduce((sum, table) => sum + replay.expected[table].size, 0);
  let done = 0;
  for (const table of TABLES) {
    for (let after = -Infinity; after < Infinity;) {
      await setImmediate();
      signal?.throwIfAborted();
      // Log and rows are read together, so a change made meanwhile is not taken for tampering.
      const batch = store.read(() => {
        replay.catchUp();
        return compareRows(store, table, replay, after);
      });
      for (const difference of batch.differences) differences.push(difference);
      counts.set(table, (counts.get(table) ?? 0) + batch.rows);
      after = batch.upTo;
      done += batch.rows;
      onProgress?.({ stage: 'rows', done, total: Math.max(done, total) });
    }
  }
}

async function recomputeRuns(
  store: Store,
  recompute: Recompute,
  differences: Difference[],
  { onProgress, portfolioIds, signal }: VerifyOptions,
): Promise<{ runsRecomputed: number; runsWithinSimulationError: number }> {
  const runs = store
    .all<{ id: number; portfolioId: number }>('SELECT id, portfolio_id AS portfolioId FROM runs ORDER BY id')
    .filter((run) => portfolioIds?.includes(run.portfolioId) ?? true);
  const counts = { runsRecomputed: 0, runsWithinSimulationError: 0 };
  for (const [index, { id, portfolioId }] of runs.entries()) {
    await setImmediate();
    signal?.throwIfAborted();
    const input = recomputable(store, id);
    if (input) {
      const subject = `Run ${id}${ofPortfolio(store, portfolioId)}`;
      const report = (message: string): number => differences.push({ kind: 'recomputed', message, portfolioId });
      try {
        const answer = await recompute(input.run, input.series);
        const found = Array.isArray(answer) ? { differences: answer, withinSimulationError: false } : answer;
        for (const words of found.differences) report(`${subject}, recomputed: ${words}`);
        counts.runsRecomputed++;
        if (found.withinSimulationError && found.differences.length === 0) counts.runsWithinSimulationError++;
      } catch (error) {
        signal?.throwIfAborted();
        report(`${subject} could not be recomputed: ${messageOf(error)}`);
      }
    }
    onProgress?.({ stage: 'runs', done: index + 1, total: runs.length });
  }
  return counts;
}

/** Null for a run that was deleted meanwhile, or is unreadable or on altered data, which the rows have shown already. */
function recomputable(store: Store, id: number): { run: Run; series: Series } | null {
  try {
    return store.read(() => {
      const run = readRun(store, id);
      return run && { run, series: loadSeries(store, run.dataVersionId) };
    });
  } catch (error) {
    if (error instanceof SyntaxError || hasCode(error, 'damaged') || hasCode(error, 'not-found')) return null;
    throw error;
  }
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof UserError && error.code === code;
}
