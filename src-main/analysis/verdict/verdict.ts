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
import { EXTREMES, LARGEST, levelFault, type Diagnosis } from './diagnosis.ts';
import type { FamilyMember, Verdict } from '../result.ts';
import { pEqualsInFull, percent } from '../../words.ts';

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

function answerOf(
  { definition, adjusted, failed, counts }: Judged,
  diagnosis: Diagnosis | null,
  doubtful: boolean,
): string {
  const conditional = isAboutTiming(definition);
  if (!adjusted) return 'Cannot be tested on these data';
  if (doubtful) return 'Unsettled: it would fail if tested alone';
  if (!failed) return conditional ? 'No evidence of it' : 'No evidence against it';
  if (conditional) {
    if (diagnosis?.timing)
      return diagnosis.timing === 'clustering' ? 'Yes, they cluster' : 'They depend on earlier days';
    return 'Not shown: the test fails, but not through its lags';
  }
  if (isDepthTest(definition)) return 'No, they are too large';
  const fault = levelFault([definition], counts);
  if (degreesOfFreedom(definition) > 1) {
    return fault === 'shape' ? 'No, the shape is wrong' : 'Not shown: the test fails through the level';
  }
  if (fault === 'shape') return 'No, too high at some levels and too low at others';
  return fault === 'understates' ? 'No, risk is understated' : 'No, risk is overstated';
}

function faultClause({ level, depth, timing }: Diagnosis, tail: Tail): string {
  const clauses = [
    level &&
      { understates: 'it understates risk', overstates: 'it overstates risk', shape: 'its tail has the wrong shape' }[
        level
      ],
    depth && `the ${LARGEST[tail]} are too large`,
    timing && `${EXTREMES[tail]} ${timing === 'clustering' ? 'cluster' : 'depend on earlier days'}`,
  ].filter(Boolean);
  if (clauses.length === 0) return '';
  return `: ${clauses
    .slice(0, -1)
    .map((clause) => `${clause}, `)
    .join('')}${clauses.length > 1 ? 'and ' : ''}${clauses.at(-1)}`;
}

export interface VerdictParts {
  judged: Judged[];
  pValue: SimulatedPValue;
  /** Null unless the model is rejected. */
  diagnosis: Diagnosis | null;
  significance: number;
  tail: Tail;
  power: number;
}

export function wordVerdict({ judged, pValue, diagnosis, significance, tail, power }: VerdictParts): Verdict {
  const borderline = Math.abs(pValue.value - significance) <= 2 * pValue.standardError;
  const evidence = `at the ${percent(significance)} level (${pEqualsInFull(pValue)}${borderline ? ', borderline' : ''})`;
  const chance = power > 0.995 ? 'more than 99%' : `${Math.round(100 * power)}%`;
  const isDoubtful = ({ failed, simulated }: Judged): boolean => !failed && (simulated?.value ?? 1) <= significance;
  const members = judged.map((member): FamilyMember => ({
    key: member.key,
    question: questionOf(member.definition, tailOf(member.definition, tail)),
    answer: answerOf(member, diagnosis, isDoubtful(member)),
    doubtful: isDoubtful(member),
    failed: member.failed,
    simulated: member.simulated,
    adjusted: member.adjusted,
  }));
  return {
    rejected: diagnosis !== null,
    borderline,
    pValue,
    direction: diagnosis?.direction ?? '',
    sentence: diagnosis
      ? `The model is rejected ${evidence}${faultClause(diagnosis, tail)}.`
      : `The model is not rejected ${evidence}.`,
    diagnosis: [
      ...(diagnosis?.sentences ?? ['This is an absence of evidence, and no proof that the model is sound.']),
      ...(borderline ? ['Borderline: the level lies within two simulation standard errors of the p-value.'] : []),
      `A sample of this length exposes volatility understated by 10% in ${chance} of cases.`,
    ],
    members,
    power,
  };
}
