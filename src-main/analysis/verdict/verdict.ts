import type { LevelCount } from '../../engine/spectral/descriptive.ts';
import type { Tail } from '../../engine/spectral/layout.ts';
import { isDepthTest } from '../../engine/spectral/named-tests.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';
import {
  degreesOfFreedom,
  regressorCount,
  tailOf,
  type TestDefinition,
} from '../../engine/spectral/test-definition.ts';
import { EXTREMES, LARGEST, levelFault } from './diagnosis.ts';
import type { Cause } from '../diagnosis/diagnosis.ts';
import type { FamilyMember, Verdict } from '../result.ts';
import { capitalised, listed, pEqualsInFull, percent } from '../../words.ts';

/** A test of the family with its p-values. */
export interface Judged {
  key: string;
  definition: TestDefinition;
  simulated: SimulatedPValue | null;
  adjusted: SimulatedPValue | null;
  failed: boolean;
  /** At the levels that it looks at. Empty unless it failed. */
  counts: LevelCount[];
}

export type Timing = 'clustering' | 'dependence';

/** What was found of a rejected model. */
export interface Faults {
  causes: Cause[];
  timing: Timing | null;
  /** DEPTH failed. */
  depth: boolean;
}

const isAboutTiming = (test: TestDefinition): boolean => test.method === 'reaction' || regressorCount(test) > 0;

function questionOf(test: TestDefinition, tail: Tail): string {
  const [start, end] = test.window;
  if (isAboutTiming(test)) return `Do ${EXTREMES[tail]} follow volatile days?`;
  if (isDepthTest(test)) return `Are the ${LARGEST[tail]} as small as the model says?`;
  if (degreesOfFreedom(test) > 1) return 'Is the shape of the tail right?';
  const only = test.method === 'z' ? test.kernels[0] : test.method === 'multinomial' ? test : {};
  const levels = 'levels' in only ? (only.levels as number[]) : [];
  if (levels.length === 1) return `Is the level right at ${percent(levels[0])}?`;
  return end - start <= 0.02
    ? `Is the level right near ${percent((start + end) / 2)}?`
    : 'Is the level right across the tail?';
}

/** Each test reacts to several faults, so one that fails need not show the fault that it asks about. */
function showsOwnFault(test: TestDefinition, { causes, timing }: Faults): boolean {
  if (isAboutTiming(test)) return timing === 'dependence' || causes.includes('slow');
  if (isDepthTest(test)) return causes.length === 0 || causes.includes('tail');
  return degreesOfFreedom(test) === 1 || causes.includes('tail');
}

function failedAnswer({ definition, counts }: Judged, faults: Faults): string {
  if (!showsOwnFault(definition, faults)) {
    return `Not shown: the test fails ${faults.causes.length > 0 ? 'through another cause' : 'for no clear cause'}`;
  }
  if (isAboutTiming(definition)) {
    return faults.timing === 'dependence' ? 'They depend on earlier days' : 'Yes, VaR lags the market';
  }
  if (isDepthTest(definition)) return 'No, they are too large';
  if (degreesOfFreedom(definition) > 1) return 'No, the shape is wrong';
  const fault = levelFault([definition], counts);
  if (fault === 'shape') return 'No, too high at some levels and too low at others';
  return fault === 'understates' ? 'No, risk is understated' : 'No, risk is overstated';
}

function answerOf(member: Judged, faults: Faults | null, doubtful: boolean): string {
  if (!member.adjusted) return 'Cannot be tested on these data';
  if (doubtful) return 'Unsettled: it would fail if tested alone';
  if (member.failed && faults) return failedAnswer(member, faults);
  return isAboutTiming(member.definition) ? 'No evidence of it' : 'No evidence against it';
}

/** The released `direction` column, which scripts may search. It keeps its words, and follows from the causes. */
function directionOf({ causes, timing, depth }: Faults, tail: Tail): string {
  const words = [
    causes.includes('low') && 'understates risk',
    causes.includes('high') && 'overstates risk',
    causes.includes('tail') && (depth ? `${LARGEST[tail]} too large` : 'wrong tail shape'),
    causes.includes('slow') && 'clustering',
    timing === 'dependence' && 'serial dependence',
    causes.includes('change') && 'changed',
  ];
  return capitalised(words.filter(Boolean).join(', ') || 'no single fault');
}

const CLAUSES: Record<Cause, string> = {
  change: 'it changed during the period',
  slow: 'it lags the market',
  tail: 'its tail has the wrong shape',
  low: 'it understates risk',
  high: 'it overstates risk',
};

function faultClause({ causes }: Faults): string {
  return causes.length > 0 ? `: ${listed(causes.map((cause) => CLAUSES[cause]))}` : '';
}

export interface VerdictParts {
  judged: Judged[];
  pValue: SimulatedPValue;
  /** Null unless the model is rejected. */
  faults: Faults | null;
  significance: number;
  tail: Tail;
  power: number;
}

export function wordVerdict({ judged, pValue, faults, significance, tail, power }: VerdictParts): Verdict {
  const borderline = Math.abs(pValue.value - significance) <= 2 * pValue.standardError;
  const evidence = `at the ${percent(significance)} level (${pEqualsInFull(pValue)}${borderline ? ', borderline' : ''})`;
  const chance = power > 0.995 ? 'more than 99%' : `${Math.round(100 * power)}%`;
  const isDoubtful = ({ failed, simulated }: Judged): boolean => !failed && (simulated?.value ?? 1) <= significance;
  const members = judged.map((member): FamilyMember => ({
    key: member.key,
    question: questionOf(member.definition, tailOf(member.definition, tail)),
    answer: answerOf(member, faults, isDoubtful(member)),
    doubtful: isDoubtful(member),
    failed: member.failed,
    ...(member.failed && faults && !showsOwnFault(member.definition, faults) && { isExplained: true }),
    simulated: member.simulated,
    adjusted: member.adjusted,
  }));
  return {
    rejected: faults !== null,
    borderline,
    pValue,
    direction: faults ? directionOf(faults, tail) : '',
    sentence: faults
      ? `The model is rejected ${evidence}${faultClause(faults)}.`
      : `The model is not rejected ${evidence}.`,
    diagnosis: [
      ...(faults ? [] : ['This is an absence of evidence, and no proof that the model is sound.']),
      ...(borderline ? ['Borderline: the level lies within two simulation standard errors of the p-value.'] : []),
      `A sample of this length exposes volatility understated by 10% in ${chance} of cases.`,
    ],
    members,
    power,
  };
}
