// The count and the multiplier of each set of rules.
import { multiplier } from '../../../engine/regulatory/multiplier.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { counted, percent } from '../../../words.ts';
import { MissingData, notes, type Definition, type Subject } from '../definition.ts';
import { NO_DECISIONS, type History } from './history.ts';
import { expiryOf, RULE_SETS, RULES, type Rules, type RuleSet } from './rule-sets.ts';
import { actualPnlOf, ONE_DAY_DATA, yearCount, type YearCount } from './year-count.ts';

export const COUNTED_FROM = {
  pnl: '',
  pit: 'counted from PIT values',
  flag: 'counted from the file’s exception flag',
};

interface Year extends YearCount {
  history: History;
  withoutDecisions: YearCount;
}

function whichPnl({ tallies, history }: Year): string | false {
  const [tested, totals] = [tallies[0].pnl ?? 'reported', tallies.map((tally) => tally.counted.length)];
  if (totals.length > 1) return `the larger of ${totals[0]} on ${tested} and ${totals[1]} on actual P&L`;
  return tallies[0].source === 'pnl' && !!actualPnlOf(history.series) && `on ${tested} P&L alone`;
}

function countNote(year: Year, rules: RuleSet): string {
  const { history, days, level, exceptions, larger, withoutDecisions } = year;
  const blank = counted(larger.blankDays, 'blank day');
  const source = COUNTED_FROM[larger.source];
  return notes(
    `last ${counted(days, history.series.horizon ? 'period' : 'day')} at ${percent(level)}`,
    larger.blankDays > 0 &&
      (rules.blankDaysCount
        ? `${exceptions - larger.blankDays} observed plus ${blank}, which these rules count as exceptions and the statistical tests drop`
        : `${blank} not counted`),
    source && `${source}, for lack of P&L and VaR at this level`,
    whichPnl(year),
    withoutDecisions.exceptions !== exceptions && `${withoutDecisions.exceptions} without the supervisor’s decisions`,
    expiryOf(rules, history.series.dates?.at(-1)),
  );
}

function measuresOf(rules: RuleSet): Record<'count' | 'multiplier', Definition<Year>> {
  const { title, actualPnlCounts, blankDaysCount } = rules;
  const { scale } = rules.multiplier;
  const needs = ({ history, level }: Subject): Year | MissingData => {
    const year = yearCount(history, level, rules);
    if (year instanceof MissingData) return year;
    const without = yearCount({ ...history, supervisor: NO_DECISIONS }, level, rules);
    return { ...year, history, withoutDecisions: without instanceof MissingData ? year : without };
  };
  const pnls = actualPnlCounts
    ? 'The larger of the counts on hypothetical and actual P&L applies'
    : 'It takes hypothetical P&L alone where the file has it';
  return {
    count: {
      name: rules.count.name,
      title: `Last year’s exceptions, ${rules.count.of}`,
      explanation: `The count over the last 250 days under ${title}. ${pnls}, and a day without P&L or VaR ${blankDaysCount ? 'is an exception too' : 'does not count'}.`,
      question: 'rules',
      format: 'count',
      needs,
      statistic: (year) => ({ value: year.exceptions, note: countNote(year, rules) }),
    },
    multiplier: {
      name: rules.multiplier.name,
      title: `Capital multiplier, ${rules.multiplier.of}`,
      explanation: `The factor of ${title} for the last year’s exceptions, which only the whole firm has. It runs from ${scale.base} to ${multiplier(scale, Infinity)}.`,
      question: 'rules',
      format: 'factor',
      needs,
      statistic({ multiplier: value, withoutDecisions: { multiplier: without }, history: { series } }) {
        if (value === null) return series.horizon ? ONE_DAY_DATA : new MissingData(`${REGULATORY_DAYS} days at 99%`);
        const decided = without !== value && `${without?.toFixed(2)} without the supervisor’s decisions`;
        return { value, note: notes(expiryOf(rules, series.dates?.at(-1)) || title, decided) };
      },
    },
  };
}

export const YEAR_MEASURES = Object.fromEntries(RULES.map((name) => [name, measuresOf(RULE_SETS[name])])) as Record<
  Rules,
  ReturnType<typeof measuresOf>
>;
