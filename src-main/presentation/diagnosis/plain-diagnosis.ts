// A run's answer for a reader who is no statistician. It names no test and no p-value.
import { leadingDiagnosis, leadingVersion, todaysOutcome } from '../../analysis/diagnosis/summary.ts';
import type { RunResult } from '../../analysis/result.ts';
import { causeClause, diagnosisSentences } from './cause-sentences.ts';
import { replacedSentence, tooEarlySentence } from './version-sentences.ts';
import { warningSentences } from './warning-sentences.ts';

export interface PlainDiagnosis {
  /** The verdict on today's model, and its causes. */
  headline: string;
  /** The size, the date of a change, the remedy, and the version that was replaced. */
  sentences: string[];
  /** The watch on the last quarter, and faults in how the model is run. */
  warnings: string[];
}

/** Null for a run that stored its diagnosis in words, which are then the ones to show. */
export function plainDiagnosis(result: RunResult): PlainDiagnosis | null {
  const leading = leadingDiagnosis(result);
  if (!leading || leading.diagnosis.fromWords) return null;
  const { diagnosis, rejected } = leading;
  const [version, outcome] = [leadingVersion(result), todaysOutcome(result)];
  const subject = version ? `The current version, “${version.label}”,` : 'The model';
  const headline = {
    rejected: `${subject} is rejected${causeClause(diagnosis)}`,
    'not-rejected': `${subject} is not rejected.`,
    'too-early': `It is too early to say whether the current version, “${version?.label}”, is sound.`,
    untested: result.noVerdict,
  }[outcome];
  const own =
    version?.outcome === 'too-early'
      ? [tooEarlySentence(version)]
      : diagnosisSentences(diagnosis, rejected, result.currency);
  const replaced = version ? replacedSentence(version, result.verdict) : '';
  return { headline, sentences: [...own, replaced].filter(Boolean), warnings: warningSentences(result) };
}
