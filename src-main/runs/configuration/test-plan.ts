import type { Window } from '../../engine/spectral/kernel-families.ts';
import {
  BATTERIES,
  CONDITIONAL_TESTS,
  NAMED_CVTS,
  NAMED_TESTS,
  PAPER_WINDOWS,
  zTest,
  type CvtName,
} from '../../engine/spectral/named-tests.ts';
import {
  lengthObjection,
  testObjection,
  usesValueAtRisk,
  type Cvt,
  type TestDefinition,
} from '../../engine/spectral/test-definition.ts';
import type { Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import type { Configuration, TestEntry } from './configuration.ts';
import { RUN_LIMITS } from './limits.ts';
import { count } from '../../words.ts';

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

export interface TestPlan {
  tests: PlannedTest[];
  /** The keys of the verdict's tests. Empty without simulation. */
  family: string[];
  /** Each stops the run. */
  problems: string[];
}

export const DEFAULT_FAMILY = ['ZU narrow none', 'ZU wide none', 'PNS wide none', 'ZU wide V.4'];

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

function define(entry: TestEntry, window: Window | undefined, level: number): TestDefinition | string {
  const { name, kernels, likelihoodLevels, alternative } = entry;
  const named = Object.hasOwn(NAMED_TESTS, name);
  if (!window) return `no window is called "${String(entry.window)}"`;
  if (kernels && likelihoodLevels) return 'it has both kernels and likelihood levels';
  if ((named || name === 'VERDICT') && (kernels || likelihoodLevels))
    return `the name ${name} is taken: choose another`;
  let test: TestDefinition | string;
  if (kernels) test = zTest(window, kernels);
  else if (likelihoodLevels) test = { method: 'multinomial', window, levels: likelihoodLevels };
  else if (named) test = NAMED_TESTS[name](window, level);
  else return `it has no kernels, and is none of ${Object.keys(NAMED_TESTS).join(', ')}`;
  if (typeof test === 'string') return test;

  if (test.method === 'z') {
    const conditioning = entry.conditioning.map(({ cvt, ...rest }) => ({
      cvt: typeof cvt === 'string' ? NAMED_CVTS[cvt] : cvt,
      ...rest,
    }));
    test = { ...test, conditioning, alternative };
  } else if (entry.conditioning.length > 0 || alternative !== 'two-sided') {
    return 'a likelihood-ratio test can be neither conditional nor one-sided';
  }
  return testObjection(test) ?? test;
}

function planEntry(entry: TestEntry, configuration: Configuration, own: boolean): PlannedTest {
  const windows = new Map(Object.entries({ ...PAPER_WINDOWS, ...configuration.windows }));
  const bounds = typeof entry.window === 'string' ? windows.get(entry.window) : entry.window;
  const defined = define(entry, bounds, configuration.level);
  const test = entry.name + { 'two-sided': '', understates: '>', overstates: '<' }[entry.alternative];
  const window = typeof entry.window === 'string' ? entry.window : entry.window.join('-');
  const cvt = conditioningLabel(entry.conditioning, configuration.lags);
  const [definition, objection] = typeof defined === 'string' ? [null, defined] : [defined, ''];
  return { key: `${test} ${window} ${cvt}`, test, window, cvt, definition, objection, own };
}

function namedEntry(name: string, window: string, cvt: string, lags: number): TestEntry {
  const conditioning = cvt === 'none' ? [] : [{ cvt: cvt as CvtName, lags, valueAtRisk: false }];
  return { name, window, alternative: 'two-sided', conditioning };
}

/** With those that the configuration omits. */
export function batteryTests(configuration: Configuration): PlannedTest[] {
  const { battery, windows, lags } = configuration;
  if (battery === 'none') return [];
  return Object.keys(windows)
    .flatMap((window) => [
      ...BATTERIES[battery].map((name) => namedEntry(name, window, 'none', lags)),
      ...CONDITIONAL_TESTS.flatMap((name) => Object.keys(NAMED_CVTS).map((cvt) => namedEntry(name, window, cvt, lags))),
    ])
    .map((entry) => planEntry(entry, configuration, false));
}

export function ownTests(configuration: Configuration): PlannedTest[] {
  return configuration.tests.map((entry) => planEntry(entry, configuration, true));
}

/** The default family is fixed before the data are seen, so its tests run whatever else was chosen. */
function chooseFamily(configuration: Configuration, tests: Map<string, PlannedTest>, problems: string[]): string[] {
  const { family, lags } = configuration;
  if (family === 'all') return [...tests.values()].filter(({ definition }) => definition).map(({ key }) => key);
  const keys = typeof family === 'string' ? DEFAULT_FAMILY : [...new Set(family)];
  if (keys.length === 0) problems.push('The verdict needs at least one test in its family.');
  for (const key of keys) {
    if (typeof family === 'string' && !tests.has(key)) {
      const [name, window, cvt] = key.split(' ');
      tests.set(key, planEntry(namedEntry(name, window, cvt, lags), configuration, false));
    }
    const member = tests.get(key);
    if (!member) problems.push(`The verdict’s family names "${key}", which is not among the tests.`);
    else if (!member.definition && !member.own) {
      problems.push(`The verdict needs ${key}, which cannot run: ${member.objection}. Choose another family.`);
    }
  }
  return keys;
}

export function planTests(configuration: Configuration): TestPlan {
  const battery = batteryTests(configuration);
  const tests = new Map(battery.map((test) => [test.key, test]));
  const problems = configuration.omit
    .filter((key) => !tests.has(key))
    .map((key) => `"${key}" cannot be left out: it is not in the battery.`);
  for (const key of configuration.omit) tests.delete(key);

  for (const test of ownTests(configuration)) {
    const namesake = tests.get(test.key);
    if (test.objection) problems.push(`${test.key} cannot run: ${test.objection}.`);
    else if (namesake && JSON.stringify(namesake.definition) !== JSON.stringify(test.definition)) {
      problems.push(`Two different tests are called ${test.key}: rename one.`);
    }
    tests.set(test.key, test);
  }
  const family = configuration.simulations > 0 ? chooseFamily(configuration, tests, problems) : [];
  if (tests.size === 0) problems.push('There is no test to run: choose a battery or add a test.');
  if (tests.size > RUN_LIMITS.tests)
    problems.push(`${tests.size} tests are too many: the limit is ${RUN_LIMITS.tests}.`);
  if (tests.size * configuration.simulations > RUN_LIMITS.nullScores) {
    const most = count(Math.floor(RUN_LIMITS.nullScores / tests.size));
    problems.push(`With ${tests.size} tests the limit is ${most} simulations.`);
  }
  return { tests: [...tests.values()], family, problems };
}

/** Why a test cannot run, on these data if any are given. Empty where it can. */
export function objectionOnData({ definition, objection }: PlannedTest, series: Series | null): string {
  if (!definition || !series) return objection;
  if (usesValueAtRisk(definition) && series.valueAtRisk.length === 0) return 'it needs a VaR column to regress on';
  return lengthObjection(definition, series.days) ?? '';
}

export function requirePlan(configuration: Configuration): TestPlan {
  const plan = planTests(configuration);
  if (plan.problems.length > 0) throw new UserError(plan.problems.join('\n'));
  return plan;
}

/** The spectral tests that see no more than whether VaR was exceeded, for a portfolio without PIT values. */
export function exceedancePlan(configuration: Configuration, level: number): TestPlan {
  const entry = (name: string): TestEntry => namedEntry(name, 'narrow', 'none', 0);
  const cvt = level === NAMED_CVTS.DQ.level ? 'DQ' : ({ kind: 'exceedance', level } as const);
  const conditional: TestEntry = {
    ...entry('BIN'),
    conditioning: [{ cvt, lags: configuration.lags, valueAtRisk: false }],
  };
  const tests = [entry('BIN'), entry('LR1'), conditional].map((test) =>
    planEntry(test, { ...configuration, level }, false),
  );
  return { tests, family: configuration.simulations > 0 ? [tests[0].key, tests[2].key] : [], problems: [] };
}
