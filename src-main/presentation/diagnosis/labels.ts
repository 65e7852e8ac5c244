// A diagnosis in a few words, for a table's cell or a banner's label.
import type { Tail } from '../../engine/spectral/layout.ts';
import type { Cause, OperationFinding } from '../../analysis/diagnosis/diagnosis.ts';
import type { DiagnosisSummary, Grade } from '../../analysis/diagnosis/summary.ts';
import { capitalised } from '../../words.ts';
import type { RichCell, Status } from '../blocks.ts';
import { percentOff } from './figure-text.ts';

const CAUSE_WORDS: Record<Cause, string> = {
  change: 'changed',
  slow: 'lags the market',
  tail: 'wrong tail shape',
  low: 'VaR too low',
  high: 'VaR too high',
};

/** Of a rejected model, for the middle of a sentence, such as "wrong tail shape, changed". */
export function causePhrase(causes: Cause[], tail: Tail = 'losses'): string {
  const words = tail === 'losses' ? CAUSE_WORDS : { ...CAUSE_WORDS, low: 'too narrow', high: 'too wide' };
  return (
    causes
      .map((cause) => words[cause])
      .reverse()
      .join(', ') || 'no clear cause'
  );
}

export function causeLabel(causes: Cause[], tail?: Tail): string {
  return capitalised(causePhrase(causes, tail));
}

/** A model that is only too cautious harms nobody, so it has words and no colour. */
export const GRADE_MARKS: Record<Grade, { word: string; status?: Status }> = {
  serious: { word: 'serious', status: 'red' },
  moderate: { word: '', status: 'red' },
  mild: { word: 'mild', status: 'amber' },
  cautious: { word: 'too cautious' },
};

export const OPERATION_LABELS: Record<OperationFinding['kind'], string> = {
  'stale-var': 'VaR not daily',
  'frozen-var': 'VaR frozen',
  fees: 'Fees in actual P&L',
};

/** Such as "On watch: +42%" and "VaR frozen". */
export function warningLabels({ watch, operation }: DiagnosisSummary): string[] {
  return [
    ...(watch === null ? [] : [`On watch: +${percentOff(watch)}`]),
    ...operation.map((kind) => OPERATION_LABELS[kind]),
  ];
}

/** The verdict on today's model, with how much it matters. `borderline` is that of the whole period's verdict. */
export function gradedVerdictCell(summary: DiagnosisSummary, borderline: boolean, severeLoss = false): RichCell {
  const { outcome, grade, version, watch, operation } = summary;
  if (outcome === 'untested') return { text: 'No verdict' };
  if (outcome === 'too-early') return { text: 'Too early to say', status: 'amber' };
  if (version?.leads ? version.borderline : borderline) {
    return { text: `${outcome === 'rejected' ? 'Rejected' : 'Not rejected'}, borderline`, status: 'amber' };
  }
  if (outcome === 'rejected') {
    // A factor at 99% says nothing of how far the worst loss went, so beside a severe one nothing is called mild.
    const { word, status } = GRADE_MARKS[grade === null || (severeLoss && grade === 'mild') ? 'moderate' : grade];
    return { text: word ? `Rejected, ${word}` : 'Rejected', ...(status && { status }) };
  }
  const isGuarded = watch !== null || operation.length > 0 || version?.effect === 'unproven';
  return { text: 'Not rejected', status: isGuarded ? 'amber' : 'green' };
}
