import { withinSimulationError } from '../../engine/simulation/null-distribution.ts';
import { ENGINE_VERSION } from '../../engine/version.ts';
import type { Series } from '../../portfolio/series.ts';
import type { Recomputed, Run } from '../../workspace/index.ts';
import type { RunResult } from '../../analysis/result.ts';
import type { Runner } from '../../compute/runner.ts';
import { upgraded } from '../legacy/upgrade-run.ts';
import { inputsOf } from './run-inputs.ts';
import type { NamedFigure } from './figure.ts';
import { earlierFigures, asEarlierEngine } from '../legacy/earlier-engines.ts';

/** A later version may word these better, and findings record the doubts of their day. All else is verified. */
const WORDS = new Set([
  'sentence',
  'direction',
  'question',
  'answer',
  'note',
  'notes',
  'noVerdict',
  'basis',
  'findings',
]);

const isWords = (key: string, path: string): boolean =>
  WORDS.has(key) || (key === 'diagnosis' && /^verdict\w*$/.test(path));

/** Every value in a result, by its path, so that a new field is verified without being named here. */
function figuresIn(value: unknown, path = ''): NamedFigure[] {
  if (value === null || typeof value !== 'object') return [[path, value]];
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([key, part]) =>
      isWords(key, path) ? [] : figuresIn(part, path ? `${path}.${key}` : key),
    );
  }
  const names = value.map((item): string | undefined => item?.measure ?? item?.key);
  // Items are told apart by their places unless each has a name of its own.
  const areNamed = new Set(names.filter(Boolean)).size === names.length;
  const items = value.flatMap((item, index) =>
    names[index] === 'data_status' ? [] : figuresIn(item, `${path}[${areNamed ? names[index] : index}]`),
  );
  return [[`the length of ${path}`, value.length], ...items];
}

/** A figure that is not here is named by its path. */
const NAMES: [RegExp, string][] = [
  [/^tests\[(.+)\]\.pValue$/, 'the χ² p-value of $1'],
  [/^tests\[(.+)\]\.chiSquare$/, 'the statistic of $1'],
  [/^tests\[(.+)\]\.simulated\.value$/, 'the simulated p-value of $1'],
  [/^verdict\.pValue\.value$/, 'the p-value of the verdict'],
  [/^regulatory\.measures\[(.+)\]\.value$/, '$1'],
  [/^losses\.worst\.multiple$/, 'the worst loss over VaR'],
];

const inWords = (path: string): string => NAMES.reduce((name, [pattern, words]) => name.replace(pattern, words), path);

/** Another processor, or the same formula in another order, may round the last digits differently. */
function agree([, stored, samples]: NamedFigure, [, fresh, freshSamples]: NamedFigure): boolean {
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

/** Does a stored run again from its own inputs, and says what comes out otherwise. */
export async function recompute(runner: Runner, run: Run, series: Series, signal?: AbortSignal): Promise<Recomputed> {
  const [upToDate, { engineVersion }] = [upgraded(run), run];
  const [inputs, result] = [inputsOf(upToDate, series), run.result as RunResult];
  const isEarlier = Number(engineVersion) < 3;
  const figuresOf = (one: RunResult): NamedFigure[] =>
    isEarlier ? earlierFigures(one, engineVersion) : figuresIn(one);
  const again = await runner.run(isEarlier ? asEarlierEngine(inputs, result) : inputs, { signal });
  const fresh = new Map(figuresOf(again).map((figure) => [figure[0], figure]));
  const stored = figuresOf(result);
  const differences = stored.flatMap((figure) => {
    const [name, value] = figure;
    const now = fresh.get(name) ?? [name, undefined];
    return agree(figure, now)
      ? []
      : `${inWords(name)} was stored as ${String(value)} but recomputes as ${String(now[1])}`;
  });
  return {
    differences: summarised(differences, engineVersion),
    withinSimulationError: stored.some(([, , samples]) => samples !== undefined),
  };
}
