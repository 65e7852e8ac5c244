import type { RunView } from '../../review/runs/run-view.ts';
import type { Table } from '../blocks.ts';
import { neverGreen, qualifiersOf } from '../run/status.ts';
import { eligibilityIn, eligibilityTable } from './eligibility-blocks.ts';

/** Of the given desks' runs, in their order. Null where none has an answer. */
export function eligibilityOfRuns(runs: RunView[]): Table | null {
  const desks = runs.flatMap((run) => {
    const eligibility = eligibilityIn(run.result.regulatory);
    return eligibility ? [{ run, eligibility, name: run.portfolioName, qualifier: qualifiersOf(run).join(', ') }] : [];
  });
  return desks.length > 0 ? eligibilityTable(desks, ({ run }, row) => neverGreen(run, row)) : null;
}
