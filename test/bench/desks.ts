import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import type { PortfolioData } from '../../src-main/analysis/inputs.ts';
import { seededRandom, seriesOf, simulatedDesk } from '../import/fixtures.ts';

/** With `gaps` a desk has holidays and blanks of its own. Without `pit` it has only P&L and VaR. */
export interface BookShape {
  days: number;
  gaps: boolean;
  pit: boolean;
}

const MOST_ABSENT = 0.04;
const MOST_BLANKS = 6;

/** A desk whose model is right. A blank is the PIT alone, which is then imputed, or the whole row. */
export function correctDesk(number: number, { days, gaps, pit }: BookShape, dates = weekdays(days)): PortfolioData {
  const whole = simulatedDesk(number, days, dates);
  const random = seededRandom(1_000_003 * (number % 997) + number);
  const absent = gaps ? MOST_ABSENT * random() : 0;
  const kept = [...dates.keys()].filter(() => random() >= absent);
  const select = <Value>(column: Value[]): Value[] => kept.map((day) => column[day]);
  const desk = { dates: select(dates), pnl: select(whole.pnl), var99: select(whole.var99), pit: select(whole.pit) };
  for (let blanks = gaps ? Math.ceil(MOST_BLANKS * random()) : 0; blanks > 0; blanks--) {
    const day = Math.floor(random() * kept.length);
    desk.pit[day] = NaN;
    if (random() < 0.5) desk.pnl[day] = desk.var99[day] = NaN;
  }
  const series = seriesOf(desk);
  return { series: pit ? series : { ...series, pit: null }, decisions: [] };
}
