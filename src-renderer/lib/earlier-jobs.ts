// Jobs go on while the page is reloaded, so the new page shows them again.
import { asTask, notify } from './activity.svelte.ts';
import { listJobs, messageOf, outcomeOf, Refusal, send, wasCancelled, type ListedJob, type ResultOf } from './api.ts';
import { session } from './session.svelte.ts';

const LOOK_MILLISECONDS = 250;

/** It only watches the list, since the job may be another window's, and an outcome is given out once. */
async function watch(id: string, cancelled: AbortSignal, onProgress: (fraction: number) => void): Promise<void> {
  for (;;) {
    if (cancelled.aborted) await send(`jobs/${id}`, 'DELETE');
    const progress = (await listJobs()).find((job) => job.id === id)?.progress ?? null;
    if (progress !== null) onProgress(progress);
    await new Promise((resolve) => setTimeout(resolve, LOOK_MILLISECONDS));
    if (progress === null) return;
  }
}

async function takeUp({ id, name, label, startedAt }: ListedJob): Promise<void> {
  try {
    await asTask({ name, label, startedAt }, (cancelled, onProgress) => watch(id, cancelled, onProgress));
    const outcome = await outcomeOf(id);
    if (name !== 'runs.start') return;
    const { failures } = outcome as ResultOf<'runs.start'>;
    if (failures.length > 0)
      notify(failures.map(({ portfolio, message }) => `${portfolio}: ${message}`).join('\n'), true);
    else notify(`${label}: finished.`);
  } catch (error) {
    // The window that started it has taken its outcome.
    if (!(error instanceof Refusal && error.code === 'not-found')) throw error;
  } finally {
    session.revision++;
  }
}

export async function takeUpEarlierJobs(): Promise<void> {
  for (const job of await listJobs().catch(() => [])) {
    takeUp(job).catch((error: unknown) => notify(messageOf(error), !wasCancelled(error)));
  }
}
