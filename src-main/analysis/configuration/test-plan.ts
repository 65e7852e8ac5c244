// Which tests a configuration runs, and which of them make the verdict.
import {
  BATTERIES,
  CONDITIONAL_TESTS,
  depthTest,
  exceptionReaction,
  NAMED_CVTS,
  REACTION,
  UNBOUNDED_WINDOW,
  type CvtName,
} from '../../engine/spectral/named-tests.ts';
import { lengthObjection, usesValueAtRisk } from '../../engine/spectral/test-definition.ts';
import type { Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { count } from '../../words.ts';
import type { Configuration, TestEntry } from './configuration.ts';
import { RUN_LIMITS } from './limits.ts';
import { memoryLabel, namedEntry, planEntry, type PlannedTest } from './planned-test.ts';

export type { PlannedTest, TestName } from './planned-test.ts';

export interface TestPlan {
  tests: PlannedTest[];
  /** The keys of the verdict's tests. Empty without simulation. */
  family: string[];
  /** Each stops the run. */
  problems: string[];
}

const LEVEL_AND_SHAPE = [namedEntry('ZU', 'narrow'), namedEntry('ZU', 'wide'), namedEntry('PNS', 'wide')];
const DEPTH_AND_REACTION = [namedEntry('DEPTH', depthTest().window), namedEntry('REACT', REACTION.window)];

function batteryEntries({ battery, windows, lags }: Configuration): TestEntry[] {
  if (battery === 'none') return [];
  if (battery === 'unbounded') {
    return [false, true].flatMap((folded) =>
      BATTERIES.unbounded.map((name) => ({ ...namedEntry(name, UNBOUNDED_WINDOW), folded, pitOfOne: 'expected' })),
    );
  }
  const cvts = Object.keys(NAMED_CVTS) as CvtName[];
  return Object.keys(windows).flatMap((window) => [
    ...BATTERIES[battery].map((name) => namedEntry(name, window)),
    ...CONDITIONAL_TESTS.flatMap((name) => cvts.map((cvt) => namedEntry(name, window, cvt, lags))),
  ]);
}

/** With those that the configuration omits. */
export function batteryTests(configuration: Configuration): PlannedTest[] {
  return batteryEntries(configuration).map((entry) => planEntry(entry, configuration));
}

export function ownTests(configuration: Configuration): PlannedTest[] {
  return configuration.tests.map((entry) => planEntry(entry, configuration, true));
}

/** DEPTH and REACT as the default family has them. A listed family may name them too. */
export function depthAndReaction(configuration: Configuration): PlannedTest[] {
  return DEPTH_AND_REACTION.map((entry) => planEntry(entry, configuration));
}

/** A named family is fixed before the data are seen, so its tests run whatever else was chosen. */
function testsOfFamily(configuration: Configuration): PlannedTest[] {
  const { family, lags, simulations, battery } = configuration;
  if (family === 'all') return [];
  const added = depthAndReaction(configuration).filter(({ key }) =>
    typeof family === 'string' ? family === 'extended' : family.includes(key),
  );
  // Without simulation there is no verdict, but the two tests that no battery has are still worth their rows.
  if (simulations === 0) return battery === 'none' ? [] : added;
  if (typeof family !== 'string') return added;
  const spectral = family === 'bounded' ? [...LEVEL_AND_SHAPE, namedEntry('ZU', 'wide', 'V.4', lags)] : LEVEL_AND_SHAPE;
  return [...spectral.map((entry) => planEntry(entry, configuration)), ...added];
}

function familyKeys(configuration: Configuration, tests: PlannedTest[]): string[] {
  const { family, simulations } = configuration;
  if (simulations === 0) return [];
  if (typeof family !== 'string') return [...new Set(family)];
  const members = family === 'all' ? tests.filter(({ definition }) => definition) : testsOfFamily(configuration);
  return members.map(({ key }) => key);
}

function familyProblems(family: string[], tests: Map<string, PlannedTest>): string[] {
  if (family.length === 0) return ['The verdict needs at least one test in its family.'];
  return family.flatMap((key) => {
    const member = tests.get(key);
    if (!member) return [`The verdict’s family names "${key}", which is not among the tests.`];
    if (member.definition || member.own) return [];
    return [`The verdict needs ${key}, which cannot run: ${member.objection}. Choose another family.`];
  });
}

function sizeProblems(tests: number, simulations: number): string[] {
  return [
    tests === 0 && 'There is no test to run: choose a battery or add a test.',
    tests > RUN_LIMITS.tests && `${tests} tests are too many: the limit is ${RUN_LIMITS.tests}.`,
    tests * simulations > RUN_LIMITS.nullScores &&
      `With ${tests} tests the limit is ${count(Math.floor(RUN_LIMITS.nullScores / tests))} simulations.`,
  ].filter((problem) => problem !== false);
}

export function planTests(configuration: Configuration): TestPlan {
  const { omit, simulations } = configuration;
  const byKey = new Map(batteryTests(configuration).map((test) => [test.key, test]));
  const problems = omit
    .filter((key) => !byKey.has(key))
    .map((key) => `"${key}" cannot be left out: it is not in the battery.`);
  for (const key of omit) byKey.delete(key);

  for (const test of [...ownTests(configuration), ...testsOfFamily(configuration)]) {
    const namesake = byKey.get(test.key);
    if (test.own && test.objection) problems.push(`${test.key} cannot run: ${test.objection}.`);
    else if (namesake?.definition && JSON.stringify(namesake.definition) !== JSON.stringify(test.definition)) {
      problems.push(`Two different tests are called ${test.key}: rename one.`);
    }
    if (test.own || !namesake) byKey.set(test.key, test);
  }
  const tests = [...byKey.values()];
  const family = familyKeys(configuration, tests);
  if (simulations > 0) problems.push(...familyProblems(family, byKey));
  return { tests, family, problems: [...problems, ...sizeProblems(tests.length, simulations)] };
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

/** Each REACT of the plan, in the form that needs no PIT. Only its decay carries over. */
function reactionsToMoves({ tests, family }: TestPlan, level: number): { test: PlannedTest; inFamily: boolean }[] {
  return tests.flatMap((planned) => {
    if (planned.definition?.method !== 'reaction') return [];
    const { decay } = planned.definition;
    const [window, cvt] = [String(level), memoryLabel('move', decay)];
    const test = {
      ...planned,
      key: `REACT ${window} ${cvt}`,
      window,
      cvt,
      definition: exceptionReaction(level, decay),
    };
    return [{ test, inFamily: family.includes(planned.key) }];
  });
}

/**
 * The tests that see no more than whether VaR was exceeded, for a portfolio without PIT values. The verdict is BIN and
 * REACT where the family has REACT and the data have amounts for it, and else BIN and BIN under DQ.
 */
export function exceedancePlan(
  configuration: Configuration,
  configured: TestPlan,
  level: number,
  hasAmounts: boolean,
): TestPlan {
  const cvt = level === NAMED_CVTS.DQ.level ? 'DQ' : ({ kind: 'exceedance', level } as const);
  const entries = [
    namedEntry('BIN', 'narrow'),
    namedEntry('LR1', 'narrow'),
    namedEntry('BIN', 'narrow', cvt, configuration.lags),
  ];
  const [binomial, ratio, conditional] = entries.map((entry) => planEntry(entry, { ...configuration, level }));
  const reactions = hasAmounts ? reactionsToMoves(configured, level) : [];
  const timing = reactions.find(({ inFamily }) => inFamily)?.test ?? conditional;
  const distinct = new Map(reactions.map(({ test }) => [test.key, test]));
  return {
    tests: [binomial, ratio, conditional, ...distinct.values()],
    family: configuration.simulations > 0 ? [binomial.key, timing.key] : [],
    problems: [],
  };
}
