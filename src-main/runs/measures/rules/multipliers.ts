import { multiplier, type Scale } from '../../../engine/regulatory/multiplier.ts';
import { REGULATORY_DAYS } from '../../../engine/regulatory/traffic-light.ts';
import { defineMeasure, Lack, type Statistic } from '../definition.ts';
import { baselYear, type YearCount } from './year-count.ts';

function factor(scale: Scale, { total, days, level }: YearCount, note: string): Statistic | Lack {
  if (days !== REGULATORY_DAYS || level !== 0.99) return new Lack(`${REGULATORY_DAYS} days at 99%`);
  return { value: multiplier(scale, total), note };
}

export const usMultiplier = defineMeasure({
  name: 'multiplier',
  title: 'Capital multiplier, US rule',
  explanation: 'The factor of 12 CFR 217.204 for the last year’s exceptions. It runs from 3 to 4.',
  question: 'rules',
  format: 'factor',
  needs: baselYear,
  statistic: (year) => factor('1996', year, '12 CFR 217.204'),
});

export const frtbMultiplier = defineMeasure({
  name: 'frtb_multiplier',
  title: 'Capital multiplier, FRTB',
  explanation: 'The factor of Basel MAR32 for the last year’s exceptions. It runs from 1.5 to 2.',
  question: 'rules',
  format: 'factor',
  needs: baselYear,
  statistic: (year) => factor('frtb', year, 'Basel MAR32'),
});
