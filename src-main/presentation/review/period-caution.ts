import { multipleText } from '../../analysis/verdict/losses.ts';
import type { LeftOut } from '../../review/reviews/left-out.ts';
import { count, counted } from '../../words.ts';
import type { RunSummary } from '../../workspace/index.ts';

/** Says which days of its data a run covers, and names a severe loss outside them. Empty where it covers them all. */
export function leftOutSentence(
  { from, to, days }: Pick<RunSummary, 'from' | 'to' | 'days'>,
  left: LeftOut | null,
): string {
  if (!left) return '';
  const covered = `This run covers ${count(days)} of ${counted(left.days, 'day')}, from ${from} to ${to}.`;
  if (left.severe.length === 0) return covered;
  const worst = `${multipleText(left.severe[0].multiple)} times VaR on ${left.severe[0].day}`;
  return left.severe.length === 1
    ? `${covered} A severe loss lies outside them: ${worst}.`
    : `${covered} ${count(left.severe.length)} severe losses lie outside them, and the worst was ${worst}.`;
}
