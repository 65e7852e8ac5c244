// The traffic light in words. The firm's sets a multiplier, and any other portfolio's is only a guide.
import { countedExceptions, multiplierOf, ruleSetOf, type Regulatory } from '../../analysis/measures/measure.ts';
import { isBaseOn } from '../../analysis/measures/rules/history.ts';
import type { Light, Outcome } from '../../analysis/measures/rules/outcomes.ts';
import { expiryOf, type RuleSet } from '../../analysis/measures/rules/rule-sets.ts';
import { capitalised, count, counted, listed, percent } from '../../words.ts';
import type { RichCell } from '../blocks.ts';

/** Each is a sentence, and empty where there is nothing to say. */
export interface LightText {
  /** The zone and its count, with the firm's multiplier. */
  headline: RichCell;
  /** What the firm's add-on costs. */
  cost: string;
  nextStep: string;
  /** When the oldest exception leaves the count. */
  oldest: string;
  /** Which days and which P&L the count comes from. */
  basis: string;
  /** What qualifies the count: the supervisor's decisions, blank days, days before the period, expired rules. */
  cautions: string[];
}

const factor = (value: number): string => value.toFixed(2);
const areOrIs = (number: number): string => (number === 1 ? 'is' : 'are');

/** The add-on in whole percent of the base. Null without a multiplier. */
export function addOnPercent(regulatory: Regulatory): number | null {
  const [multiplier, base] = [multiplierOf(regulatory), baseOf(regulatory)];
  return multiplier === null ? null : Math.round((100 * (multiplier - base)) / base);
}

function baseOf(regulatory: Regulatory): number {
  return regulatory.light?.base ?? ruleSetOf(regulatory).multiplier.scale.base;
}

function headlineOf(regulatory: Regulatory, isFirm: boolean): RichCell {
  const { zone, level, light } = regulatory;
  if (!zone) return { text: '' };
  const multiplier = multiplierOf(regulatory);
  const tally = counted(countedExceptions(regulatory) ?? 0, 'exception');
  const pnl = light?.pnl && light.onOtherPnl !== null && light.onOtherPnl !== light.exceptions ? light.pnl : null;
  const span = multiplier === null ? `at ${percent(level)}` : 'in the last year';
  const opening = `${capitalised(zone)} zone under ${ruleSetOf(regulatory).title}, with ${tally}${pnl ? ` on ${pnl} P&L` : ''} ${span}`;
  if (!isFirm) return { text: `${opening}. Below the firm, the zone is only a guide.`, status: zone };
  return {
    text: `${opening}${multiplier === null ? '' : ` and a multiplier of ${factor(multiplier)}`}.`,
    status: zone,
  };
}

function costOf(regulatory: Regulatory): string {
  const cost = addOnPercent(regulatory);
  return cost ? `The add-on costs ${cost}% more modelled capital than the base of ${factor(baseOf(regulatory))}.` : '';
}

function nextStepOf({ next, multiplier }: Light): string {
  if (!next) return multiplier === null ? '' : 'That is the highest step.';
  const more = next.moreExceptions === 1 ? 'One more exception' : `${count(next.moreExceptions)} more exceptions`;
  return `${more} would raise the multiplier to ${factor(next.multiplier)}.`;
}

function oldestOf({ oldest }: Light): string {
  if (!oldest) return '';
  const date = oldest.leavesOn ? `, about ${oldest.leavesOn}` : '';
  return `The oldest, of ${oldest.day}, leaves the count in ${counted(oldest.daysLeft, 'trading day')}${date}.`;
}

function basisOf({ days, from, to, pnl, onOtherPnl }: Light): string {
  const span = `The count is of the ${count(days)} days from ${from} to ${to}`;
  if (onOtherPnl === null) return `${span}${pnl ? `, on ${pnl} P&L` : ''}.`;
  const [own, other] = pnl === 'actual' ? ['actual', 'hypothetical'] : ['hypothetical', 'actual'];
  return `${span}, on ${own} P&L. On ${other} P&L it is ${count(onOtherPnl)}.`;
}

function outcomeText({ exceptions, zone, multiplier }: Outcome, isFirm: boolean): string {
  const rest = isFirm && multiplier !== null ? `, and the multiplier ${factor(multiplier)}` : '';
  return `the count would be ${count(exceptions)} (${zone})${rest}`;
}

function supervisorText({ supervisor }: Light, rules: RuleSet, isFirm: boolean): string[] {
  if (!supervisor) return [];
  const { waived, hypotheticalOnly, references, without } = supervisor;
  const cited = references.length > 0 ? ` (${references.join('; ')})` : '';
  const base = isFirm ? supervisor.base : null;
  const baseHolds = base !== null && isBaseOn(rules.multiplier.scale, base);
  const decisions = [
    waived > 0 && `disregards ${counted(waived, 'exception')}`,
    hypotheticalOnly && 'counts hypothetical P&L alone',
    baseHolds && `has set the base at ${factor(base)}`,
  ].filter((words) => words !== false);
  return [
    decisions.length > 0
      ? `The supervisor ${listed(decisions)}${cited}. Without that, ${outcomeText(without, isFirm)}.`
      : '',
    base !== null && !baseHolds
      ? `The supervisor’s base of ${factor(base)} is not on the scale of these rules, and was not applied.`
      : '',
  ];
}

function blankDaysText({ blankDays, withBlankDays }: Light, rules: RuleSet, isFirm: boolean): string {
  if (blankDays === 0) return '';
  if (rules.blankDaysCount) return `The count includes ${counted(blankDays, 'day')} without P&L or VaR.`;
  const left = `${counted(blankDays, 'day')} without P&L or VaR ${areOrIs(blankDays)} not counted`;
  return withBlankDays ? `${left}. With blank days, ${outcomeText(withBlankDays, isFirm)}.` : '';
}

/** Empty unless the period ends after its rules gave way to others. */
export function expirySentence(regulatory: Regulatory): string {
  return regulatory.light?.isExpired ? `${expiryOf(ruleSetOf(regulatory), regulatory.light.to)}.` : '';
}

/** Runs of engines 1 and 2 have only the headline and the cost. */
export function lightText(regulatory: Regulatory, isFirm: boolean): LightText {
  const [{ light }, rules] = [regulatory, ruleSetOf(regulatory)];
  const cautions = light && [
    blankDaysText(light, rules, isFirm),
    light.beforePeriod > 0 &&
      `${counted(light.beforePeriod, 'exception')} in the count ${areOrIs(light.beforePeriod)} from before the tested period.`,
    ...supervisorText(light, rules, isFirm),
    expirySentence(regulatory),
  ];
  return {
    headline: headlineOf(regulatory, isFirm),
    cost: isFirm ? costOf(regulatory) : '',
    nextStep: light && isFirm ? nextStepOf(light) : '',
    oldest: light ? oldestOf(light) : '',
    basis: light ? basisOf(light) : '',
    cautions: (cautions ?? []).filter((sentence): sentence is string => Boolean(sentence)),
  };
}
