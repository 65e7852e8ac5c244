import { ranksOf } from './ranks.ts';
import { testedPnl, type Series } from './series.ts';

/** How closely PIT follows loss. PIT is a rank already, so the correlation is with the rank of the loss. */
export interface PitFit {
  /** PIT is compared with the loss of this many days later. */
  shift: -1 | 0 | 1;
  correlation: number;
  days: number;
}

/** The fit to the day's own loss, and then to the previous and the next day's. Empty without PIT and P&L. */
export function pitFits(series: Series): PitFit[] {
  const { pit } = series;
  const pnl = testedPnl(series);
  if (!pit || !pnl) return [];
  const lossRanks = ranksOf(pnl.map((value) => -value));
  return ([0, -1, 1] as const).map((shift) => fitAt(pit, lossRanks, shift));
}

export function strongestFit(fits: PitFit[]): PitFit | undefined {
  const [own] = fits;
  if (own && isDecisive(own) && Math.abs(own.correlation) > 0.8) return own;
  return fits.filter(isDecisive).sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))[0];
}

/** Strong, and beyond what unrelated columns of this length give by chance. */
function isDecisive({ correlation, days }: PitFit): boolean {
  const size = Math.min(Math.abs(correlation), 0.995);
  return size >= 0.5 && days >= 5 && Math.atanh(size) * Math.sqrt(days - 3) >= 3.3;
}

function fitAt(pit: Float64Array, lossRanks: Float64Array, shift: PitFit['shift']): PitFit {
  let [days, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let day = Math.max(0, -shift); day < pit.length - Math.max(0, shift); day++) {
    const x = pit[day];
    const y = lossRanks[day + shift];
    if (Number.isNaN(x + y)) continue;
    days++;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumYY += y * y;
    sumXY += x * y;
  }
  const spread = Math.sqrt((days * sumXX - sumX ** 2) * (days * sumYY - sumY ** 2));
  return { shift, correlation: spread > 0 ? (days * sumXY - sumX * sumY) / spread : 0, days };
}
