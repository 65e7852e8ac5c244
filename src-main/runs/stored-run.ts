import { ENGINE_VERSION } from '../engine/version.ts';
import type { Series } from '../portfolio/series.ts';
import { UserError } from '../user-error.ts';
import type { NewRun, Run, Workspace } from '../workspace/index.ts';
import { parseConfiguration, type Configuration } from './configuration/configuration.ts';
import { latestDesk } from './stored-data.ts';
import type { Control } from './workers/pool.ts';
import type { RunResult, Verdict } from './result.ts';
import type { Runner } from './runner.ts';
import { summarise } from './summary.ts';

export interface StoredRun extends Run {
  configuration: Configuration;
  result: RunResult;
}

/** The workspace keeps a run's configuration and result as opaque JSON, and has checked their hashes. */
export function asStored(run: Run): StoredRun {
  return run as StoredRun;
}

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
    const { desk, versionId } = latestDesk(workspace, id);
    versionIds[index] = versionId;
    return desk;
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

function verdictFigures(name: string, verdict: Verdict | null): [string, unknown][] {
  return [
    [`the p-value of ${name}`, verdict?.pValue.value ?? null],
    [`the rejection by ${name}`, verdict?.rejected ?? null],
    ...(verdict?.members ?? []).map(({ key, adjusted }): [string, unknown] => [
      `the adjusted p-value of ${key} in ${name}`,
      adjusted?.value ?? null,
    ]),
  ];
}

/** A result's numbers by name. Its sentences are left out, as a later version may word them better. */
function figuresOf(result: RunResult): Map<string, unknown> {
  return new Map<string, unknown>([
    ...verdictFigures('the verdict', result.verdict),
    ...verdictFigures('the verdict with no day removed', result.verdictWithAllDays),
    ['the days removed', result.reviewedDays.flatMap(({ day, removed }) => (removed ? [day] : [])).join(', ')],
    ...result.tests.flatMap(({ key, days, chiSquare, pValue, simulated }): [string, unknown][] => [
      [`the days of ${key}`, days],
      [`the statistic of ${key}`, chiSquare],
      [`the χ² p-value of ${key}`, pValue],
      [`the simulated p-value of ${key}`, simulated?.value ?? null],
    ]),
    ...result.regulatory.measures.flatMap(({ measure, value, pValue, finiteSample }): [string, unknown][] => [
      [measure, value],
      [`the p-value of ${measure}`, pValue],
      [`the finite-sample p-value of ${measure}`, finiteSample?.value ?? null],
    ]),
  ]);
}

/** Another processor may round the last digits differently. */
function agree(stored: unknown, fresh: unknown): boolean {
  if (typeof stored !== 'number' || typeof fresh !== 'number') return stored === fresh;
  return Math.abs(stored - fresh) <= 1e-9 * Math.abs(stored);
}

const DIFFERENCES_NAMED = 5;

/** Does a stored run again from its own data, settings and rulings, and says what comes out otherwise. */
export async function recompute(runner: Runner, run: Run, series: Series, signal?: AbortSignal): Promise<string[]> {
  const { result, configuration, engineVersion } = asStored(run);
  const again = await runner.run({ series, rulings: result.rulings }, parseConfiguration(configuration), { signal });
  const fresh = figuresOf(again);
  const differences = [...figuresOf(result)]
    .filter(([name, value]) => !agree(value, fresh.get(name)))
    .map(([name, value]) => `${name} was stored as ${String(value)} but recomputes as ${String(fresh.get(name))}`);
  if (differences.length === 0) return [];
  return [
    ...differences.slice(0, DIFFERENCES_NAMED),
    ...(differences.length > DIFFERENCES_NAMED
      ? [`${differences.length - DIFFERENCES_NAMED} more figures differ`]
      : []),
    ...(engineVersion === ENGINE_VERSION
      ? []
      : [`it was run by engine ${engineVersion}, and this is ${ENGINE_VERSION}`]),
  ];
}
