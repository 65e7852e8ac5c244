// A firm, its divisions and their desks in one file, with a fault planted in two desks of five.
import { normalCdf, normalQuantile } from '../../src-main/engine/numerics/distributions.ts';
import { weekdays } from '../../src-main/portfolio/trading-days.ts';
import { drawn } from '../helpers.ts';

const DIVISIONS = ['Rates', 'Credit', 'Equities', 'Commodities', 'Treasury', 'Currencies', 'Funding', 'Legacy'];
const TRADES = ['Flow', 'Options', 'Exotics', 'Cash', 'Repo'];
/** How much larger a day's risk is than the model says. */
const FAULTS = [() => 1, () => 1.5, () => 1, (day, days) => (day > 0.6 * days ? 1.7 : 1), () => 1];

export function bankCsv({ desks = 15, divisions = 4, days = 750, seed = 0, firm = true, name = (text) => text } = {}) {
  const dates = weekdays(days, '2023-11-15');
  const books = Array.from({ length: desks }, (_, i) => {
    const [draws, fees] = [drawn(1000, seed + i + 1), drawn(1000, seed + i + 5001)];
    const division = DIVISIONS[i % divisions];
    const place = Math.floor(i / divisions);
    const size = 1e5 * (2 + ((7 * i) % 9));
    const rows = dates.map((_, day) => {
      const volatility = size * (1 + 0.25 * Math.sin(day / 60 + i));
      const pnl = -volatility * FAULTS[i % FAULTS.length](day, days) * normalQuantile(draws[day]);
      return { pnl, actual: pnl + 0.25 * volatility * normalQuantile(fees[day]), variance: volatility ** 2 };
    });
    return {
      division,
      desk: `${division} ${TRADES[place % 5]}${place < 5 ? '' : ` ${1 + Math.floor(place / 5)}`}`,
      rows,
    };
  });
  const lines = (division, desk, parts) =>
    dates.map((date, day) => {
      const sum = (key) => parts.reduce((total, { rows }) => total + rows[day][key], 0);
      const volatility = Math.sqrt(sum('variance'));
      const amounts = [sum('pnl'), sum('actual'), 2.326348 * volatility, 1.959964 * volatility].map(Math.round);
      const pit = Math.min(1 - 1e-9, Math.max(1e-9, normalCdf(-sum('pnl') / volatility)));
      return `${date},"${division}","${desk}",EUR,${amounts.join()},${pit.toFixed(9)}`;
    });
  return [
    'Date,Division,Desk,Currency,Hypothetical P&L,Actual P&L,VaR 99,VaR 97.5,PIT',
    ...(firm ? lines('Total', 'Total', books) : []),
    ...[...Map.groupBy(books, ({ division }) => division)].flatMap(([division, parts]) => [
      ...lines(name(division), 'Total', parts),
      ...parts.flatMap((book) => lines(name(division), name(book.desk), [book])),
    ]),
    '',
  ].join('\n');
}
