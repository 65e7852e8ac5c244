// The part of a run that needs no null distribution. It runs on a worker thread.
import type { Resolution } from '../../engine/simulation/true-model.ts';
import { observe, type Observation } from '../../engine/spectral/observe.ts';
import { FEWEST_DAYS_TO_FIT } from '../../engine/spectral/screen.ts';
import { usesValueAtRisk, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { findFindings } from '../../portfolio/findings/find-findings.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import { mainVar } from '../../portfolio/series.ts';
import { isLevelGiven, type Configuration } from '../configuration/configuration.ts';
import { requireWithinLimits } from '../configuration/limits.ts';
import { periodOf, type Period, type RunInputs } from '../inputs.ts';
import { chooseResolution } from '../configuration/resolution.ts';
import { exceedancePlan, objectionOnData, type PlannedTest, type TestPlan } from '../configuration/test-plan.ts';
import { regulatoryMeasures } from '../measures/regulatory.ts';
import type { RunResult, TestResult } from '../result.ts';
import { basisOf, type Basis } from './basis.ts';
import { seesLevel } from './diagnosis.ts';
import { worstLosses } from './losses.ts';
import { sampleOf, sampleStatistics, screenDays, withoutDays, type Sample, type Screening } from './sample.ts';
import { observationNote, testResult } from './test-result.ts';
import { currencyOf } from '../../portfolio/declarations.ts';
import { diagnosisFigures, evidenceIn, type Evidence } from '../diagnosis/figures.ts';
import { operationFindings } from '../diagnosis/operation.ts';
import { lastQuarterOf, quartersOf } from '../diagnosis/quarters.ts';
import { ratiosOf } from '../diagnosis/ratios.ts';
import { versionStretches } from '../diagnosis/versions.ts';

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
  evidence: Evidence | null;
}

/** What is settled before any test is applied. */
interface Setting {
  configuration: Configuration;
  period: Period;
  basis: Basis;
  plan: TestPlan;
  screening: Screening;
  resolution: Resolution;
  resolutionNote: string;
}

type Runnable = PlannedTest & { definition: TestDefinition };

function prepare(inputs: RunInputs, configured: TestPlan): Setting {
  const { configuration } = inputs;
  const period = periodOf(inputs);
  const { series } = period;
  requireWithinLimits(configuration.simulations, series.days);
  const basis = basisOf(series, configuration);
  const plan = series.pit ? configured : exceedancePlan(configuration, configured, basis.level, basis.moves !== null);
  const screening = screenDays(period, configuration.screen, inputs.decisions);
  const { resolution, note: resolutionNote } = chooseResolution(configuration.resolution, series.pit);
  return { configuration, period, basis, plan, screening, resolution, resolutionNote };
}

function applyTests(setting: Setting, tests: Runnable[], removed: number[]): [Tested, Observation[]] {
  const { configuration, period, basis, plan, screening, resolution } = setting;
  const keys = tests.map(({ key }) => key);
  const definitions = tests.map(({ definition }) => definition);
  const valueAtRisk = definitions.some(usesValueAtRisk) ? (mainVar(period.series)?.values ?? null) : null;
  const sample = sampleOf(withoutDays(basis.values, removed), screening, configuration.tail, valueAtRisk);
  if (basis.moves && definitions.some(({ method }) => method === 'reaction')) {
    sample.layout.moves = withoutDays(basis.moves, removed);
  }
  const observations = observe(definitions, sample.layout, sample.pit);
  const scores = observations.map(({ score }) => score);
  const family = plan.family.map((key) => keys.indexOf(key)).filter((test) => test >= 0);
  return [{ ...sample, keys, definitions, scores, family, resolution }, observations];
}

function testResults({ plan, period }: Setting, tested: Tested, observations: Observation[]): TestResult[] {
  return plan.tests.map((test) => {
    const index = tested.keys.indexOf(test.key);
    if (index < 0) return testResult(test, undefined, objectionOnData(test, period.series));
    const note = observationNote(tested.definitions[index], observations[index], tested, period.labels);
    return testResult(test, observations[index], note);
  });
}

function notesOn({ configuration, period, basis, screening, resolutionNote }: Setting): string[] {
  const unscreened = period.series.pit && configuration.screen.enabled && screening.z && !screening.fit;
  const screenNote =
    'The screen for spurious values did not run: it needs PIT values that rise with the loss, ' +
    `on at least ${FEWEST_DAYS_TO_FIT} days with P&L and a positive VaR.`;
  return [basis.note, configuration.simulations > 0 ? resolutionNote : '', unscreened ? screenNote : ''].filter(
    Boolean,
  );
}

function findingsOn(inputs: RunInputs, { period }: Setting, { definitions }: Tested): Finding[] {
  // A coarse PIT is a finding only for the windows that the validator can choose.
  const spectral = definitions.filter(seesLevel);
  const windows = [...new Map(spectral.map(({ window }) => [String(window), window])).values()];
  return findFindings(period.series, { windows, known: inputs.findings, whole: inputs.series });
}

type Diagnosed = Pick<RunResult, 'diagnosis' | 'lastQuarter' | 'quarters' | 'operation'>;

function diagnose(inputs: RunInputs, { period, basis: { level }, screening }: Setting): [Diagnosed, Evidence | null] {
  const { tail } = inputs.configuration;
  const ratios = ratiosOf(period.series, level, tail, screening.removed);
  const evidence = evidenceIn(ratios);
  const versions = versionStretches(inputs.declarations, period);
  const diagnosed = {
    diagnosis: diagnosisFigures(evidence, { labels: period.labels, level, tail, versions }),
    lastQuarter: lastQuarterOf(ratios),
    quarters: quartersOf(period.series, level, ratios),
    operation: operationFindings(period, level),
  };
  return [diagnosed, evidence];
}

export function examine(inputs: RunInputs, configured: TestPlan): Examination {
  const { configuration, declarations = [] } = inputs;
  const setting = prepare(inputs, configured);
  const { period, basis, plan, screening } = setting;
  const { series, labels } = period;
  const runnable = plan.tests.filter((test): test is Runnable => objectionOnData(test, series) === '');
  const members = runnable.filter(({ key }) => plan.family.includes(key));
  const [tested, observations] = applyTests(setting, runnable, screening.removed);
  const findings = findingsOn(inputs, setting, tested);
  const losses = worstLosses(period, configuration.severeLoss);
  const levelIsGiven = isLevelGiven(configuration) && basis.level === configuration.level;
  const currency = currencyOf(declarations);
  const [diagnosed, evidence] = diagnose(inputs, setting);
  const result: RunResult = {
    period: { from: labels[0], to: labels[labels.length - 1] },
    sample: sampleStatistics(series, basis.values, screening),
    hasPit: series.pit !== null,
    basis: basis.description,
    ...(losses && { losses }),
    screenFit: screening.fit,
    reviewedDays: screening.reviewed,
    rulings: inputs.decisions.map(({ day, decision, reason }) => ({ day, decision, reason })),
    declarations,
    ...(currency && { currency }),
    simulations: configuration.simulations,
    resolution: setting.resolution,
    tests: testResults(setting, tested, observations),
    verdict: null,
    noVerdict: '',
    verdictWithAllDays: null,
    notes: notesOn(setting),
    findings,
    regulatory: regulatoryMeasures(inputs, levelIsGiven, findings),
    ...diagnosed,
  };
  const withAllDays = screening.removed.length > 0 && members.length > 0 ? applyTests(setting, members, [])[0] : null;
  return { result, family: plan.family, tested, withAllDays, evidence };
}
