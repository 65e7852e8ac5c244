// Long work and messages, which outlive the screen that started them.
import {
  messageOf,
  outcomeOf,
  Refusal,
  startJob,
  wasCancelled,
  type InputOf,
  type OperationName,
  type ResultOf,
} from './api.ts';
import { session } from './session.svelte.ts';

export interface Task {
  id: number;
  /** Of the operation. */
  name: string;
  label: string;
  startedAt: string;
  progress: number;
  cancel(): void;
}

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
  /** Does again what was cancelled or cut short. */
  retry?: () => void;
}

export const activity = $state({ tasks: [] as Task[], notices: [] as Notice[] });

const NOTICE_MILLISECONDS = 6000;
let lastId = 0;

export function dismiss(id: number): void {
  activity.notices = activity.notices.filter((notice) => notice.id !== id);
}

/** A failure stays until it is dismissed, and an offer to try again until something else is done. */
export function notify(text: string, failed = false, retry?: Notice['retry']): void {
  const id = ++lastId;
  activity.notices = [
    ...activity.notices.filter((notice) => notice.failed && notice.text !== text),
    { id, text, failed, retry },
  ];
  if (!failed && !retry) setTimeout(() => dismiss(id), NOTICE_MILLISECONDS);
}

function withdrawRetries(): void {
  activity.notices = activity.notices.filter(({ retry }) => !retry);
}

addEventListener('hashchange', withdrawRetries);

/** Runs what the validator asked for, and tells them if it fails. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  const startedOn = location.hash;
  try {
    await work();
  } catch (error) {
    const workStopped = error instanceof Refusal && error.code === 'work-stopped';
    // The work may read the form that started it, which is gone once another screen is shown.
    const canRetry = wasCancelled(error) && location.hash === startedOn;
    notify(messageOf(error), !wasCancelled(error), canRetry ? () => void attempt(work) : undefined);
    // An encrypted workspace is now locked.
    if (workStopped) await session.refresh().catch(() => {});
  }
}

/** Shows a progress bar and a Cancel button for as long as `follow` takes. */
export async function asTask<Value>(
  about: Pick<Task, 'name' | 'label' | 'startedAt'>,
  follow: (cancelled: AbortSignal, onProgress: (fraction: number) => void) => Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  const id = ++lastId;
  const task: Task = $state({ ...about, id, progress: 0, cancel: () => controller.abort() });
  // After the caller's effect, if there is one, so that it does not come to depend on the list.
  await Promise.resolve();
  withdrawRetries();
  activity.tasks.push(task);
  try {
    return await follow(controller.signal, (progress) => (task.progress = progress));
  } finally {
    activity.tasks = activity.tasks.filter((other) => other.id !== id);
  }
}

/** A job with a progress bar and a Cancel button. */
export function track<Name extends OperationName>(
  label: string,
  name: Name,
  input: InputOf<Name>,
  signal?: AbortSignal,
): Promise<ResultOf<Name>> {
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- The date is only turned into text.
  return asTask({ name, label, startedAt: new Date().toISOString() }, async (cancelled, onProgress) => {
    const stop = signal ? AbortSignal.any([signal, cancelled]) : cancelled;
    return (await outcomeOf(await startJob(name, input, label), stop, onProgress)) as ResultOf<Name>;
  });
}
