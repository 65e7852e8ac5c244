import { PNL_HOLDS_LOSSES } from '../../portfolio/findings/doubts.ts';
import { correlate, standardErrors } from '../../portfolio/correlation.ts';
import { median, ranksOf } from '../../portfolio/ranks.ts';
import type { Witness } from '../series/draft.ts';
import { quoted } from '../wording.ts';
import { later, objection, type Tested, type Testimony } from './testimony.ts';

/** Trades and cash flows move a value too, so its changes need not equal P&L. */
const CLOSE_FIT = 0.7;
const FEWEST_STANDARD_ERRORS = 4;
/** These settle the matter, and ranking years of changes is slow. */
const TELLING_DAYS = 250;

export interface ValueFit {
  /** Between the day's change in value and its P&L. */
  correlation: number;
  /** The value is that at the start of its row's day, and not at its close. */
  isOpening: boolean;
  /** The usual size of the change over that of P&L. */
  proportion: number;
}

export function valueFit(allValues: Float64Array, allPnl: Float64Array): ValueFit | null {
  const [values, pnl] = [allValues.subarray(-TELLING_DAYS), allPnl.subarray(-TELLING_DAYS)];
  const changes = values.map((value, day) => value - values[day - 1]);
  const [changeRanks, pnlRanks] = [ranksOf(changes), ranksOf(pnl)];
  const [best] = [0, 1]
    .map((shift) => ({ shift, ...correlate(pnlRanks, changeRanks, shift) }))
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
  if (Math.abs(best.correlation) < CLOSE_FIT || Math.abs(standardErrors(best)) < FEWEST_STANDARD_ERRORS) return null;
  const proportion = median(later(changes, best.shift).map((change, day) => Math.abs(change / pnl[day])));
  return { correlation: best.correlation, isOpening: best.shift === 1, proportion };
}

/** A portfolio's value rises by its profit. A price, a yield or the size of a short position need not. */
export function valueTestimony({ kind, column, values }: Witness, { pnl }: Tested): Testimony {
  const fit = valueFit(values, pnl);
  // Under another name, only an amount that moves by the P&L itself is a value. A running total of it proves nothing.
  if (!fit || (kind !== 'value' && Math.abs(fit.proportion - 1) > 0.01)) return {};
  if (fit.correlation > 0) return kind === 'value' ? { confirms: 'sign' } : {};
  const message = `${quoted(column.key)} falls on the days that are read as profits (rank correlation ${fit.correlation.toFixed(2)}). If P&L has the other sign, the wrong tail is being tested.`;
  return objection('pnl-reversed', 'P&L may have the wrong sign', message, [PNL_HOLDS_LOSSES]);
}
