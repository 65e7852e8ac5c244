import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packageFile, runningFromSource } from '../package-files.ts';
import { UserError } from '../user-error.ts';
import { TASKS, type ParametersOf, type ResultOf, type Task, type TaskName } from './tasks.ts';
import type { Call, Reply } from './worker.ts';
import type { Control } from '../control.ts';

/** Each thread takes about 50 MB, so more would take a run on a book with gaps past 500 MB. The caller needs a core too. */
export const USUAL_MOST_THREADS = 3;
/** By default V8 lets each thread gather tens of megabytes of short-lived garbage. */
const YOUNG_MEGABYTES = 12;

export class Pool {
  readonly threads: number;
  private piscina: Piscina<Call, Reply>;
  private tasksInFlight = 0;
  private closed = false;
  private usesCaller = false;

  constructor(threads = Math.min(USUAL_MOST_THREADS, availableParallelism())) {
    this.threads = threads;
    this.piscina = this.newPiscina();
  }

  private newPiscina(): Piscina<Call, Reply> {
    const worker = runningFromSource() ? packageFile('src-main/compute/worker.ts') : packageFile('dist/main/worker.js');
    const piscina = new Piscina<Call, Reply>({
      filename: pathToFileURL(worker).href,
      minThreads: 0,
      maxThreads: this.threads,
      idleTimeout: 60_000,
      // A worker that blocks between tasks would hold back its progress messages.
      atomics: 'disabled',
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    piscina.on('error', (error: Error) => {
      // The answer to a cancelled task may already have been on its way.
      if (!error.message.startsWith('Unexpected message from Worker')) throw error;
    });
    return piscina;
  }

  /** For a caller that has only short tasks, and nothing else to do. It is quicker than starting a lone worker. */
  useCallerIfAlone(): void {
    this.usesCaller = this.threads === 1;
  }

  /** Aborting ends the worker at once. */
  async run<Name extends TaskName>(
    task: Name,
    parameters: ParametersOf<Name>,
    signal?: AbortSignal,
  ): Promise<ResultOf<Name>> {
    // Signals and progress get their turn between the caller's tasks.
    if (this.usesCaller) await setImmediate();
    signal?.throwIfAborted();
    if (this.usesCaller) return (TASKS[task] as Task).run(...parameters) as ResultOf<Name>;
    const transferList = (TASKS[task] as Task).movesIn?.(...parameters) ?? [];
    // Every task in flight listens to it, which Node would take for a leak.
    if (signal) setMaxListeners(0, signal);
    this.tasksInFlight++;
    const reply = await this.piscina
      .run({ task, parameters }, { signal, transferList })
      .catch((error: unknown) => {
        this.replaceEndedThreads();
        throw error;
      })
      .finally(() => this.tasksInFlight--);
    if ('refusal' in reply) throw new UserError(reply.refusal.message, reply.refusal.code);
    return reply.value as ResultOf<Name>;
  }

  /** Piscina starts a thread only for a new task, so another caller's waiting tasks would be left with none. */
  private replaceEndedThreads(): void {
    if (this.piscina.queueSize === 0) return;
    for (let absent = this.threads - this.piscina.threads.length; absent > 0; absent--) {
      // A thread that cannot start fails the waiting tasks too.
      this.piscina.run({ task: 'start', parameters: [] }).catch(() => {});
    }
  }

  /** Starts the threads that are not running yet, ahead of work that will need them all. */
  async start(signal?: AbortSignal): Promise<void> {
    const absent = this.threads - this.piscina.threads.length;
    await Promise.all(Array.from({ length: absent }, () => this.run('start', [], signal)));
  }

  /** Does steps 0..count with enough in flight to keep every thread busy, and stops at the first failure. */
  async each(count: number, control: Control, step: (index: number) => Promise<void>): Promise<void> {
    let [next, done] = [0, 0];
    const lane = async (): Promise<void> => {
      try {
        while (next < count) {
          control.signal?.throwIfAborted();
          await step(next++);
          control.onProgress?.(++done / count);
        }
      } finally {
        next = count;
      }
    };
    const lanes = await Promise.allSettled(Array.from({ length: this.threads + 1 }, lane));
    for (const lane of lanes) if (lane.status === 'rejected') throw lane.reason;
  }

  /** Ends the threads, if none has work, to give their memory back. The next task starts new ones. */
  async rest(): Promise<void> {
    if (this.tasksInFlight > 0 || this.closed) return;
    const idle = this.piscina;
    this.piscina = this.newPiscina();
    await idle.destroy();
  }

  close(): Promise<void> {
    this.closed = true;
    return this.piscina.destroy();
  }
}
