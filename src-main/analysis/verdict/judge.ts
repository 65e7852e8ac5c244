// From p-values to a verdict in words. Where the p-values come from is the runner's business.
import { bonferroni, holm } from '../../engine/simulation/multiplicity.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';
import { lagEvidence } from '../../engine/spectral/lag-evidence.ts';
import { isDepthTest } from '../../engine/spectral/named-tests.ts';
import { degreesOfFreedom, regressorCount, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { count, listed } from '../../words.ts';
import type { Configuration } from '../configuration/configuration.ts';
import type { RunResult, TestResult, Verdict } from '../result.ts';
import type { NamedCauses } from '../../engine/diagnosis/causes.ts';
import { causesOf } from '../diagnosis/causes.ts';
import type { Evidence } from '../diagnosis/figures.ts';
import { levelCounts, levelFault, seesLevel } from './diagnosis.ts';
import type { Examination, Tested } from './examine.ts';
import { wordVerdict, type Faults, type Judged, type Timing } from './verdict.ts';

/** What simulation says of a sample. Null is a test that is undefined on it. */
export interface PValues {
  /** By test. */
  simulated: (SimulatedPValue | null)[];
  /** By member of the family. */
  adjusted: (SimulatedPValue | null)[];
  /** The verdict's chance of rejecting a model that understates volatility by 10%. */
  power: number;
}

function judgeMembers(tested: Tested, { simulated, adjusted }: PValues, significance: number): Judged[] {
  return tested.family.map((test, member) => {
    const definition = tested.definitions[test];
    const failed = (adjusted[member]?.value ?? 1) <= significance;
    return {
      key: tested.keys[test],
      definition,
      simulated: simulated[test] ?? null,
      adjusted: adjusted[member] ?? null,
      failed,
      counts: failed ? levelCounts([definition], tested, tested.resolution) : [],
    };
  });
}

/** Where the family has REACT, it alone decides. Otherwise the lags of a failed test must carry evidence of their own. */
function timingOf(failed: TestDefinition[], tested: Tested, { seed, significance }: Configuration): Timing | null {
  const isReaction = ({ method }: TestDefinition): boolean => method === 'reaction';
  if (tested.family.some((test) => isReaction(tested.definitions[test]))) {
    return failed.some(isReaction) ? 'clustering' : null;
  }
  const conditional = failed.find((test) => regressorCount(test) > 0);
  const lags = conditional && lagEvidence(conditional, tested.layout, tested.pit, seed);
  if (!lags || lags.pValue > significance) return null;
  return lags.positive ? 'clustering' : 'dependence';
}

const seesShape = (test: TestDefinition): boolean =>
  isDepthTest(test) || degreesOfFreedom(test) - regressorCount(test) > 1;

/** `failed` has the worst first. */
function faultsOf(
  failed: TestDefinition[],
  tested: Tested,
  configuration: Configuration,
  evidence: Evidence | null,
): Faults & NamedCauses {
  const { resolution } = tested;
  const timing = timingOf(failed, tested, configuration);
  const ofLevel = failed.filter(seesLevel);
  // Clustering makes counts swing more than a binomial does, so beside it only an unconditional test convicts the level.
  const onlyTiming = timing && ofLevel.every((test) => regressorCount(test) > 0);
  const named = causesOf(evidence, {
    reaction: timing === 'clustering',
    shape: failed.some(seesShape),
    counts: evidence || onlyTiming ? null : levelFault(ofLevel, levelCounts(ofLevel, tested, resolution)),
    resolution,
  });
  return { ...named, timing, depth: failed.some(isDepthTest) };
}

/** Null where none of the family's tests is defined on the sample. */
function judge(
  tested: Tested,
  pValues: PValues,
  configuration: Configuration,
  evidence: Evidence | null,
): { verdict: Verdict; faults: NamedCauses | null } | null {
  const { significance, tail } = configuration;
  const judged = judgeMembers(tested, pValues, significance);
  const worstFirst = judged.toSorted((a, b) => (a.simulated?.value ?? 2) - (b.simulated?.value ?? 2));
  const [pValue] = worstFirst.flatMap(({ adjusted }) => adjusted ?? []).sort((a, b) => a.value - b.value);
  if (!pValue) return null;
  const failed = worstFirst.filter((member) => member.failed).map(({ definition }) => definition);
  const faults = failed.length > 0 ? faultsOf(failed, tested, configuration, evidence) : null;
  return { verdict: wordVerdict({ judged, pValue, faults, significance, tail, power: pValues.power }), faults };
}

function withPValues(tests: TestResult[], { keys }: Tested, pValues: PValues | null): TestResult[] {
  const asymptotic = tests.map(({ pValue }) => pValue);
  const [byHolm, byBonferroni] = [holm(asymptotic), bonferroni(asymptotic)];
  return tests.map((test, i) => ({
    ...test,
    holm: byHolm[i],
    bonferroni: byBonferroni[i],
    simulated: pValues?.simulated[keys.indexOf(test.key)] ?? null,
  }));
}

function simulationNotes({ simulations, significance }: Configuration, members: number): string[] {
  const tooFew = (simulations + 1) * significance < 10 * members;
  return tooFew ? [`${count(simulations)} simulations are too few for a sharp verdict on this family.`] : [];
}

/** Completes a result with the p-values of its two samples, which are null where nothing was simulated. */
export function conclude(
  { result, family, tested, withAllDays, evidence }: Examination,
  configuration: Configuration,
  ofTested: PValues | null,
  ofAllDays: PValues | null,
): RunResult {
  const tests = withPValues(result.tests, tested, ofTested);
  if (configuration.simulations === 0)
    return { ...result, tests, noVerdict: 'There is no verdict without simulation.' };

  const { verdict = null, faults = null } = (ofTested && judge(tested, ofTested, configuration, evidence)) ?? {};
  const absent = family.filter((key) => !tested.keys.includes(key));
  if (absent.length > 0) {
    verdict?.diagnosis.push(`The verdict is without ${listed(absent)}, which cannot run on these data.`);
  }
  return {
    ...result,
    tests,
    verdict,
    ...(faults &&
      result.diagnosis && { diagnosis: { ...result.diagnosis, causes: faults.causes, passing: faults.passing } }),
    noVerdict: verdict ? '' : 'There is no verdict: none of its tests is defined on these data.',
    verdictWithAllDays:
      (withAllDays && ofAllDays && judge(withAllDays, ofAllDays, configuration, null)?.verdict) ?? null,
    notes: [...result.notes, ...simulationNotes(configuration, family.length)],
  };
}
