// How to verify a run of engine 1 or 2: the inputs that repeat it, and the figures that it promised.
import type { Verdict, RunResult } from '../../analysis/result.ts';
import type { RunInputs } from '../../analysis/inputs.ts';
import type { NamedFigure } from '../runs/figure.ts';
import { comparableMeasures } from './comparable-measures.ts';
import { CLASSICAL_SAMPLES } from '../../analysis/measures/evaluate.ts';

/** Those engines allowed for no scenario grid that they detected, so the grid that they used is given. */
export function asEarlierEngine(inputs: RunInputs, { resolution }: RunResult): RunInputs {
  const configuration = { ...inputs.configuration, resolution };
  return { ...inputs, configuration, earlier: { countsWithinPeriod: true, ownNullSamples: true } };
}

function verdictFigures(name: string, verdict: Verdict | null): NamedFigure[] {
  return [
    [`the p-value of ${name}`, verdict?.pValue.value ?? null],
    [`the rejection by ${name}`, verdict?.rejected ?? null],
    ...(verdict?.members ?? []).map(({ key, adjusted }): NamedFigure => [
      `the adjusted p-value of ${key} in ${name}`,
      adjusted?.value ?? null,
    ]),
  ];
}

/** The spectral tests' draws are still those of engine 1. The measures' draws have changed. */
function measureFigures({ regulatory }: RunResult, engineVersion: string): NamedFigure[] {
  return comparableMeasures(regulatory, engineVersion).flatMap(
    ({ measure, value, pValue, finiteSample }): NamedFigure[] => {
      const redrawn = engineVersion === '1' && finiteSample?.method === 'simulated';
      const samples = redrawn ? (finiteSample.samples ?? CLASSICAL_SAMPLES) : undefined;
      return [
        [measure, value],
        [`the p-value of ${measure}`, pValue],
        [`the finite-sample p-value of ${measure}`, finiteSample?.value ?? null, samples],
      ];
    },
  );
}

/** A result's numbers by name. Its sentences are left out, as a later version may word them better. */
export function earlierFigures(result: RunResult, engineVersion: string): NamedFigure[] {
  const { losses } = result;
  const ofLosses: NamedFigure[] = [
    ['the worst loss over VaR', losses?.worst?.multiple ?? null],
    ['the severe losses', losses?.severe.map(({ day }) => day).join(', ')],
  ];
  return [
    ...verdictFigures('the verdict', result.verdict),
    ...verdictFigures('the verdict with no day removed', result.verdictWithAllDays),
    ...(losses ? ofLosses : []),
    ['the days removed', result.reviewedDays.flatMap(({ day, removed }) => (removed ? [day] : [])).join(', ')],
    ...result.tests.flatMap(({ key, days, chiSquare, pValue, simulated }): NamedFigure[] => [
      [`the days of ${key}`, days],
      [`the statistic of ${key}`, chiSquare],
      [`the χ² p-value of ${key}`, pValue],
      [`the simulated p-value of ${key}`, simulated?.value ?? null],
    ]),
    ...measureFigures(result, engineVersion),
  ];
}
