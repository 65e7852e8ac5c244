// Plain models of our own to compare a bank's with. They are made for one comparison, and never stored.
import {
  filteredHistoricalSimulation,
  historicalSimulation,
  HISTORY_DAYS,
} from '../../engine/classical/historical-simulation.ts';
import { daysWhere } from '../../portfolio/findings/finding.ts';
import { testedPnl, type Series } from '../../portfolio/series.ts';
import { pick } from '../measures/needs.ts';
import type { Contender } from './contender.ts';

const BENCHMARKS = {
  'Our benchmark: historical simulation': historicalSimulation,
  'Our benchmark: filtered simulation': filteredHistoricalSimulation,
};

/** Their history, and a month to compare on. */
export const BENCHMARK_DAYS = HISTORY_DAYS + 20;

/** With VaR and ES at each level, on the desk's own days. None where it has too few days of P&L. */
export function benchmarksOf(desk: Series, levels: number[]): Contender[] {
  const pnl = testedPnl(desk);
  const known = pnl ? daysWhere(desk, (day) => !Number.isNaN(pnl[day])) : [];
  if (!pnl || known.length < BENCHMARK_DAYS) return [];
  const loss = pick(pnl, known).map((profit) => -profit);
  const onAllDays = (values: Float64Array): Float64Array => {
    const spread = new Float64Array(desk.days).fill(NaN);
    known.forEach((day, index) => (spread[day] = values[index]));
    return spread;
  };
  return Object.entries(BENCHMARKS).map(([model, forecast]) => {
    const { valueAtRisk, expectedShortfall, pit } = forecast(loss, levels);
    const series: Series = {
      days: desk.days,
      dates: desk.dates,
      pit: onAllDays(pit),
      pnl,
      actualPnl: null,
      hypotheticalPnl: null,
      riskTheoreticalPnl: null,
      valueAtRisk: levels.map((level, column) => ({ level, values: onAllDays(valueAtRisk[column]) })),
      expectedShortfall: levels.map((level, column) => ({ level, values: onAllDays(expectedShortfall[column]) })),
    };
    return { model, series, decisions: [], doubts: [], isBenchmark: true };
  });
}
