import { counted, percent } from '../../../words.ts';
import { defineMeasure, notes } from '../definition.ts';
import { exceptionsAt } from '../needs.ts';

export const level = defineMeasure({
  name: 'level',
  title: 'VaR level',
  explanation:
    'The level at which exceptions are counted and tested. It is 99% unless another is chosen, or the data have only another.',
  question: null,
  needs: (subject) => subject.level,
  statistic: (value) => ({ value, note: `the VaR level, ${percent(value)}` }),
});

export const days = defineMeasure({
  name: 'days',
  title: 'Days',
  explanation: 'The days of the period on which an exception can be judged. Blank days are left out.',
  question: 'count',
  format: 'count',
  needs: exceptionsAt,
  statistic: ({ days, blank }) => ({ value: days, note: blank > 0 ? `${counted(blank, 'blank day')} left out` : '' }),
});

const COUNTED_FROM = {
  pnl: 'losses above VaR',
  pit: 'PIT values at or above the level, for lack of P&L and VaR',
  flag: 'days that the file flags, for lack of P&L and VaR',
};

export const exceptions = defineMeasure({
  name: 'exceptions',
  title: 'Exceptions',
  explanation:
    'Days with a loss strictly above that day’s VaR, over the whole period. PIT values, or the file’s own flag, are counted only where P&L or VaR is absent.',
  question: 'count',
  format: 'count',
  needs: exceptionsAt,
  statistic: ({ hits, level, days, exceptions }) => ({
    value: exceptions,
    note: notes(`at ${percent(level)}: ${COUNTED_FROM[hits.source]}`, `${(days * (1 - level)).toFixed(1)} expected`),
  }),
});
