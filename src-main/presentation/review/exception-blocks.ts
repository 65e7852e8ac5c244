import type { RunResult } from '../../analysis/result.ts';
import type { AnswersRead } from '../../review/exceptions/answers.ts';
import { CAUSE_NAMES, isExplained, NO_EXPLANATION, type Explanation } from '../../review/exceptions/causes.ts';
import { exceptionsOf, lossMultiple, type RunException } from '../../analysis/measures/exception-list.ts';
import { waitingFor, type Deadline } from '../../review/exceptions/exceptions.ts';
import type { Waiting } from '../../review/rules/waiting.ts';
import { multipleText } from '../../analysis/verdict/losses.ts';
import { amountText, count, counted, fixed } from '../../words.ts';
import { CAUSES } from '../../workspace/index.ts';
import { numeric, table, type Cell, type RichCell, type Table } from '../blocks.ts';
import { helpOn } from '../glossary.ts';

export function multipleCell(multiple: number | null, severe = false): RichCell {
  if (multiple === null) return { text: '' };
  const text = `${multipleText(multiple)}×`;
  return severe ? { text: `Severe, ${text}`, status: 'red' } : { text };
}

export function lossText({ loss, onActual, isBlank }: RunException): string {
  return `${onActual ? 'actual ' : ''}${isBlank && loss === null ? 'blank' : amountText(loss)}`;
}

export function valueAtRiskText({ valueAtRisk, isBlank }: RunException): string {
  return isBlank && valueAtRisk === null ? 'blank' : amountText(valueAtRisk);
}

/** What an exception means to the rules, where that is more than counting once. */
export function rulesCell({ isBlank, waiver, raisedTo }: RunException): RichCell {
  if (waiver !== undefined) return { text: 'Disregarded by the supervisor', detail: waiver || undefined };
  if (raisedTo === undefined) return { text: isBlank ? 'Counts as a blank day' : '' };
  const cause = isBlank ? 'This blank day raised' : 'Raised';
  return { text: `${cause} the multiplier to ${raisedTo.toFixed(2)}: tell the supervisor`, status: 'amber' };
}

/** The same for a table whose note explains it. */
function briefRulesCell({ isBlank, waiver, raisedTo }: RunException): RichCell {
  if (waiver !== undefined) return { text: `Disregarded${waiver ? `: ${waiver}` : ''}` };
  if (raisedTo === undefined) return { text: isBlank ? 'Counts as blank' : '' };
  return { text: `Multiplier rose to ${raisedTo.toFixed(2)}`, status: 'amber' };
}

function noteOn(exceptions: RunException[]): Pick<Table, 'note'> {
  const has = (mark: keyof RunException): boolean => exceptions.some((exception) => exception[mark]);
  const sentences = [
    has('onActual') && 'A day marked “actual” is an exception on actual P&L alone, which the rules count too.',
    has('isBlank') && 'The rules count a day whose P&L or VaR is blank as an exception.',
    has('raisedTo') && 'The supervisor must be told of each exception that raised the multiplier.',
  ].filter(Boolean);
  return sentences.length > 0 ? { note: sentences.join(' ') } : {};
}

export function waitingCell(waiting: Waiting | null): RichCell {
  if (!waiting) return { text: '' };
  const days = counted(waiting.days, 'day');
  return waiting.isOverdue ? { text: `Overdue, ${days}`, status: 'amber' } : { text: days };
}

function causeCell(day: string, explanation: Explanation, deadline?: Deadline): Cell {
  const name = explanation.cause ? CAUSE_NAMES[explanation.cause] : '';
  const waiting = deadline && waitingFor(day, explanation, deadline);
  if (!waiting) return name;
  const text = name || (waiting.isOverdue ? 'Overdue' : 'Waiting');
  const days = `${name && waiting.isOverdue ? 'overdue, ' : ''}${counted(waiting.days, 'day')}`;
  return { text, detail: days, status: waiting.isOverdue ? 'amber' : undefined };
}

