// The worst desks, each in a few sentences beside one small chart.
import { worstLossText } from '../../../analysis/verdict/losses.ts';
import type { Chart } from '../../../presentation/blocks.ts';
import { deskCells } from '../../../presentation/book/desk-columns.ts';
import { eligibilityIn, eligibilitySentence } from '../../../presentation/measures/eligibility-blocks.ts';
import { opinionCell } from '../../../presentation/review/review-words.ts';
import { isUnreliable } from '../../../presentation/run/status.ts';
import { count } from '../../../words.ts';
import type { Reported } from '../book.ts';
import { eligibleAnswer, isRejected } from '../counts.ts';
import type { Sketch } from '../document.ts';
import { abridged } from '../on-paper.ts';
import { cautionsOn, plainWords } from '../opinion.ts';
import { sketched } from '../plain-chart.ts';
import { clipped } from './abridge.ts';
import type { Detail } from './detail.ts';

const CHART_HEIGHT = 185;
const LONGEST_REASONS = 240;

function rulesSentence(desk: Reported): string {
  const { regulatory } = desk.run.result;
  const eligibility = eligibleAnswer(desk) === 'no' && eligibilityIn(regulatory);
  if (eligibility) return eligibilitySentence({ ...eligibility, reasons: eligibility.reasons.slice(0, 1) }).text;
  const { light } = regulatory;
  if (light?.zone !== 'red') return '';
  return `Its traffic light is red, with ${count(light.exceptions)} exceptions${light.pnl ? ` on ${light.pnl} P&L` : ''} in the last ${count(light.days)} days.`;
}

export function sketchOf(desk: Reported, chart: Chart | null, detail: Detail): Sketch {
  const { run, opinion } = desk;
  const { headline, sentences, warnings } = plainWords(desk);
  const findings = [rulesSentence(desk), run.summary.severeLosses ? worstLossText(run.result) : '', ...warnings];
  const paragraphs = [sentences, findings].map((some) => some.filter(Boolean).join(' '));
  const reasons =
    opinion && `${opinionCell(opinion).text}: ${clipped(opinion.reasons, Math.min(LONGEST_REASONS, detail.letters))}`;
  const isBarred = eligibleAnswer(desk) === 'no' && !isUnreliable(run);
  return {
    kind: 'sketch',
    banner: {
      kind: 'banner',
      status: isBarred || deskCells(desk, ['verdict']).verdict.status === 'red' ? 'red' : 'amber',
      label: abridged(desk.shortName, detail.nameLetters),
      sentence: headline,
      cautions: cautionsOn(desk),
      // A model that is not rejected is here for its findings, so they come first.
      details: [...(isRejected(desk) ? paragraphs : paragraphs.toReversed()), reasons ?? ''].filter(Boolean),
    },
    chart: chart && sketched(chart, CHART_HEIGHT),
  };
}
