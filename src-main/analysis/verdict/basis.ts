// What a verdict rests on: PIT values, or else exceptions of one VaR, or else the file's own flags.
import { COLUMN_LABELS, testedPnl, varAt, type Series } from '../../portfolio/series.ts';
import { UserError } from '../../user-error.ts';
import { percent } from '../../words.ts';
import type { Configuration } from '../configuration/configuration.ts';
import { hitsAt, usableLevel } from '../measures/exceptions.ts';

export interface Basis {
  level: number;
  /** Without PIT, a day stands at 1 if VaR was exceeded and at ½ if not, which is all that the exceedance tests read. */
  values: Float64Array;
  /** Without PIT, what REACT reads of earlier days. Null without P&L and VaR too. */
  moves: Float64Array | null;
  /** Such as "hypothetical P&L against the 99% VaR". */
  description: string;
  note: string;
}

function testedPnlName({ hypotheticalPnl, pnl, actualPnl }: Series): string {
  if (hypotheticalPnl) return COLUMN_LABELS.hypotheticalPnl;
  if (!pnl) return COLUMN_LABELS.actualPnl;
  return actualPnl ? 'the unlabelled P&L' : 'the file’s P&L';
}

/** min(|P&L| / VaR, 1)², or NaN without P&L or a positive VaR. */
export function moveSizes(pnl: Float64Array, valueAtRisk: Float64Array): Float64Array {
  return pnl.map((profit, day) => (valueAtRisk[day] > 0 ? Math.min(Math.abs(profit) / valueAtRisk[day], 1) ** 2 : NaN));
}

export function basisOf(series: Series, configuration: Configuration): Basis {
  const level = usableLevel(series, configuration.level);
  const [pnl, valueAtRisk] = [testedPnl(series), varAt(series, level)];
  if (series.pit) {
    const description = pnl
      ? `the PIT values, and the losses named are from ${testedPnlName(series)}`
      : 'the PIT values';
    return { level, values: series.pit, moves: null, description, note: '' };
  }
  const hits = hitsAt(series, level);
  if (!hits) {
    throw new UserError('There is nothing to test: that needs PIT values, or both P&L and VaR, or exception flags.');
  }
  if (configuration.tail !== 'losses') throw new UserError('Without PIT values only the tail of losses can be tested.');
  const moves = pnl && valueAtRisk && moveSizes(pnl, valueAtRisk);
  return {
    level,
    values: hits.values.map((hit) => 0.5 + hit / 2),
    moves,
    description: `${moves ? `${testedPnlName(series)} against` : 'the file’s exception flags for'} the ${percent(level)} VaR`,
    note:
      `There are no PIT values, so only exceptions of the ${percent(level)} VaR are tested. The other spectral tests ` +
      `weigh how far into the tail each day fell, which ${moves ? 'P&L and one VaR' : 'flags'} do not tell.`,
  };
}
