import { correlate, standardErrors, type Correlation } from './correlation.ts';
import { ranksOf } from './ranks.ts';
import { testedPnl, type Series } from './series.ts';

/** How closely PIT follows loss. PIT is a rank already, so the correlation is with the rank of the loss. */
export interface PitFit extends Correlation {
  /** PIT is compared with the loss of this many days later. */
  shift: -1 | 0 | 1;
}

/** The fit to the day's own loss, and then to the previous and the next day's. Empty without PIT and P&L. */
export function pitFits(series: Series): PitFit[] {
  const { pit } = series;
  const pnl = testedPnl(series);
  if (!pit || !pnl) return [];
  const lossRanks = ranksOf(pnl.map((value) => -value));
  return ([0, -1, 1] as const).map((shift) => ({ shift, ...correlate(pit, lossRanks, shift) }));
}

export function strongestFit(fits: PitFit[]): PitFit | undefined {
  const [own] = fits;
  if (own && isDecisive(own) && Math.abs(own.correlation) > 0.8) return own;
  return fits.filter(isDecisive).sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))[0];
}

/** Strong, and beyond what unrelated columns of this length give by chance. */
function isDecisive(fit: PitFit): boolean {
  return Math.abs(fit.correlation) >= 0.5 && Math.abs(standardErrors(fit)) >= 3.3;
}
