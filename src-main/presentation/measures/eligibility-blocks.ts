// Whether each desk may stay on its model, in a sentence, a cell and a table.
import { ruleSetOf, type Regulatory } from '../../analysis/measures/measure.ts';
import type { AttributionZone, DeskCount, Eligibility, Reason } from '../../analysis/measures/rules/outcomes.ts';
import { REGULATORY_DAYS } from '../../engine/regulatory/traffic-light.ts';
import { capitalised, count, listed, percent } from '../../words.ts';
import type { RulesSummary } from '../../workspace/rules-summary.ts';
import { numeric, table, type Cell, type RichCell, type Status, type Table } from '../blocks.ts';

export const ATTRIBUTION_STATUS: Record<AttributionZone, Status> = {
  green: 'green',
  amber: 'amber',
  yellow: 'amber',
  orange: 'red',
  red: 'red',
};

const ANSWER_STATUS: Record<Eligibility['answer'], Status | undefined> = {
  yes: 'green',
  no: 'red',
  unknown: undefined,
};

/** Under the rules that a run was made with. Null where they have no test for desks, or the run is older than it. */
export function eligibilityIn(regulatory: Regulatory): Eligibility | null {
  return (ruleSetOf(regulatory).desks && regulatory.eligibility) ?? null;
}

/** What is lacking, in words that follow "needs". */
function needText(reason: Reason): string | null {
  switch (reason.kind) {
    case 'not-daily':
      return 'P&L and VaR for each trading day';
    case 'too-few-days':
      return `${REGULATORY_DAYS} days (it has ${count(reason.days)})`;
    case 'no-pnl':
      return `${reason.pnl} P&L`;
    case 'no-level':
      return `VaR at ${percent(reason.level)}`;
    case 'unnamed-pnl':
      return 'a P&L column that is named as hypothetical';
    case 'attribution-incomplete':
      return 'a risk-theoretical P&L for every day, which varies';
    default:
      return null;
  }
}

function limitsText(reasons: Reason[], inBrief: boolean): string[] {
  const over = reasons.flatMap((reason) => (reason.kind === 'over-limit' ? [reason.count] : []));
  const byLevel = [...Map.groupBy(over, ({ level }) => percent(level))];
  if (inBrief && over.length > 0) return [`too many exceptions at ${listed(byLevel.map(([level]) => level))}`];
  return byLevel.map(([level, counts]) => {
    const tallies = counts.map(({ exceptions, pnl }, i) => `${exceptions}${i === 0 ? ' exceptions' : ''} on ${pnl}`);
    return `at ${level} it has ${listed(tallies)} P&L, where ${counts[0].most} are allowed`;
  });
}

function failureText(reason: Reason): string | null {
  if (reason.kind === 'rules-without-desks') return 'these rules have no test for desks; choose basel or eu-frtb';
  if (reason.kind !== 'attribution') return null;
  return `P&L attribution is ${reason.zone}${reason.zone === 'red' ? '' : ' after a quarter on the standardised approach'}`;
}

/** Without a capital or a full stop. Empty for a plain yes. `inBrief` is for where the counts stand beside it. */
export function reasonText({ answer, reasons, attribution }: Eligibility, inBrief = false): string {
  if (answer === 'yes')
    return attribution === 'green' ? '' : `a capital surcharge applies, as attribution is ${attribution}`;
  const needs = reasons.flatMap((reason) => needText(reason) ?? []);
  if (needs.length > 0) return `needs ${listed(needs)}`;
  return [...limitsText(reasons, inBrief), ...reasons.flatMap((reason) => failureText(reason) ?? [])].join('; ');
}

export function takenForSentence({ takenFor }: Pick<Eligibility, 'takenFor'>): string {
  return takenFor ? `The P&L is not named as hypothetical or actual, and was taken for ${takenFor}.` : '';
}

export function eligibilitySentence(eligibility: Eligibility): RichCell {
  const [{ answer }, reason] = [eligibility, reasonText(eligibility)];
  const text = {
    yes: `The desk may stay on its model${reason ? `, but ${reason}` : ''}.`,
    no: `The desk may not stay on its model: ${reason}.`,
    unknown: `Whether the desk may stay on its model is unknown: that ${reason}.`,
  }[answer];
  return { text, status: answer === 'yes' && reason ? 'amber' : ANSWER_STATUS[answer] };
}

