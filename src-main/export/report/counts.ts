// Each number that a report states more than once is counted here.
import { exceptionsOf } from '../../analysis/measures/exception-list.ts';
import { countedExceptions, measureNamed } from '../../analysis/measures/measure.ts';
import { eligibilityIn } from '../../presentation/measures/eligibility-blocks.ts';
import { isOverdue, today } from '../../presentation/review/action-blocks.ts';
import { deskCells } from '../../presentation/book/desk-columns.ts';
import { harmOf } from '../../review/book/harm.ts';
import { countsOf } from '../../review/book/book-tree.ts';
import { isExplained, NO_EXPLANATION } from '../../review/exceptions/causes.ts';
import { count, counted, listed, percent } from '../../words.ts';
import type { Action } from '../../workspace/index.ts';
import type { Reported, ReportedBook } from './book.ts';
import { abridged } from './on-paper.ts';

const LONGEST_NAME = 48;

/** For a sentence. */
export const nameOf = ({ shortName }: Reported): string => abridged(shortName, LONGEST_NAME);
export const namesOf = (portfolios: Reported[], most = 3): string => listed(portfolios.map(nameOf), most);

export const isRejected = ({ outcome }: Reported): boolean => outcome === 'rejected';

export function eligibleAnswer({ run }: Reported): 'yes' | 'no' | 'unknown' | undefined {
  return run.role.isDesk ? eligibilityIn(run.result.regulatory)?.answer : undefined;
}

/** A desk's amber light alone is none, since chance gives one to a correct model in nine. */
export function hasFault(portfolio: Reported): boolean {
  const { run, opinion } = portfolio;
  const isQualified = run.stale || Boolean(run.leftOut?.severe.length) || (opinion?.opinion ?? 'fit') !== 'fit';
  return isQualified || harmOf(run) !== 'none' || deskCells(portfolio, ['verdict']).verdict.status !== 'green';
}

export function restsOnRemoval({ run: { result } }: Reported): boolean {
  return result.verdictWithAllDays !== null && result.verdictWithAllDays.rejected !== result.verdict?.rejected;
}

/** Nothing at all stands against it. */
export function isSound(portfolio: Reported): boolean {
  return !hasFault(portfolio) && portfolio.run.summary.zone !== 'amber';
}

/** Such as "the firm, 4 divisions and 15 desks". */
export function scopeText({ tree, portfolios, desks: models }: ReportedBook): string {
  if (portfolios.length === 1) return nameOf(portfolios[0]);
  const { desks, divisions, hasFirm } = countsOf(tree);
  const ofDesks = `${counted(desks, 'desk')}${models.length > desks ? ` with ${count(models.length)} models` : ''}`;
  return listed(
    [hasFirm && 'the firm', divisions > 0 && counted(divisions, 'division'), desks > 0 && ofDesks].filter(
      (part) => part !== false,
    ),
  );
}

/** What the book's `desks` are called: a desk with two models is two of them. */
export function deskNoun({ tree, desks }: ReportedBook): string {
  return desks.length > countsOf(tree).desks ? 'desk model' : 'desk';
}

/** Empty for a book without desks. */
export function tallySentence(book: ReportedBook): string {
  const { desks } = book;
  if (desks.length === 0) return '';
  const having = (outcome: Reported['outcome']): number => desks.filter((desk) => desk.outcome === outcome).length;
  const are = (number: number): string => `${count(number)} ${number === 1 ? 'is' : 'are'}`;
  const parts = [
    having('rejected') > 0 ? `${are(having('rejected'))} rejected` : 'none is rejected',
    having('too-early') > 0 && `${are(having('too-early'))} too new to judge`,
    having('untested') > 0 && `${are(having('untested'))} without a verdict`,
  ];
  return `Of the ${counted(desks.length, deskNoun(book))}, ${listed(parts.filter((part) => part !== false))}.`;
}

/** The overdue ones first, and among those the longest overdue. */
export function openActionsOf({ actions }: ReportedBook): { open: Action[]; overdue: Action[] } {
  const open = actions.filter(({ status }) => status === 'open');
  const overdue = open
    .filter((action) => isOverdue(action, today()))
    .sort((a, b) => (a.due ?? '').localeCompare(b.due ?? ''));
  return { open: [...overdue, ...open.filter((action) => !overdue.includes(action))], overdue };
}

export function unexplainedOf({ run, explanations }: Reported): number {
  return exceptionsOf(run.result).filter(({ day }) => !isExplained(explanations.get(day) ?? NO_EXPLANATION)).length;
}

/** A portfolio's list of exceptions and its traffic light count different days. This says how the two counts relate. */
export function exceptionsSentence({ run: { result, summary } }: Reported): string {
  const { regulatory } = result;
  const { light, level } = regulatory;
  const all = exceptionsOf(result);
  const blank = all.filter(({ isBlank }) => isBlank).length;
  const onActual = all.filter((one) => one.onActual && !one.isBlank).length;
  const expected = Number(measureNamed(regulatory, 'days')?.value ?? summary.days) * (1 - level);
  const chance = `where ${expected.toFixed(1)} are expected at ${percent(level)}`;
  const parts = [
    `${count(all.length - blank - onActual)} on ${onActual > 0 ? 'hypothetical' : 'the tested'} P&L, ${chance}`,
    onActual > 0 && `${count(onActual)} on actual P&L alone`,
    blank > 0 && `${count(blank)} for a blank day`,
  ].filter((part) => part !== false);
  const whole = `The ${counted(summary.days, 'day')} have ${counted(all.length, 'exception')}`;
  const sentence = parts.length > 1 ? `${whole}: ${parts.join('; ')}.` : `${whole}, ${chance}.`;
  const inLight = countedExceptions(regulatory);
  if (!regulatory.zone || inLight === null || inLight === all.length) return sentence;
  const pnl = light?.pnl ? ` on ${light.pnl} P&L` : '';
  return `${sentence} The traffic light counts the ${count(inLight)}${pnl} in the last ${counted(light?.days ?? 250, 'day')}.`;
}
