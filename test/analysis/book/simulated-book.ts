import { normalCdf } from '../../../src-main/engine/numerics/distributions.ts';
import { Random } from '../../../src-main/engine/simulation/random.ts';
import { coarsen } from '../../../src-main/engine/simulation/true-model.ts';
import { weekdays } from '../../../src-main/portfolio/trading-days.ts';
import { evidenceOf } from '../../../src-main/analysis/book/book-desk.ts';

const VAR_99 = 2.3263478740408408;
const CONTINUOUS = { kind: 'continuous' };
const calendars = new Map<number, string[]>();

/** Normal losses with one common factor. Each desk lacks up to `holidays` of the dates, its own ones. */
export function simulatedBook(
  seed: number,
  { desks = 50, days = 750, correlation = 0, volatility = 1, holidays = 0.04, hasPit = true, grid = CONTINUOUS } = {},
) {
  if (!calendars.has(days)) calendars.set(days, weekdays(days));
  const random = new Random(seed, 77);
  const [common, own, chance] = [0, 1, 2].map(() => new Float64Array(days));
  random.fillNormal(common);
  return Array.from({ length: desks }, () => {
    random.fillNormal(own);
    random.fill(chance);
    const closed = holidays * random.uniform();
    const [dates, losses] = [[], []];
    for (let day = 0; day < days; day++) {
      if (chance[day] < closed) continue;
      dates.push(calendars.get(days)[day]);
      losses.push(volatility * (Math.sqrt(correlation) * common[day] + Math.sqrt(1 - correlation) * own[day]));
    }
    const pit = hasPit ? new Float64Array(losses).map(normalCdf) : null;
    if (pit) coarsen(pit, grid);
    return {
      days: dates.length,
      dates,
      pit,
      pnl: new Float64Array(losses).map((loss) => -loss),
      actualPnl: null,
      hypotheticalPnl: null,
      riskTheoreticalPnl: null,
      valueAtRisk: [{ level: 0.99, values: new Float64Array(dates.length).fill(VAR_99) }],
    };
  });
}

export function bookDesk(name: string, series, { resolution = CONTINUOUS, removed = [], ...placement } = {}) {
  return {
    name,
    desk: name,
    model: null,
    groups: [],
    isParent: false,
    inDoubt: false,
    stale: false,
    evidence: () => evidenceOf({ series, level: 0.99, resolution, removed }),
    ...placement,
  };
}

export const bookDesks = (book, options = {}) => book.map((series, i) => bookDesk(`Desk ${i + 1}`, series, options));

/** A simulated book as a bank would send it, with its desks shared among the regions. */
export function bookFile(book, regions = ['Asia', 'Europe']) {
  const rows = book.flatMap(({ dates, pnl, valueAtRisk, pit }, desk) =>
    dates.map((date, day) =>
      [regions[desk % regions.length], `Desk ${desk + 1}`, date, pnl[day], valueAtRisk[0].values[day], pit[day]].join(),
    ),
  );
  return ['region,desk,date,pnl,var_99,pit', ...rows, ''].join('\n');
}
