// Wang, Wang and Ziegel's e-backtests. A sceptic stakes a share of a fortune of 1 each day on a bet that is fair if
// the forecast is right. The chance that the fortune ever reaches 1 / α is then at most α, however often one looks.
import type { TailForecasts } from './tail-losses.ts';

const LARGEST_STAKE = 0.5;
const DAYS_REMEMBERED = 500;

/** What a bet of 1 returns on a loss above the given day's VaR. On any other loss it returns nothing. */
type Payoff = (loss: number, day: number) => number;

/** The stake that would have grown the fortune fastest on earlier days, to second order. */
function stake(days: number, payoffs: number, squares: number): number {
  const spread = squares - 2 * payoffs + days;
  return spread > 0 ? Math.min(LARGEST_STAKE, Math.max(0, (payoffs - days) / spread)) : 0;
}

/**
 * The fortune after each day, by their rule GREM: half is staked by how past forecasts fared, and half by how today's
 * forecast would have fared on past losses.
 */
function fortunes(loss: Float64Array, valueAtRisk: Float64Array, payoff: Payoff): Float64Array {
  const own = loss.map((value, day) => (value > valueAtRisk[day] ? payoff(value, day) : 0));
  const path = new Float64Array(loss.length);
  let logByForecasts = 0;
  let logByLosses = 0;
  for (let today = 0; today < loss.length; today++) {
    const first = Math.max(0, today - DAYS_REMEMBERED);
    const threshold = valueAtRisk[today];
    let ownSum = 0;
    let ownSquares = 0;
    let againSum = 0;
    let againSquares = 0;
    for (let day = first; day < today; day++) {
      if (own[day] > 0) {
        ownSum += own[day];
        ownSquares += own[day] ** 2;
      }
      if (loss[day] > threshold) {
        const again = payoff(loss[day], today);
        againSum += again;
        againSquares += again ** 2;
      }
    }
    logByForecasts += Math.log1p(stake(today - first, ownSum, ownSquares) * (own[today] - 1));
    logByLosses += Math.log1p(stake(today - first, againSum, againSquares) * (own[today] - 1));
    path[today] = Math.min(Number.MAX_VALUE, (Math.exp(logByForecasts) + Math.exp(logByLosses)) / 2);
  }
  return path;
}

export function evidenceAgainstVar(loss: Float64Array, valueAtRisk: Float64Array, level: number): Float64Array {
  return fortunes(loss, valueAtRisk, () => 1 / (1 - level));
}

export function evidenceAgainstShortfall(loss: Float64Array, forecasts: TailForecasts): Float64Array {
  const { level, valueAtRisk, expectedShortfall } = forecasts;
  const payoff: Payoff = (value, day) =>
    (value - valueAtRisk[day]) / ((1 - level) * (expectedShortfall[day] - valueAtRisk[day]));
  return fortunes(loss, valueAtRisk, payoff);
}
