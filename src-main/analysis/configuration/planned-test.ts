// From one entry of a configuration to a test with a name, or to the reason why it cannot work.
import type { Window } from '../../engine/spectral/kernel-families.ts';
import {
  depthTest,
  NAMED_CVTS,
  NAMED_TESTS,
  PAPER_WINDOWS,
  REACTION,
  UNBOUNDED_TESTS,
  zTest,
  type CvtName,
} from '../../engine/spectral/named-tests.ts';
import { testObjection, type Cvt, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { addedTestOf, type Configuration, type TestEntry } from './configuration.ts';

export interface TestName {
  /** `TEST WINDOW CVT`, unique within a run. */
  key: string;
  test: string;
  window: string;
  cvt: string;
}

export interface PlannedTest extends TestName {
  /** Null where the test cannot work, and `objection` says why. */
  definition: TestDefinition | null;
  objection: string;
  /** The validator asked for it by itself. A battery may hold a test that cannot work; such a test may not. */
  own: boolean;
}

const RECIPES = { ...NAMED_TESTS, ...UNBOUNDED_TESTS };
export const TEST_NAMES = [...Object.keys(RECIPES), 'DEPTH', 'REACT'];

const cvtOf = (cvt: CvtName | Cvt): Cvt => (typeof cvt === 'string' ? NAMED_CVTS[cvt] : cvt);

function cvtLabel(cvt: CvtName | Cvt): string {
  if (typeof cvt === 'string') return cvt;
  if (cvt.kind === 'power') return `V.${cvt.power}`;
  return `${cvt.kind === 'exceedance' ? 'DQ' : 'V.BIN'}@${cvt.level}`;
}

/** The paper's name for the paper's set-up, and the details for any other: `V.4(2)+VaR;DQ`. */
function conditioningLabel(conditioning: TestEntry['conditioning'], usualLags: number): string {
  const labels = conditioning.map(({ cvt, lags, valueAtRisk }) => {
    const lagged = lags === 0 ? [] : [`${cvtLabel(cvt)}${lags === usualLags ? '' : `(${lags})`}`];
    return [...lagged, ...(valueAtRisk ? ['VaR'] : [])].join('+') || 'none';
  });
  while (labels.at(-1) === 'none') labels.pop();
  return labels.join(';') || 'none';
}

/** `V.4`, or `V.4(0.94)` with another decay than the usual. */
export function memoryLabel(cvt: string, decay = REACTION.decay): string {
  return decay === REACTION.decay ? cvt : `${cvt}(${decay})`;
}

function defineAdded(entry: TestEntry, window: Window): TestDefinition | string {
  const { name, cvt = REACTION.cvt, decay = REACTION.decay } = entry;
  if (entry.conditioning.length > 0)
    return `${name} takes no conditioning${name === 'REACT' ? ', but a cvt and a decay' : ''}`;
  if (entry.alternative === 'overstates') return `${name} is always one-sided against understated risk`;
  if (entry.folded) return `${name} cannot be folded by itself: set the tail to both`;
  if (name === 'REACT') return { ...REACTION, window, cvt: cvtOf(cvt), decay };
  return window[1] === 1 ? depthTest(window[0]) : 'its window must end at 1';
}

function defineSpectral(entry: TestEntry, window: Window, level: number): TestDefinition | string {
  const { name, kernels, likelihoodLevels, alternative, folded } = entry;
  if (kernels && likelihoodLevels) return 'it has both kernels and likelihood levels';
  if ((Object.hasOwn(NAMED_TESTS, name) || name === 'VERDICT') && (kernels || likelihoodLevels)) {
    return `the name ${name} is taken: choose another`;
  }
  let test: TestDefinition | string;
  if (kernels) test = zTest(window, kernels);
  else if (likelihoodLevels) test = { method: 'multinomial', window, levels: likelihoodLevels };
  else if (Object.hasOwn(RECIPES, name)) test = RECIPES[name](window, level);
  else return `it has no kernels, and is none of ${TEST_NAMES.join(', ')}`;
  if (typeof test === 'string') return test;

  if (test.method === 'z') {
    const conditioning = entry.conditioning.map(({ cvt, ...rest }) => ({ cvt: cvtOf(cvt), ...rest }));
    const pitOfOne = entry.pitOfOne === 'expected' && { pitOfOne: entry.pitOfOne };
    return { ...test, conditioning, alternative, ...(folded && { folded }), ...pitOfOne };
  }
  if (entry.conditioning.length > 0 || alternative !== 'two-sided') {
    return 'a likelihood-ratio test can be neither conditional nor one-sided';
  }
  return folded || entry.pitOfOne === 'expected' ? 'only a Z-test takes folded or pitOfOne' : test;
}

function define(entry: TestEntry, window: Window | undefined, level: number): TestDefinition | string {
  const added = addedTestOf(entry);
  if (!window) return `no window is called "${String(entry.window)}"`;
  if (added !== 'REACT' && (entry.cvt ?? entry.decay) !== undefined) return 'only REACT takes a cvt and a decay';
  const test = added ? defineAdded(entry, window) : defineSpectral(entry, window, level);
  return typeof test === 'string' ? test : (testObjection(test) ?? test);
}

function nameOf(entry: TestEntry, usualLags: number): TestName {
  const added = addedTestOf(entry);
  const test = added ?? entry.name + { 'two-sided': '', understates: '>', overstates: '<' }[entry.alternative];
  const levels = typeof entry.window === 'string' ? entry.window : entry.window.join('-');
  const window = entry.folded ? `${levels}-folded` : levels;
  const cvt =
    added === 'REACT'
      ? memoryLabel(cvtLabel(entry.cvt ?? 'V.4'), entry.decay)
      : conditioningLabel(entry.conditioning, usualLags);
  return { key: `${test} ${window} ${cvt}`, test, window, cvt };
}

export function planEntry(entry: TestEntry, configuration: Configuration, own = false): PlannedTest {
  const windows = new Map(Object.entries({ ...PAPER_WINDOWS, ...configuration.windows }));
  const bounds = typeof entry.window === 'string' ? windows.get(entry.window) : entry.window;
  const defined = define(entry, bounds, configuration.level);
  const [definition, objection] = typeof defined === 'string' ? [null, defined] : [defined, ''];
  return { ...nameOf(entry, configuration.lags), definition, objection, own };
}

export function namedEntry(name: string, window: TestEntry['window'], cvt?: CvtName | Cvt, lags = 0): TestEntry {
  return { name, window, alternative: 'two-sided', conditioning: cvt ? [{ cvt, lags, valueAtRisk: false }] : [] };
}
