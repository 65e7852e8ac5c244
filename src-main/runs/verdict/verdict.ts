import type { LevelCount } from '../../engine/spectral/descriptive.ts';
import type { Tail } from '../../engine/spectral/layout.ts';
import type { SimulatedPValue } from '../../engine/simulation/null-distribution.ts';
import { degreesOfFreedom, regressorCount, type TestDefinition } from '../../engine/spectral/test-definition.ts';
import { EXTREMES, levelFault, type Diagnosis } from './diagnosis.ts';
import type { FamilyMember, Verdict } from '../result.ts';
import { pEquals, percent } from '../../words.ts';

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

function questionOf(test: TestDefinition, tail: Tail): string {
  const [start, end] = test.window;
  if (regressorCount(test) > 0) return `Do ${EXTREMES[tail]} follow volatile days?`;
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
  const conditional = regressorCount(definition) > 0;
  if (!adjusted) return 'Cannot be tested on these data';
  if (doubtful) return 'In doubt: it would fail if tested alone';
  if (!failed) return conditional ? 'No evidence of it' : 'No evidence against it';
  if (conditional) {
    if (diagnosis?.timing)
      return diagnosis.timing === 'clustering' ? 'Yes, they cluster' : 'They depend on earlier days';
    return 'Not shown: the test fails, but not through its lags';
  }
  const fault = levelFault([definition], counts);
  if (degreesOfFreedom(definition) > 1) {
    return fault === 'shape' ? 'No, the shape is wrong' : 'Not shown: the test fails through the level';
  }
  if (fault === 'shape') return 'No, too high at some levels and too low at others';
  return fault === 'understates' ? 'No, risk is understated' : 'No, risk is overstated';
}

function faultClause({ level, timing }: Diagnosis, tail: Tail): string {
  const clauses = [
    level &&
      { understates: 'it understates risk', overstates: 'it overstates risk', shape: 'its tail has the wrong shape' }[
        level
      ],
    timing && `${EXTREMES[tail]} ${timing === 'clustering' ? 'cluster' : 'depend on earlier days'}`,
  ].filter(Boolean);
  return clauses.length > 0 ? `: ${clauses.join(', and ')}` : '';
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
  const evidence = `at the ${percent(significance)} level (${pEquals(pValue)}${borderline ? ', borderline' : ''})`;
  const chance = power > 0.995 ? 'more than 99%' : `${Math.round(100 * power)}%`;
  const isDoubtful = ({ failed, simulated }: Judged): boolean => !failed && (simulated?.value ?? 1) <= significance;
  const members = judged.map((member): FamilyMember => ({
    key: member.key,
    question: questionOf(member.definition, tail),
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
