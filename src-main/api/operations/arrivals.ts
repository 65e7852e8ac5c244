import * as z from 'zod';
import { summaryCells } from '../../presentation/run/status.ts';
import { withStatus } from '../../review/runs/run-view.ts';
import type { RunListing } from '../../workspace/index.ts';
import { query } from '../operation.ts';

const PAGE = 50;

export const arrivalOperations = {
  /** The verdicts stored from a moment on, newest first, for a window that follows a run. It has those up to `afterId`. */
  'runs.arrived': query({ since: z.iso.datetime(), afterId: z.int().min(0) }, ({ workspace }, { since, afterId }) =>
    workspace.snapshot(() => {
      const runs: RunListing[] = [];
      for (let offset = 0; runs.length === offset; offset += PAGE) {
        const { rows } = workspace.runs.history({ limit: PAGE, offset });
        runs.push(...rows.filter(({ id, at }) => id > afterId && at >= since));
      }
      return runs.map((run) => ({
        id: run.id,
        name: run.portfolioName,
        rejected: run.summary.outcome === 'rejected',
        verdict: summaryCells(withStatus(workspace, run)).verdict,
      }));
    }),
  ),
};
