import { multiplier, type Scale } from '../../../engine/regulatory/multiplier.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { defineMeasure, MissingData, type Statistic } from '../definition.ts';
import { RULE_SETS, type Rules } from './rule-sets.ts';
import { baselYear, crrYear, ONE_DAY_DATA, usYear, type YearCount } from './year-count.ts';

function factor(rules: Rules, scale: Scale): (year: YearCount) => Statistic | MissingData {
  return ({ total, days, level, horizon }) => {
    if (horizon > 1) return ONE_DAY_DATA;
    if (days !== REGULATORY_DAYS || level !== 0.99) return new MissingData(`${REGULATORY_DAYS} days at 99%`);
    return { value: multiplier(scale, total), note: RULE_SETS[rules].title };
  };
}

export const frtbMultiplier = defineMeasure({
  name: 'frtb_multiplier',
  title: 'Capital multiplier, FRTB',
  explanation: 'The factor of Basel MAR32 for the last year’s exceptions. It runs from 1.5 to 2.',
  question: 'rules',
  format: 'factor',
  needs: baselYear,
  statistic: factor('basel', 'frtb'),
});

export const crrMultiplier = defineMeasure({
  name: 'crr_multiplier',
  title: 'Capital multiplier, EU',
  explanation:
    'Three plus the addend of article 366 of the CRR for the last year’s overshootings. It runs from 3 to 4.',
  question: 'rules',
  format: 'factor',
  needs: crrYear,
  statistic: factor('eu', '1996'),
});

export const usMultiplier = defineMeasure({
  name: 'multiplier',
  title: 'Capital multiplier, US',
  explanation: 'The factor of 12 CFR 217.204 for the last year’s exceptions. It runs from 3 to 4.',
  question: 'rules',
  format: 'factor',
  needs: usYear,
  statistic: factor('us', '1996'),
});
