import { ENGINE_VERSION } from '../../engine/version.ts';
import { UserError } from '../../user-error.ts';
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

/** Tests each portfolio's latest data and stores the runs. Those that finished are kept if the rest is cancelled. */
export async function runAndStore(
  workspace: Workspace,
  runner: Runner,
  portfolioIds: number[],
  configuration: Configuration,
  control: Control,
): Promise<RunReport> {
  const versionIds: number[] = [];
  const desks = portfolioIds.map((id, index) => () => {
    const { versionId, ...data } = latestData(workspace, id);
    versionIds[index] = versionId;
    return data;
  });
  const runIdOf = new Map<number, number>();
  const failures: RunReport['failures'] = [];
  const waiting: NewRun[] = [];
  let written = performance.now();
  const write = (): void => {
    const runs = waiting.splice(0);
    if (runs.length > 0) workspace.runs.addMany(runs).forEach((id, i) => runIdOf.set(runs[i].portfolioId, id));
    written = performance.now();
  };
  try {
    await runner.runEach(desks, configuration, control, (index, outcome) => {
      const portfolioId = portfolioIds[index];
      if (outcome instanceof UserError) {
        failures.push({ portfolio: workspace.portfolios.get(portfolioId).name, message: outcome.message });
        return;
      }
      waiting.push({
        portfolioId,
        dataVersionId: versionIds[index],
        configuration,
        seed: configuration.seed,
        engineVersion: ENGINE_VERSION,
        result: outcome,
        summary: summarise(outcome, configuration),
      });
      if (performance.now() - written > BATCH_MILLISECONDS) write();
    });
  } finally {
    write();
  }
  return { runIds: portfolioIds.flatMap((id) => runIdOf.get(id) ?? []), failures };
}
