import { ENGINE_VERSION } from '../../engine/version.ts';
import { messageOf, UserError } from '../../user-error.ts';
import { counted, listed } from '../../words.ts';
import { NotSaved } from '../../workspace/file/failures.ts';
import type { NewRun, Workspace } from '../../workspace/index.ts';
import type { Configuration } from '../../analysis/configuration/configuration.ts';
import type { Control } from '../../control.ts';
import type { Runner } from '../../compute/runner.ts';
import { summarise } from './summary.ts';
import { latestData } from './run-inputs.ts';

export interface RunReport {
  /** In the order asked for. */
  runIds: number[];
  failures: { portfolio: string; message: string }[];
}

/** Results wait this long to share one write to disk. */
const BATCH_MILLISECONDS = 500;

const DELETED = 'It was deleted while the tests were running.';

const isAbsent = (error: unknown): boolean => error instanceof UserError && error.code === 'not-found';

/** Stores runs as they come, a few at a time. */
class RunWriter {
  readonly runIdOf = new Map<number, number>();
  /** By portfolio. */
  readonly failures = new Map<number, string>();
  private readonly workspace: Workspace;
  private readonly waiting: NewRun[] = [];
  private readonly broken = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Aborts, with the cause, when the workspace takes no more runs. */
  get signal(): AbortSignal {
    return this.broken.signal;
  }

  add(run: NewRun): void {
    this.waiting.push(run);
    this.timer ??= setTimeout(() => this.write(), BATCH_MILLISECONDS);
  }

  write(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const runs = this.waiting.splice(0);
    try {
      if (runs.length > 0 && !this.signal.aborted) this.store(runs);
    } catch (error) {
      this.broken.abort(error);
    }
  }

  /** Where some fail, the others are stored one by one: the fault may be one portfolio's, or there may be room for a few. */
  private store(runs: NewRun[]): void {
    try {
      this.workspace.runs.addMany(runs).forEach((id, i) => this.runIdOf.set(runs[i].portfolioId, id));
    } catch (error) {
      const isBusy = error instanceof UserError && error.code === 'busy';
      if (runs.length > 1 && !isBusy) return runs.forEach((run) => this.store([run]));
      const { portfolioId } = runs[0];
      if (isAbsent(error) && nameOf(this.workspace, portfolioId) === null) this.failures.set(portfolioId, DELETED);
      else if (error instanceof UserError && error.code !== 'bad-input') throw error;
      else this.failures.set(portfolioId, `Its run could not be stored: ${messageOf(error)}`);
    }
  }
}

/** Null for a portfolio that is not there. A workspace that is itself gone is an error. */
function nameOf(workspace: Workspace, portfolioId: number): string | null {
  return workspace.snapshot(() => {
    try {
      return workspace.portfolios.get(portfolioId).name;
    } catch (error) {
      if (isAbsent(error)) return null;
      throw error;
    }
  });
}

/** Says what was stored before the workspace refused, and what was not. */
function stoppedPartWay(error: unknown, stored: number, unstored: string[]): unknown {
  if (!(error instanceof UserError) || stored === 0) return error;
  const kept = `Stored ${stored} of ${counted(stored + unstored.length, 'run')}.`;
  const cause = error instanceof NotSaved ? error.trouble : error.message;
  return new UserError(`${kept} ${cause} Still to be run: ${listed(unstored)}.`, error.code);
}

/** Tests each portfolio's latest data and stores the runs. Those that finished are kept if the rest is cancelled. */
export async function runAndStore(
  workspace: Workspace,
  runner: Runner,
  portfolioIds: number[],
  configuration: Configuration,
  control: Control,
): Promise<RunReport> {
  const names = portfolioIds.map((id) => nameOf(workspace, id));
  if (names.length > 0 && names.every((name) => name === null)) workspace.portfolios.get(portfolioIds[0]);
  const nameAt = (index: number): string => names[index] ?? `Portfolio ${portfolioIds[index]}`;
  const versionIds: number[] = [];
  const desks = portfolioIds.map((id, index) => () => {
    if (nameOf(workspace, id) === null) throw new UserError(DELETED);
    const { versionId, ...data } = latestData(workspace, id);
    versionIds[index] = versionId;
    return data;
  });
  const writer = new RunWriter(workspace);
  const signal = AbortSignal.any([writer.signal, ...(control.signal ? [control.signal] : [])]);
  try {
    await runner.runEach(desks, configuration, { ...control, signal }, (index, outcome) => {
      const portfolioId = portfolioIds[index];
      if (outcome instanceof UserError) return void writer.failures.set(portfolioId, outcome.message);
      writer.add({
        portfolioId,
        dataVersionId: versionIds[index],
        configuration,
        seed: configuration.seed,
        engineVersion: ENGINE_VERSION,
        result: outcome,
        summary: summarise(outcome, configuration),
      });
    });
  } catch (error) {
    writer.write();
    if (!writer.signal.aborted) throw error;
  }
  writer.write();
  const { runIdOf, failures } = writer;
  if (writer.signal.aborted) {
    const unstored = portfolioIds.flatMap((id, index) => (runIdOf.has(id) ? [] : nameAt(index)));
    throw stoppedPartWay(writer.signal.reason, runIdOf.size, unstored);
  }
  return {
    runIds: portfolioIds.flatMap((id) => runIdOf.get(id) ?? []),
    failures: portfolioIds.flatMap((id, index) => {
      const message = failures.get(id);
      return message === undefined ? [] : { portfolio: nameAt(index), message };
    }),
  };
}
