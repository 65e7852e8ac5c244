import { withinSimulationError } from '../engine/simulation/null-distribution.ts';
import { ENGINE_VERSION } from '../engine/version.ts';
import type { Series } from '../portfolio/series.ts';
import type { Recomputed, Run } from '../workspace/index.ts';
import { storedConfiguration } from './configuration/configuration.ts';
import { comparableMeasures } from './measures/comparable.ts';
import { CLASSICAL_SAMPLES } from './measures/evaluate.ts';
import type { RunResult, Verdict } from './result.ts';
import type { Runner } from './runner.ts';

/** `samples` marks a simulated p-value for which today's engine draws other samples than the run's did. */
type Figure = [name: string, value: unknown, samples?: number];

function verdictFigures(name: string, verdict: Verdict | null): Figure[] {
  return [
    [`the p-value of ${name}`, verdict?.pValue.value ?? null],
    [`the rejection by ${name}`, verdict?.rejected ?? null],
    ...(verdict?.members ?? []).map(({ key, adjusted }): Figure => [
      `the adjusted p-value of ${key} in ${name}`,
      adjusted?.value ?? null,
    ]),
  ];
}

/** The spectral tests' draws are still those of engine 1. The measures' draws have changed. */
function measureFigures({ regulatory }: RunResult, engineVersion: string): Figure[] {
  return comparableMeasures(regulatory, engineVersion).flatMap(({ measure, value, pValue, finiteSample }): Figure[] => {
    const redrawn = engineVersion === '1' && finiteSample?.method === 'simulated';
    const samples = redrawn ? (finiteSample.samples ?? CLASSICAL_SAMPLES) : undefined;
    return [
      [measure, value],
      [`the p-value of ${measure}`, pValue],
      [`the finite-sample p-value of ${measure}`, finiteSample?.value ?? null, samples],
    ];
  });
}

/** A result's numbers by name. Its sentences are left out, as a later version may word them better. */
function figuresOf(result: RunResult, engineVersion: string): Figure[] {
  const { losses } = result;
  const ofLosses: Figure[] = [
    ['the worst loss over VaR', losses?.worst?.multiple ?? null],
    ['the severe losses', losses?.severe.map(({ day }) => day).join(', ')],
  ];
  return [
    ...verdictFigures('the verdict', result.verdict),
    ...verdictFigures('the verdict with no day removed', result.verdictWithAllDays),
    ...(losses ? ofLosses : []),
    ['the days removed', result.reviewedDays.flatMap(({ day, removed }) => (removed ? [day] : [])).join(', ')],
    ...result.tests.flatMap(({ key, days, chiSquare, pValue, simulated }): Figure[] => [
      [`the days of ${key}`, days],
      [`the statistic of ${key}`, chiSquare],
      [`the χ² p-value of ${key}`, pValue],
      [`the simulated p-value of ${key}`, simulated?.value ?? null],
    ]),
    ...measureFigures(result, engineVersion),
  ];
}

/** Another processor, or the same formula in another order, may round the last digits differently. */
function agree([, stored, samples]: Figure, [, fresh, freshSamples]: Figure): boolean {
  if (typeof stored !== 'number' || typeof fresh !== 'number') return stored === fresh;
  if (samples && freshSamples) return withinSimulationError(stored, samples, fresh, freshSamples);
  return Math.abs(stored - fresh) <= 1e-9 * Math.abs(stored) + 1e-12;
}

const DIFFERENCES_NAMED = 5;

function summarised(differences: string[], engineVersion: string): string[] {
  const unnamed = differences.length - DIFFERENCES_NAMED;
  const byOtherEngine = differences.length > 0 && engineVersion !== ENGINE_VERSION;
  return [
    ...differences.slice(0, DIFFERENCES_NAMED),
    ...(unnamed > 0 ? [`${unnamed} more figures differ`] : []),
    ...(byOtherEngine ? [`it was run by engine ${engineVersion}, and this is ${ENGINE_VERSION}`] : []),
  ];
}

/** Does a stored run again from its own data, settings and rulings, and says what comes out otherwise. */
export async function recompute(runner: Runner, run: Run, series: Series, signal?: AbortSignal): Promise<Recomputed> {
  const [result, { engineVersion }] = [run.result as RunResult, run];
  const desk = { series, rulings: result.rulings };
  const again = await runner.run(desk, storedConfiguration(run.configuration), { signal });
  const fresh = new Map(figuresOf(again, engineVersion).map((figure) => [figure[0], figure]));
  const stored = figuresOf(result, engineVersion);
  const differences = stored.flatMap((figure) => {
    const [name, value] = figure;
    const now = fresh.get(name) ?? [name, undefined];
    return agree(figure, now) ? [] : `${name} was stored as ${String(value)} but recomputes as ${String(now[1])}`;
  });
  return {
    differences: summarised(differences, engineVersion),
    withinSimulationError: stored.some(([, , samples]) => samples !== undefined),
  };
}