/** Amounts and PIT are left out where no exception has them. With a deadline, it says how long each has waited. */
export function exceptionsTable(
  exceptions: RunException[],
  explanations: Map<string, Explanation>,
  deadline?: Deadline,
): Table {
  const amounts = exceptions.some(({ loss, valueAtRisk }) => (loss ?? valueAtRisk) !== null);
  const pits = exceptions.some(({ pit }) => pit !== null);
  const actual = exceptions.some(({ onActual }) => onActual);
  const marked = exceptions.some((exception) => rulesCell(exception).text);
  return table(
    [
      { label: 'Date', width: 1.15 },
      ...(amounts
        ? [
            { ...numeric('Loss'), width: actual ? 1.6 : 1 },
            numeric('VaR'),
            numeric('Excess'),
            { ...numeric('Loss / VaR'), width: 1.4 },
          ]
        : []),
      ...(pits ? [{ ...numeric('PIT', helpOn('PIT')), width: 0.8 }] : []),
      ...(marked ? [{ label: 'Under the rules', width: 2.4 }] : []),
      { label: 'Cause', width: 1.6 },
      { label: 'Explanation', width: 3.2 },
    ],
    exceptions.map((exception) => {
      const { day, excess, pit, severe } = exception;
      const explanation = explanations.get(day) ?? NO_EXPLANATION;
      const sizes = [
        lossText(exception),
        valueAtRiskText(exception),
        amountText(excess),
        multipleCell(lossMultiple(exception), severe),
      ];
      return [
        day,
        ...(amounts ? sizes : []),
        ...(pits ? [fixed(pit, 4)] : []),
        ...(marked ? [briefRulesCell(exception)] : []),
        causeCell(day, explanation, deadline),
        explanation.text,
      ];
    }),
    noteOn(exceptions),
  );
}

interface ExplainedRun {
  run: { result: RunResult };
  explanations: Map<string, Explanation>;
}

/** Each exception is counted once. Null where there is none. */
export function causesTable(records: ExplainedRun[]): Table | null {
  const classOf = (explanation: Explanation): string => {
    if (explanation.cause && isExplained(explanation)) return CAUSE_NAMES[explanation.cause];
    return explanation.cause || explanation.text ? 'Partly explained' : 'Unexplained';
  };
  const classes = records.flatMap(({ run, explanations }) =>
    exceptionsOf(run.result).map(({ day }) => classOf(explanations.get(day) ?? NO_EXPLANATION)),
  );
  if (classes.length === 0) return null;
  const byClass = Map.groupBy(classes, (name) => name);
  const names = [...CAUSES.map((cause) => CAUSE_NAMES[cause]), 'Partly explained', 'Unexplained'].filter((name) =>
    byClass.has(name),
  );
  const row = (name: string, exceptions: number): string[] => [
    name,
    count(exceptions),
    `${Math.round((100 * exceptions) / classes.length)}%`,
  ];
  return table(
    [{ label: 'Cause', width: 3 }, numeric('Exceptions'), numeric('Share')],
    [
      ...names.map((name) => row(name, byClass.get(name)?.length ?? 0)),
      ...(names.length > 1 ? [row('All', classes.length)] : []),
    ],
    byClass.has('Partly explained') ? { note: 'A partly explained exception lacks either its cause or its text.' } : {},
  );
}

/** Accounts for every row of a returned file. */
export function answersSentence(read: AnswersRead, fileName: string): string {
  const others = [
    read.unchanged > 0 && `${count(read.unchanged)} already held`,
    read.unanswered > 0 && `${count(read.unanswered)} unanswered`,
    read.conflicts.length > 0 && `${count(read.conflicts.length)} explained otherwise already`,
    read.refused.length > 0 && `${count(read.refused.length)} refused`,
  ].filter(Boolean);
  const incomplete = read.incomplete > 0 ? `, ${count(read.incomplete)} of them without a cause or without a text` : '';
  const rest = others.length > 0 ? ` Other rows: ${others.join(', ')}.` : '';
  return `Stored ${counted(read.stored, 'answer')} from ${fileName}${incomplete}.${rest}`;
}
