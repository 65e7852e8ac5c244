// The part of a run that needs no null distribution. It runs on a worker thread.
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { orient } from '../../engine/spectral/layout.ts';
import { observe, type Observation } from '../../engine/spectral/observe.ts';
import { FEWEST_DAYS_TO_FIT } from '../../engine/spectral/screen.ts';
import { degreesOfFreedom, usesValueAtRisk, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { mainVar, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import type { Configuration } from '../configuration/configuration.ts';
import { hitsAt, usableLevel } from '../measures/exceptions.ts';
import { requireWithinLimits } from '../configuration/limits.ts';
import { selectPeriod, type Period } from '../configuration/period.ts';
import { regulatoryMeasures } from '../measures/regulatory.ts';
import { chooseResolution } from '../configuration/resolution.ts';
import { figure, finite, type DayRuling, type RunResult, type TestResult } from '../result.ts';
import { worstLosses } from './losses.ts';
import { sampleOf, sampleStatistics, screenDays, withoutDays, type Sample, type Screening } from './sample.ts';
import { exceedancePlan, objectionOnData, type PlannedTest, type TestPlan } from '../configuration/test-plan.ts';
import { listed, percent } from '../../words.ts';

export interface Desk {
  series: Series;
  rulings: DayRuling[];
  /** About how its files were read. */
  findings?: Finding[];
}

/** Some tests on one choice of days. */
export interface Tested extends Sample {
  keys: string[];
  definitions: TestDefinition[];
  scores: number[];
  /** The positions of the verdict's tests. */
  family: number[];
  /** The grid on which its null samples are drawn. */
  resolution: Resolution;
}

export interface Examination {
  /** Lacks only what simulation adds. */
  result: RunResult;
  family: string[];
  tested: Tested;
  /** The verdict's tests with no day removed, where any was. */
  withAllDays: Tested | null;
}

type Runnable = PlannedTest & { definition: TestDefinition };

function infiniteNote(observation: Observation, { pit, layout }: Sample, labels: string[]): string {
  const days = labels.filter((_, day) => observation.used[day] && orient(pit[day], layout.tail) === 1);
  const value = { losses: '1', profits: '0', both: '0 or 1' }[layout.tail];
  return `infinite: the kernel is unbounded, and the PIT is exactly ${value} on ${listed(days)}`;
}

function testResult(planned: PlannedTest, observation: Observation | undefined, note: string): TestResult {
  const { key, test, window, cvt, definition } = planned;
  return {
    key,
    test,
    window,
    cvt,
    definition,
    days: observation?.days ?? 0,
    chiSquare: figure(observation?.chiSquare ?? NaN),
    df: definition && degreesOfFreedom(definition),
    z: figure(observation?.z ?? NaN),
    pValue: finite(observation?.pValue),
    holm: null,
    bonferroni: null,
    simulated: null,
    note,
  };
}

function screenNote({ z, fit }: Screening, { series }: Period, configuration: Configuration): string {
  if (!series.pit || !configuration.screen.enabled || !z || fit) return '';
  return (
    'The screen for spurious values did not run: it needs PIT values that rise with the loss, ' +
    `on at least ${FEWEST_DAYS_TO_FIT} days with P&L and a positive VaR.`
  );
}

/** Without PIT, a day stands at 1 if VaR was exceeded and at ½ if not, which is all that the exceedance tests read. */
function valuesToTest(series: Series, level: number, configuration: Configuration): Float64Array {
  if (series.pit) return series.pit;
  const hits = hitsAt(series, level);
  if (!hits) throw new UserError('There is nothing to test: that needs PIT values, or both P&L and VaR.');
  if (configuration.tail !== 'losses') throw new UserError('Without PIT values only the tail of losses can be tested.');
  return hits.values.map((hit) => 0.5 + hit / 2);
}

export function examine(desk: Desk, configuration: Configuration, configuredPlan: TestPlan): Examination {
  const period = selectPeriod(desk.series, configuration.period);
  const { series, labels } = period;
  requireWithinLimits(configuration.simulations, series.days);
  const level = usableLevel(series, configuration.level);
  const values = valuesToTest(series, level, configuration);
  const plan = series.pit ? configuredPlan : exceedancePlan(configuration, level);
  const screening = screenDays(period, configuration.screen, desk.rulings);
  const { resolution, note: resolutionNote } = chooseResolution(configuration.resolution, series.pit);

  const runnable = plan.tests.filter((test): test is Runnable => objectionOnData(test, series) === '');
  const run = (tests: Runnable[], kept: Float64Array): [Tested, Observation[]] => {
    const definitions = tests.map(({ definition }) => definition);
    const valueAtRisk = definitions.some(usesValueAtRisk) ? (mainVar(series)?.values ?? null) : null;
    const sample = sampleOf(kept, screening, configuration.tail, valueAtRisk);
    const observations = observe(definitions, sample.layout, sample.pit);
    const scores = observations.map(({ score }) => score);
    const keys = tests.map(({ key }) => key);
    const family = plan.family.map((key) => keys.indexOf(key)).filter((test) => test >= 0);
    return [{ ...sample, keys, definitions, scores, family, resolution }, observations];
  };
  const [tested, observations] = run(runnable, withoutDays(values, screening.removed));
  const members = runnable.filter(({ key }) => plan.family.includes(key));
  const tests = plan.tests.map((test) => {
    const observation: Observation | undefined = observations[tested.keys.indexOf(test.key)];
    if (!observation) return testResult(test, undefined, objectionOnData(test, series));
    const infinite = observation.chiSquare === Infinity;
    return testResult(test, observation, infinite ? infiniteNote(observation, tested, labels) : observation.reason);
  });

  const losses = worstLosses(period, configuration.severeLoss);
  const simulated = configuration.simulations > 0;
  const windows = new Map(runnable.map(({ definition }) => [String(definition.window), definition.window]));
  const noPit =
    `There are no PIT values, so only exceptions of the ${percent(level)} VaR are tested. ` +
    'The other spectral tests weigh how far into the tail each day fell, which P&L and one VaR do not tell.';
  const result: RunResult = {
    period: { from: labels[0], to: labels[labels.length - 1] },
    sample: sampleStatistics(series, values, screening),
    hasPit: series.pit !== null,
    ...(losses && { losses }),
    screenFit: screening.fit,
    reviewedDays: screening.reviewed,
    rulings: desk.rulings.map(({ day, decision, reason }) => ({ day, decision, reason })),
    simulations: configuration.simulations,
    resolution,
    tests,
    verdict: null,
    noVerdict: '',
    verdictWithAllDays: null,
    notes: [
      series.pit ? '' : noPit,
      simulated ? resolutionNote : '',
      screenNote(screening, period, configuration),
    ].filter(Boolean),
    findings: [...(desk.findings ?? []), ...findFindings(series, { windows: [...windows.values()] })],
    regulatory: regulatoryMeasures(
      desk.series,
      configuration,
      configuration.level !== 0.99 && level === configuration.level,
    ),
  };
  const withAllDays = screening.removed.length > 0 && members.length > 0 ? run(members, values)[0] : null;
  return { result, family: plan.family, tested, withAllDays };
}