const BRIEF_REASONS: Partial<Record<string, string>> = {
  'over-limit': 'too many exceptions',
  attribution: 'P&L attribution',
  'not-daily': 'daily rows',
  'too-few-days': `${REGULATORY_DAYS} days`,
  'no-pnl': 'a P&L',
  'no-level': 'a VaR level',
  'unnamed-pnl': 'a P&L',
  'attribution-incomplete': 'a P&L',
} satisfies Partial<Record<Reason['kind'], string>>;

/** For a list of runs. Empty where the run has no answer. */
export function eligibilityCell(summary: RulesSummary | undefined): RichCell {
  if (!summary?.eligible) return { text: '' };
  const { eligible, reasons } = summary;
  const why = listed([...new Set(reasons.flatMap((kind) => BRIEF_REASONS[kind] ?? []))]);
  const cell = { text: capitalised(eligible), status: ANSWER_STATUS[eligible] };
  return why ? { ...cell, help: eligible === 'no' ? `It fails on ${why}.` : `The data lack ${why}.` } : cell;
}

function countCell({ exceptions, most, waived }: DeskCount): Cell {
  if (exceptions === null) return '–';
  const detail = waived > 0 ? `of ${count(exceptions + waived)}` : undefined;
  return { text: count(exceptions), status: exceptions > most ? 'red' : undefined, detail };
}

export interface DeskEligibility {
  name: string;
  eligibility: Eligibility;
  /** Such as "in doubt". It stands beside the answer. */
  qualifier?: string;
}

/** One row of `eligibilityTable`, without the desk's name where that is empty. */
function rowOf({ name, eligibility, qualifier }: DeskEligibility): Cell[] {
  const { counts, attribution, answer } = eligibility;
  return [
    ...(name ? [name] : []),
    ...counts.map(countCell),
    attribution ? { text: capitalised(attribution), status: ATTRIBUTION_STATUS[attribution] } : '–',
    { text: capitalised(answer), status: ANSWER_STATUS[answer], detail: qualifier || undefined },
    capitalised(reasonText(eligibility, true)),
  ];
}

function notesOn(desks: DeskEligibility[]): string {
  const has = (test: (count: DeskCount) => boolean): boolean =>
    desks.some(({ eligibility }) => eligibility.counts.some(test));
  const taken = [...Map.groupBy(desks, ({ eligibility }) => takenForSentence(eligibility))].map(([sentence, some]) =>
    sentence && some.length < desks.length
      ? `${listed(
          some.map(({ name }) => name),
          5,
        )}: ${sentence}`
      : sentence,
  );
  return [
    `A desk may have 12 exceptions at 99% and 30 at 97.5% in the last ${REGULATORY_DAYS} days, on each P&L.`,
    has(({ blankDays }) => blankDays > 0) && 'A day without P&L or VaR counts as one.',
    has(({ waived }) => waived > 0) && 'In “11 of 13”, the supervisor disregards the other 2.',
    ...taken,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `eachRow` is where the caller takes green from a desk in doubt. A lone desk with an empty name gets no column for it. */
export function eligibilityTable<Desk extends DeskEligibility>(
  desks: Desk[],
  eachRow: (desk: Desk, row: Cell[]) => Cell[] = (_, row) => row,
): Table {
  const counts = (desks.at(0)?.eligibility.counts ?? []).map(({ pnl, level }) => ({
    ...numeric(`${capitalised(pnl)} ${percent(level)}`),
    width: pnl === 'hypothetical' ? 1.3 : 0.9,
  }));
  return table(
    [
      ...(desks.some(({ name }) => name) ? [{ label: 'Desk', width: 1.8 }] : []),
      ...counts,
      { label: 'Attribution', width: 1.4 },
      { label: 'May stay', width: 1.4 },
      { label: 'Reason', width: 3.1 },
    ],
    desks.map((desk) => eachRow(desk, rowOf(desk))),
    { note: notesOn(desks) },
  );
}
