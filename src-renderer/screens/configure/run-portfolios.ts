import { notify, track } from '../../lib/activity.svelte.ts';
import { wasCancelled } from '../../lib/api.ts';
import { counted } from '../../lib/format.ts';
import { session } from '../../lib/session.svelte.ts';

/** Without a configuration, each has its review's settings or those of its last run. Returns the runs that were stored. */
export async function runPortfolios(portfolioIds: number[], configuration?: unknown): Promise<number[]> {
  try {
    const label = `Testing ${counted(portfolioIds.length, 'portfolio')}`;
    const { runIds, failures } = await track(label, 'runs.start', { portfolioIds, configuration });
    if (failures.length > 0)
      notify(failures.map(({ portfolio, message }) => `${portfolio}: ${message}`).join('\n'), true);
    return runIds;
  } catch (error) {
    if (wasCancelled(error) && error instanceof Error) {
      error.message =
        portfolioIds.length > 1 ? 'Cancelled. Runs that had finished are kept.' : 'Cancelled. Nothing was stored.';
    }
    throw error;
  } finally {
    session.revision++;
  }
}
