import { FEWEST_DAYS_TO_PASS } from '../../analysis/diagnosis/current-version.ts';
import type { CurrentVersion, JudgedVersion } from '../../analysis/diagnosis/diagnosis.ts';
import { leadingFactor, versionEffect, type VersionEffect } from '../../analysis/diagnosis/summary.ts';
import type { Verdict } from '../../analysis/result.ts';
import { counted } from '../../words.ts';
import { factorText } from './figure-text.ts';
import { causeLabel } from './labels.ts';

const EFFECTS: Record<VersionEffect, string> = {
  helped: 'The change helped.',
  unproven: 'The change is not shown to have helped, since P&L is about as large against VaR as before.',
  'still-rejected': 'The change has not mended the model.',
  worse: 'The change made the model worse.',
  'both-pass': 'The change made no difference to the verdict.',
};

function recordOf({ outcome, days, diagnosis }: JudgedVersion): string {
  const own = `its ${counted(days, 'day')}`;
  if (outcome === 'not-rejected') return `was not rejected on ${own}`;
  if (outcome !== 'rejected') return `cannot be judged on ${own} in this period`;
  if (!diagnosis) return `was rejected on ${own}`;
  const factor = leadingFactor(diagnosis);
  const needed = factor && factor.value > 0 ? `; it needed ${factorText(factor.value)} times its VaR` : '';
  return `was rejected on ${own} (${causeLabel(diagnosis.causes, diagnosis.tail).replace(/^(?!VaR)./, (first) => first.toLowerCase())}${needed})`;
}

/** One line on what the current version replaced, and on whether the change helped. */
export function replacedSentence(version: CurrentVersion, whole: Verdict | null): string {
  const { since, replaced } = version;
  if (!replaced) return '';
  const effect = versionEffect(version);
  const name = replaced.label ? `“${replaced.label}”` : 'the earlier model';
  return [
    `On ${since} this version replaced ${name}, which ${recordOf(replaced)}.`,
    effect && EFFECTS[effect],
    whole && `Taken together, all the period’s days are ${whole.rejected ? 'rejected' : 'not rejected'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function tooEarlySentence({ days }: CurrentVersion): string {
  return `It has run for ${counted(days, 'day')}, and can pass only once ${FEWEST_DAYS_TO_PASS} have been tested.`;
}
