// A historical simulation's newest scenario replays the day before. So it shows the vector's dating and its sign.
import { correlate, standardErrors } from '../../portfolio/correlation.ts';
import { atLevel, remedy, scaling, VAR_BY_ORIGIN } from '../../portfolio/findings/doubts.ts';
import { USUAL_LEVELS } from '../../portfolio/findings/usual-readings.ts';
import { median, ranksOf } from '../../portfolio/ranks.ts';
import { mainVar } from '../../portfolio/series.ts';
import { percent } from '../../words.ts';
import { seriesOf, type Draft, type Field, type Witness } from '../series/draft.ts';
import { objection, type Tested, type Testimony } from './testimony.ts';
import { DEFAULT_VAR_LEVEL } from '../roles.ts';

const WEAKEST_CORRELATION = 0.35;
const FEWEST_STANDARD_ERRORS = 4.5;
/** In standard deviations of its own scenarios. A one-day VaR is nearer, however fat their tails. */
const FARTHEST_VAR = 5;

/** Call it while the draft has its scenarios and only the file's own VaR. */
export function scenarioWitnesses(draft: Draft, scenarios: Field[]): Witness[] {
  const [first, last, { column }] = [scenarios[0].values, scenarios[scenarios.length - 1].values, scenarios[0]];
  const { level, values: limit } = mainVar(seriesOf(draft)) ?? {};
  const [sums, squares, beyond, counts] = [0, 1, 2, 3].map(() => new Float64Array(first.length));
  for (const { values } of scenarios) {
    for (let day = 0; day < values.length; day++) {
      if (Number.isNaN(values[day])) continue;
      sums[day] += values[day];
      squares[day] += values[day] ** 2;
      counts[day]++;
      if (limit && -values[day] > limit[day]) beyond[day]++;
    }
  }
  // In a vector that is sorted or shuffled, the newest scenario still moves the sum, whatever the position's size.
  const drift = sums.map((sum, day) => sum / Math.sqrt(squares[day]));
  const newest = [first, last, drift.map((value, day) => value - drift[day - 1])];
  const tail = beyond.map((count, day) => {
    const reach = (limit?.[day] ?? NaN) / Math.sqrt(squares[day] / counts[day]);
    return Number.isNaN(reach) ? NaN : reach > FARTHEST_VAR ? -1 : count / counts[day];
  });
  return [
    ...newest.map((values): Witness => ({ kind: 'newest', column, values })),
    ...(limit ? [{ kind: 'tail', column, level, values: tail } satisfies Witness] : []),
  ];
}

export function newestTestimony({ values }: Witness, { pnl }: Tested): Testimony {
  const [ranks, pnlRanks] = [ranksOf(values), ranksOf(pnl)];
  const [same, before] = [correlate(ranks, pnlRanks), correlate(ranks, pnlRanks, -1)];
  const best = Math.abs(same.correlation) > Math.abs(before.correlation) ? same : before;
  if (Math.abs(best.correlation) < WEAKEST_CORRELATION || Math.abs(standardErrors(best)) < FEWEST_STANDARD_ERRORS)
    return {};
  const evidence = `(rank correlation ${best.correlation.toFixed(2)})`;
  if (best.correlation < 0) {
    const message = `The scenario that replays a day has the opposite sign to that day’s P&L ${evidence}. One of the two holds losses.`;
    return objection('scenario-sign', 'P&L and its scenarios have opposite signs', message, [
      remedy('Read scenarios as losses', { pnlSign: 'profit-positive', scenarioSign: 'loss-positive' }),
      remedy('Read P&L as losses', { pnlSign: 'loss-positive', scenarioSign: 'profit-positive' }),
    ]);
  }
  if (best === before) return { confirms: 'dating' };
  const message = `Each row’s scenarios already hold that day’s own P&L ${evidence}. A forecast that has seen the day’s loss hides exceptions.`;
  return objection('var-dated-by-origin', 'Scenarios may be dated a day early', message, [VAR_BY_ORIGIN]);
}

export function tailTestimony({ values, level = DEFAULT_VAR_LEVEL }: Witness): Testimony {
  const share = median(values);
  const title = `VaR may not be the one-day ${percent(level)} VaR`;
  if (share < 0) {
    const message = `VaR is usually more than ${FARTHEST_VAR} standard deviations of the same day’s scenarios. It may be for a longer horizon, or stressed.`;
    return objection('var-too-large', title, message, [scaling(10)]);
  }
  const miss = (usual: number): number => Math.abs(Math.log(share / (1 - usual)));
  const [nearest] = USUAL_LEVELS.toSorted((a, b) => miss(a) - miss(b));
  if (!(share > 1.9 * (1 - level))) return share > 0 && nearest === level ? { confirms: 'level' } : {};
  const message = `Usually ${percent(Number(share.toFixed(3)))} of a day’s scenarios lose more than its VaR, and not ${percent(1 - level)}.`;
  return objection('var-level', title, message, [atLevel(nearest)]);
}
