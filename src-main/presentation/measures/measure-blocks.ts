import type { Question } from '../../analysis/measures/definition.ts';
import { RULE_SETS, type RuleSet } from '../../analysis/measures/rules/rule-sets.ts';
import type { Measure, Regulatory } from '../../analysis/measures/measure.ts';
import { LONE, type Role } from '../../analysis/measures/rules/role.ts';
import { evidenceText } from '../../analysis/measures/monitoring/evidence.ts';
import { DEFINITIONS } from '../../analysis/measures/table.ts';
import { amountText, capitalised, count, listed, pValueText, simulatedText } from '../../words.ts';
import {
  group,
  numeric,
  paragraph,
  table,
  type Block,
  type Cell,
  type Group,
  type RichCell,
  type Status,
  type Table,
} from '../blocks.ts';
import { ATTRIBUTION_STATUS, eligibilityIn, eligibilityTable } from './eligibility-blocks.ts';
import { lightText } from './light-text.ts';
import { leadOn, QUESTIONS, reliablePValue, rowsOn, titleOf } from './measure-leads.ts';

const STATUS_OF: Record<string, Status> = {
  ...ATTRIBUTION_STATUS,
  pass: 'green',
  fail: 'red',
  doubtful: 'amber',
};

const FORMATS = {
  statistic: (value: number): string => value.toFixed(4).replace('-0.0000', '0.0000'),
  factor: (value: number): string => value.toFixed(2),
  count,
  amount: amountText,
  evidence: evidenceText,
};

export function measureValue({ measure, value }: Measure): Cell {
  if (value === null) return '–';
  if (typeof value === 'number') return FORMATS[DEFINITIONS.get(measure)?.format ?? 'statistic'](value);
  return { text: capitalised(value), status: STATUS_OF[value] };
}

function nameCell(row: Measure): RichCell {
  const explanation = DEFINITIONS.get(row.measure)?.explanation;
  return { text: titleOf(row), help: explanation && `${titleOf(row)}. ${explanation}` };
}

function pValueCell(row: Measure, significance: number): Cell {
  const { finiteSample, pValue } = row;
  const reliable = reliablePValue(row);
  if (!reliable) return pValue === null ? '' : { text: pValueText(pValue), detail: 'asymptotic' };
  const method = finiteSample?.samples ? `From ${count(finiteSample.samples)} samples` : finiteSample?.method;
  const asymptotic =
    pValue === null || pValue === reliable.value ? '' : ` The asymptotic one is ${pValueText(pValue)}.`;
  return {
    text: simulatedText(reliable),
    status: reliable.value <= significance ? 'red' : undefined,
    help: method && `${capitalised(method)}.${asymptotic}`,
  };
}

function noteOf({ measure, note }: Measure, { rules }: Regulatory): string {
  // Engine 1 knew no other count.
  return capitalised(measure === 'multiplier' && !rules ? `${note}, but on Basel’s count of exceptions` : note);
}

/** The chosen rules' measures first, and the other rules' last. */
function chosenRulesFirst(rows: Measure[], { rules = 'basel' }: Regulatory): Measure[] {
  const owned = (set: RuleSet): string[] => [set.count.name, set.multiplier.name];
  const [chosen, all] = [owned(RULE_SETS[rules]), Object.values(RULE_SETS).flatMap(owned)];
  const first = rules === 'basel' ? chosen.toSpliced(1, 0, 'zone') : chosen;
  const place = ({ measure }: Measure): number =>
    first.includes(measure) ? first.indexOf(measure) - first.length : all.indexOf(measure) + 1;
  return rows.toSorted((a, b) => place(a) - place(b));
}

/** Each lack once, with the measures that it holds back. */
function lacks(rows: Measure[]): string {
  const byNeed = Map.groupBy(
    rows.filter(({ value }) => value === null),
    ({ note }) => note.replace(/^needs /, ''),
  );
  return [...byNeed]
    .map(
      ([need, held]) =>
        `${listed(held.map((row) => `“${titleOf(row)}”`))} ${held.length > 1 ? 'need' : 'needs'} ${need}.`,
    )
    .join(' ');
}

const MULTIPLIERS = new Set(Object.values(RULE_SETS).map(({ multiplier }) => multiplier.name));

/** Only the firm has a multiplier, and only a desk has limits. */
function appliesTo({ isFirm, isDesk }: Role, { measure }: Measure): boolean {
  return MULTIPLIERS.has(measure) ? isFirm : isDesk || !measure.startsWith('desk_limit');
}

/** What the count rests on, and a desk's four counts. */
function rulesInBrief(regulatory: Regulatory, { isFirm, isDesk }: Role): Block[] {
  const [{ basis, oldest }, eligibility] = [lightText(regulatory, isFirm), eligibilityIn(regulatory)];
  return [
    ...(basis ? [paragraph(`${basis} ${isFirm ? '' : oldest}`.trim())] : []),
    ...(isDesk && eligibility ? [eligibilityTable([{ name: '', eligibility }])] : []),
  ];
}

function evidenceOn(question: Question, regulatory: Regulatory, significance: number, role: Role): Block[] {
  const rows = chosenRulesFirst(rowsOn(question, regulatory), regulatory).filter((row) => appliesTo(role, row));
  const [known, note] = [rows.filter(({ value }) => value !== null), lacks(rows)];
  if (known.length === 0) return note ? [paragraph(note)] : [];
  const tested = question !== 'rules';
  const columns = [
    { label: 'Measure', width: 2.6 },
    numeric('Value'),
    ...(tested ? [numeric('p-value', 'Exact or simulated, and not adjusted for the other tests.')] : []),
    { label: 'Note', width: tested ? 4.4 : 5.4 },
  ];
  const cells = known.map((row) => [
    nameCell(row),
    measureValue(row),
    ...(tested ? [pValueCell(row, significance)] : []),
    noteOf(row, regulatory),
  ]);
  return [table(columns, cells, note ? { note } : {})];
}

/** A group for each question on which the run has measures. */
export function measureBlocks(regulatory: Regulatory, significance: number, role = LONE): Group[] {
  return (Object.keys(QUESTIONS) as Question[])
    .filter((question) => rowsOn(question, regulatory).length > 0)
    .map((question) =>
      group(QUESTIONS[question].title, leadOn(question, regulatory, significance, role), [
        ...(question === 'rules' ? rulesInBrief(regulatory, role) : []),
        ...evidenceOn(question, regulatory, significance, role),
      ]),
    );
}

/** Every measure with both its p-values, in the order of machine formats, for output that a program may read. */
export function measuresTable(regulatory: Regulatory): Table {
  return table(
    ['Measure', numeric('Value'), numeric('Exact or simulated p'), numeric('Asymptotic p'), 'Note'],
    regulatory.measures
      .filter(({ measure }) => DEFINITIONS.get(measure)?.question)
      .map((row) => [
        nameCell(row),
        measureValue(row),
        simulatedText(row.finiteSample),
        pValueText(row.pValue),
        capitalised(row.note),
      ]),
  );
}
