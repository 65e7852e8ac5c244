import { correlate, standardErrors } from '../correlation.ts';
import { ranksOf } from '../ranks.ts';
import { testedPnl, type Series } from '../series.ts';
import { doubted, remedy } from './doubts.ts';
import { finding, type Finding } from './finding.ts';

const LONGEST_HORIZON = 30;
const FEWEST_STANDARD_ERRORS = 4;
/** Sums over two days have 0.5 with the next, and those over h days (h − 1) / h. Stale prices give less. */
const WEAKEST_OVERLAP = 0.35;
/** A day enters the sum and leaves it h days later, so changes h days apart have a correlation of −0.5. */
const WEAKEST_ECHO = -0.3;
const RUNNING_TOTAL = 0.8;

function horizonOf(values: Float64Array): number | null {
  const changes = ranksOf(values.map((value, day) => value - values[day - 1]));
  const longest = Math.min(LONGEST_HORIZON, values.length >> 2);
  const echoes = Array.from({ length: longest - 1 }, (_, index) => ({
    lag: index + 2,
    ...correlate(changes, changes, index + 2),
  }));
  const [strongest] = echoes.sort((a, b) => a.correlation - b.correlation);
  return strongest && strongest.correlation < WEAKEST_ECHO && standardErrors(strongest) < -3 ? strongest.lag : null;
}

export function overlappingPnl(series: Series): Finding[] {
  const pnl = testedPnl(series);
  const values = pnl ?? series.pit;
  if (!values) return [];
  const ranks = ranksOf(values);
  const next = correlate(ranks, ranks, 1);
  if (next.correlation < WEAKEST_OVERLAP || standardErrors(next) < FEWEST_STANDARD_ERRORS) return [];
  const opening = `Each day’s ${pnl ? 'P&L' : 'PIT'} resembles the day before’s (rank correlation ${next.correlation.toFixed(2)})`;
  const horizon = horizonOf(values);
  if (horizon !== null && next.correlation > 0.75 - 1 / horizon) {
    const message = `${opening}, as sums over ${horizon} days do. One bad day then makes a run of exceptions, and a correct model is rejected.`;
    const remedies = [remedy(`Test one day in every ${horizon}`, { horizon, longHorizon: 'overlapping' })];
    return [doubted(finding('overlap', 'warning', message), `P&L may span ${horizon} overlapping days`, remedies)];
  }
  if (next.correlation < RUNNING_TOTAL) return [];
  const message = `${opening}. It may be a running total, or span many days, or the rows may be sorted by it.`;
  return [doubted(finding('overlap', 'warning', message), 'P&L may not be daily', [])];
}
