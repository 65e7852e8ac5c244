import { fillLosses, HISTORY_DAYS } from '../../src-main/engine/simulation/loss-path.ts';
import { Random, STREAM } from '../../src-main/engine/simulation/random.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import type { PortfolioData } from '../../src-main/analysis/inputs.ts';
import { seededRandom, seriesOf, simulatedDesk, type Desk } from '../import/fixtures.ts';

/** With `gaps` a desk has holidays and blanks of its own. Without `pit` it has only P&L and VaR. */
export interface BookShape {
  days: number;
  gaps: boolean;
  pit: boolean;
  /** A historical simulation of a volatile market, which is nearly always rejected. Otherwise the model is right. */
  historical?: boolean;
  /** The most that a desk lacks of the book's first days, as a share. */
  startsLate?: number;
}

const MOST_ABSENT = 0.04;
const MOST_BLANKS = 6;

const VOLATILE_MARKET = { degreesOfFreedom: 5, volatility: 1, garch: { alpha: 0.12, beta: 0.875 } };

/** Each loss is ranked among the 250 before it, and VaR is the third largest of those. */
function historicalSimulation(seed: number, dates: string[]): Desk {
  const losses = new Float64Array(HISTORY_DAYS + dates.length);
  fillLosses(losses, VOLATILE_MARKET, new Random(seed, STREAM.example));
  const desk: Desk = { dates, pnl: [], var99: [], pit: [] };
  for (const day of dates.keys()) {
    const [loss, past] = [losses[HISTORY_DAYS + day], losses.slice(day, day + HISTORY_DAYS).sort()];
    desk.pnl.push(Math.round(-1e5 * loss));
    desk.var99.push(Math.round(1e5 * past[HISTORY_DAYS - 3]));
    desk.pit.push((past.findLastIndex((earlier) => earlier <= loss) + 1) / HISTORY_DAYS);
  }
  return desk;
}

/** A blank is the PIT alone, which is then imputed, or the whole row. */
export function deskOf(number: number, shape: BookShape, dates = weekdays(shape.days)): PortfolioData {
  const { days, gaps, pit, historical, startsLate } = shape;
  const whole = historical ? historicalSimulation(number, dates) : simulatedDesk(number, days, dates);
  const random = seededRandom(1_000_003 * (number % 997) + number);
  const absent = gaps ? MOST_ABSENT * random() : 0;
  const first = startsLate ? startsLate * days * random() : 0;
  const kept = [...dates.keys()].filter((day) => random() >= absent && day >= first);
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

export const correctDesk = deskOf;
