import { defineMeasure, type Statistic } from '../definition.ts';
import { baselYear, crrYear, usYear, type YearCount } from './year-count.ts';

const statistic = ({ total, note }: YearCount): Statistic => ({ value: total, note });

export const baselExceptions = defineMeasure({
  name: 'basel_exceptions',
  title: 'Last year’s exceptions, Basel',
  explanation:
    'The count over the last 250 days under MAR32, where a day without P&L or VaR is an exception too. Actual and hypothetical P&L are counted apart, and the larger count applies.',
  question: 'rules',
  format: 'count',
  needs: baselYear,
  statistic,
});

export const crrExceptions = defineMeasure({
  name: 'crr_exceptions',
  title: 'Last year’s exceptions, EU',
  explanation:
    'The overshootings of the last 250 days under article 366 of the CRR. The larger of the counts on hypothetical and actual P&L applies, and blank days do not count.',
  question: 'rules',
  format: 'count',
  needs: crrYear,
  statistic,
});

export const usExceptions = defineMeasure({
  name: 'us_exceptions',
  title: 'Last year’s exceptions, US',
  explanation:
    'The count over the last 250 days under 12 CFR 217.204. It takes hypothetical P&L alone where the file has it, and blank days do not count.',
  question: 'rules',
  format: 'count',
  needs: usYear,
  statistic,
});
