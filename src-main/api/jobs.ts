import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { Control } from '../control.ts';
import { messageOf, UserError } from '../user-error.ts';
import { diskFull } from './private-file.ts';

export interface Failure {
  message: string;
  /** A `UserError`'s code, or `cancelled`, or `internal` for a fault of ours. */
  code: string;
}

export type JobState<Value = unknown> =
  { status: 'running'; progress: number } | { status: 'done'; value: Value } | { status: 'failed'; failure: Failure };

export function failureOf(thrown: unknown): Failure {
  const error = diskFull(thrown, 'A file that this needs cannot be written') ?? thrown;
  return { message: messageOf(error), code: error instanceof UserError ? error.code : 'internal' };
}

export function errorOf({ message, code }: Failure): Error {
  return code === 'internal' ? new Error(message) : new UserError(message, code);
}

/** What a window needs to take up a job that it did not start, as after a reload. */
export interface ListedJob {
  id: string;
  name: string;
  label: string;
  startedAt: string;
  /** Null once it has ended, until its outcome is fetched. */
  progress: number | null;
}

interface Job {
  state: JobState<string>;
  controller: AbortController;
  ended: Promise<void>;
  about: Pick<ListedJob, 'name' | 'label' | 'startedAt'>;
}

const POLL_MILLISECONDS = 100;

/** Long work, polled and cancelled by id: under Electron a page's abort does not reach the handler. */
export class Jobs {
  private readonly jobs = new Map<string, Job>();

  /** The work gives JSON. */
  start(work: (control: Control) => Promise<string>, { name = '', label = '' } = {}): string {
    const id = randomUUID();
    const controller = new AbortController();
    const about = { name, label, startedAt: new Date().toISOString() };
    const job: Job = { state: { status: 'running', progress: 0 }, controller, ended: Promise.resolve(), about };
    const onProgress = (progress: number): void => {
      if (job.state.status === 'running') job.state = { status: 'running', progress };
    };
    job.ended = work({ signal: controller.signal, onProgress }).then(
      (value) => void (job.state = { status: 'done', value }),
      (error) => {
        // A full disk met while storing what had finished must not pass for a clean stop.
        const stopped = controller.signal.aborted && !(error instanceof UserError);
        const failure = stopped ? { message: 'Cancelled.', code: 'cancelled' } : failureOf(error);
        job.state = { status: 'failed', failure };
      },
    );
    this.jobs.set(id, job);
    return id;
  }

  list(): ListedJob[] {
    return [...this.jobs].map(([id, { about, state }]) => ({
      id,
      ...about,
      progress: state.status === 'running' ? state.progress : null,
    }));
  }

  /** Answers as soon as the job ends, or with its progress after a moment. An ended job is reported once. */
  async poll(id: string): Promise<JobState<string>> {
    const job = this.jobs.get(id);
    if (!job) throw new UserError('That task is no longer known.', 'not-found');
    // A timer that is left running would keep a command from ending.
    const moment = new AbortController();
    await Promise.race([job.ended, delay(POLL_MILLISECONDS, null, { signal: moment.signal })]);
    moment.abort();
    if (job.state.status !== 'running') this.jobs.delete(id);
    return job.state;
  }

  async outcome(id: string): Promise<string> {
    let state = await this.poll(id);
    while (state.status === 'running') state = await this.poll(id);
    if (state.status === 'failed') throw errorOf(state.failure);
    return state.value;
  }

  cancel(id: string): void {
    this.jobs.get(id)?.controller.abort();
  }

  /** Waits, so that each job can store what it has finished. */
  async cancelAll(): Promise<void> {
    const jobs = [...this.jobs.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }
}
