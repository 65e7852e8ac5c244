// Long work and messages, which outlive the screen that started them.
import { job, messageOf, wasCancelled, type InputOf, type OperationName, type ResultOf } from './api.ts';

export interface Task {
  id: number;
  label: string;
  progress: number;
  cancel(): void;
}

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
}

export const activity = $state({ tasks: [] as Task[], notices: [] as Notice[] });

const NOTICE_MILLISECONDS = 6000;
let lastId = 0;

export function dismiss(id: number): void {
  activity.notices = activity.notices.filter((notice) => notice.id !== id);
}

/** A failure stays until it is dismissed. */
export function notify(text: string, failed = false): void {
  const id = ++lastId;
  activity.notices = [
    ...activity.notices.filter((notice) => notice.failed && notice.text !== text),
    { id, text, failed },
  ];
  if (!failed) setTimeout(() => dismiss(id), NOTICE_MILLISECONDS);
}

/** Runs what the validator asked for, and tells them if it fails. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    notify(messageOf(error), !wasCancelled(error));
  }
}

/** A job with a progress bar and a Cancel button. */
export async function track<Name extends OperationName>(
  label: string,
  name: Name,
  input: InputOf<Name>,
  signal?: AbortSignal,
): Promise<ResultOf<Name>> {
  const controller = new AbortController();
  const id = ++lastId;
  const task: Task = $state({ id, label, progress: 0, cancel: () => controller.abort() });
  // After the caller's effect, if there is one, so that it does not come to depend on the list.
  await Promise.resolve();
  activity.tasks.push(task);
  try {
    const stop = signal ? AbortSignal.any([signal, controller.signal]) : controller.signal;
    return await job(name, input, stop, (progress) => (task.progress = progress));
  } finally {
    activity.tasks = activity.tasks.filter((other) => other.id !== id);
  }
}
