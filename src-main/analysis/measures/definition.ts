// What a measure is made of. Each has a file in the folder of its question, and a line in table.ts.
import type { Random } from '../../engine/simulation/random.ts';
import type { Resolution } from '../../engine/simulation/true-model.ts';
import type { Finding } from '../../portfolio/findings/finding.ts';
import type { Period } from '../inputs.ts';
import type { Measure } from './measure.ts';
import type { History } from './rules/history.ts';

/** What is being measured. */
export interface Subject extends Period {
  /** Of VaR. */
  level: number;
  /** Where the tests of the tail that read PIT begin. */
  tailLevel: number;
  resolution: Resolution;
  findings: Finding[];
  /** What the rules count on, which reaches before the period. */
  history: History;
}

/** Why a measure cannot be computed, in words that follow "needs". */
export class MissingData {
  readonly need: string;

  constructor(need: string) {
    this.need = need;
  }
}

export interface Statistic {
  value: number | string;
  /** What the null samples are ranked against, where that is not the value. Larger is worse; NaN is untestable. */
  score?: number;
  /** Asymptotic. */
  pValue?: number;
  exactPValue?: number;
  note?: string;
  /** What the leading lines say besides the value. */
  extra?: Pick<Measure, 'ratio' | 'isRegular' | 'alarmOn'>;
}

/** Draws the score of one correct model. NaN, an undefined one, reaches nothing. */
export type NullSampler = (random: Random) => number;

const MOST_REDRAWS = 100;

/**
 * Draws again while the score is undefined, so that a sample is ranked among those that could be tested too. Otherwise
 * merely having two exceptions in a short sample would count against a model.
 */
export function whereDefined(draw: NullSampler): NullSampler {
  return (random) => {
    let score = draw(random);
    for (let again = 0; again < MOST_REDRAWS && Number.isNaN(score); again++) score = draw(random);
    return score;
  };
}

export type Question = 'rules' | 'count' | 'clustering' | 'shortfall' | 'monitoring';

export interface Definition<Data = unknown> {
  /** Its row in machine formats. */
  name: string;
  title: string;
  /** Two sentences. */
  explanation: string;
  /** The group that shows it. Null for a row that only machine formats need. */
  question: Question | null;
  /** How a number is shown: to four decimals by default. */
  format?: 'count' | 'factor' | 'amount' | 'evidence';
  needs: (subject: Subject) => Data | MissingData;
  statistic(data: Data): Statistic | MissingData;
  nullSamples?(data: Data): NullSampler;
  /** All that the null samples depend on, where desks can have it in common and so share them. */
  nullShape?(data: Data): unknown[];
}

export function defineMeasure<Data>(definition: Definition<Data>): Definition<Data> {
  return definition;
}

export function notes(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join('; ');
}
