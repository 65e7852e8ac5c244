import { defineMeasure } from '../definition.ts';
import { baselYear } from './year-count.ts';

export const baselExceptions = defineMeasure({
  name: 'basel_exceptions',
  title: 'Exceptions in the last year',
  explanation:
    'The count over the last 250 days under MAR32, where a day without P&L or VaR is an exception too. Actual and hypothetical P&L are counted apart, and the larger count applies.',
  question: 'rules',
  format: 'count',
  needs: baselYear,
  statistic: ({ total, note }) => ({ value: total, note }),
});
