// The desks in a line each, and the worst of them in a few sentences.
import { worstLossText } from '../../../analysis/verdict/losses.ts';
import { paragraph, type Block, type Chart } from '../../../presentation/blocks.ts';
import { deskCells } from '../../../presentation/book/desk-columns.ts';
import { eligibilityIn, eligibilitySentence } from '../../../presentation/measures/eligibility-blocks.ts';
import { lightText } from '../../../presentation/measures/light-text.ts';
import { changeText } from '../../../presentation/review/change-blocks.ts';
import { opinionCell } from '../../../presentation/review/review-words.ts';
import { isUnreliable } from '../../../presentation/run/status.ts';
import { FITNESS_WORDS } from '../../../workspace/index.ts';
import type { Reported, ReportedBook } from '../book.ts';
import { eligibleAnswer, hasFault, isSound, tallySentence } from '../counts.ts';
import { CAUSE_COLUMN, treeColumn, treeTable, type TreeColumn } from '../desk-tree.ts';
import type { Sketch } from '../document.ts';
import { abridged } from '../on-paper.ts';
import { cautionsOn, plainWords } from '../opinion.ts';
import { clipped } from './abridge.ts';
import type { Detail } from './detail.ts';

/** In a larger book the sound desks are counted. */
const MOST_DESKS_LISTED = 30;
const SKETCH_HEIGHT = 165;

function changeColumn({ changes }: ReportedBook): TreeColumn {
  const cell = ({ id }: Reported): string => {
    const change = changes.models.get(id);
    if (!change?.runBefore) return changes.models.size > 0 ? 'New' : '';
    const { opinion, opinionBefore: before } = change;
    const was = opinion && before && opinion.opinion !== before.opinion ? `Was ${FITNESS_WORDS[before.opinion]}` : '';
    return [was, changeText(change)].filter(Boolean).join('. ') || 'No change';
  };
  return { label: `Since ${changes.since.replace('issued ', '')}`, width: 2.7, cell };
}

export function deskListBlocks(book: ReportedBook, detail: Detail): Block[] {
  // Only the shortest version, which no ordinary book needs, leaves out a small book's desks.
  const listsAll = book.desks.length <= MOST_DESKS_LISTED && detail.divisions > 0;
  const worst = new Set(book.portfolios.filter((one) => !isSound(one)).slice(0, detail.lines));
  const columns = [
    treeColumn('opinion'),
    treeColumn('verdict', 2),
    CAUSE_COLUMN,
    treeColumn('missingVar'),
    treeColumn('eligibility', 1.4),
    changeColumn(book),
  ];
  const tree = treeTable(book, columns, { ...detail, isListed: (one) => listsAll || worst.has(one) });
  const note =
    'Missing VaR is how much higher VaR would have to be to cover the losses. A desk that is not rejected has not been proved correct.';
  return [paragraph(tallySentence(book)), { ...tree, note }];
}

export const worstDesks = ({ desks }: ReportedBook): Reported[] => desks.filter(hasFault);

export function sketchOf(desk: Reported, chart: Chart | null, detail: Detail): Sketch {
  const { run, opinion } = desk;
  const { headline, sentences, warnings } = plainWords(desk);
  const { regulatory } = run.result;
  const eligibility = eligibleAnswer(desk) === 'no' && eligibilityIn(regulatory);
  const rules = eligibility
    ? eligibilitySentence({ ...eligibility, reasons: eligibility.reasons.slice(0, 1) }).text
    : run.summary.zone === 'red' && lightText(regulatory, false).headline.text;
  const findings = [rules, run.summary.severeLosses && worstLossText(run.result), ...warnings];
  const details = [
    sentences.join(' '),
    findings.filter(Boolean).join(' '),
    opinion && `${opinionCell(opinion).text}: ${clipped(opinion.reasons, Math.min(300, detail.letters))}`,
  ];
  return {
    kind: 'sketch',
    banner: {
      kind: 'banner',
      status:
        eligibility && !isUnreliable(run)
          ? 'red'
          : deskCells(desk, ['verdict']).verdict.status === 'red'
            ? 'red'
            : 'amber',
      label: abridged(desk.name, detail.nameLetters),
      sentence: headline,
      cautions: cautionsOn(desk),
      details: details.filter((line): line is string => Boolean(line)),
    },
    chart: chart && { ...chart, title: '', caption: '', height: SKETCH_HEIGHT },
  };
}
