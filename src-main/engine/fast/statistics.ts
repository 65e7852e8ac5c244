// The last step of each test: from a batch's sums to a column of scores.
import { normalQuantile, relativeEntropy } from '../numerics/distributions.ts';
import { berkowitzStatistic } from '../spectral/berkowitz.ts';
import type { Window } from '../spectral/kernel-families.ts';
import type { Rows } from '../spectral/layout.ts';
import type { Moments } from '../spectral/moments.ts';
import type { Batch, Block } from './batch.ts';
import type { DayList } from './exceedances.ts';
import { probitsOf } from './kernel-values.ts';
import type { LagTerm } from './lag-system.ts';
import { loops } from './loops.ts';

function column(batch: Batch, fill: (scores: Float64Array) => void): Block {
  const scores = batch.columns();
  batch.add(() => fill(scores.doubles));
  return scores;
}

/** What a kernel's sum is expected to be, and what scales it to a standard score. */
function standardising(days: number, mean: number, deviation: number): number[] {
  return [days * mean, 1 / (deviation * Math.sqrt(days))];
}

/** `monospectralZ`, from a kernel's sums. A negative `deviation` gives −Z. */
export function zScores(batch: Batch, sums: Block, days: number, mean: number, deviation: number): Block {
  const [expected, scale] = standardising(days, mean, deviation);
  return column(batch, (scores) => {
    for (let i = 0; i < scores.length; i++) scores[i] = (sums.doubles[i] - expected) * scale;
  });
}

/** `multispectralT`, from each kernel's sums. */
export function tScores(batch: Batch, sums: Block[], days: number, { means, deviations, factored }: Moments): Block {
  const addresses = sums.map(({ address }) => address);
  return batch.shared(['T', addresses], () => {
    const moments = batch.constants(sums.flatMap((_, j) => standardising(days, means[j], deviations[j])));
    const [table, factor] = [batch.table(addresses), batch.constants(factored)];
    const [scores, scratch] = [batch.columns(), batch.block(2 * sums.length)];
    batch.add(loops.quadraticForms, scores.address, table, sums.length, moments, factor, scratch.address);
    return scores;
  });
}

/** `conditionalStatistic`. */
export function conditionalScores(batch: Batch, unconditional: Block, { values, lastEntry }: LagTerm): Block {
  const scores = batch.columns();
  batch.add(loops.addLagTerm, scores.address, unconditional.address, values.address, lastEntry);
  return scores;
}

/** `multinomialRatio`, from the number of days at or above each level. */
export function multinomialScores(batch: Batch, counts: Block[], levels: number[], days: number): Block {
  return column(batch, (scores) => {
    for (let i = 0; i < scores.length; i++) {
      let remaining = days, lower = 0, sum = 0; // prettier-ignore
      for (let j = 0; j < levels.length; j++) {
        const above = counts[j].doubles[i];
        sum += relativeEntropy(remaining - above, days * (levels[j] - lower));
        remaining = above;
        lower = levels[j];
      }
      scores[i] = days === 0 ? NaN : Math.max(0, 2 * (sum + relativeEntropy(remaining, days * (1 - lower))));
    }
  });
}

/** `berkowitzRatio`, from the exceedances of the window's start. */
export function berkowitzScores(batch: Batch, list: DayList, [start, end]: Window, { used, count }: Rows): Block {
  const probits = probitsOf(batch, list, [start, end]);
  const [lowerEdge, upperEdge] = [normalQuantile(start), normalQuantile(end)];
  return column(batch, (scores) => {
    const [days, levels, ends, z] = [list.days.integers, list.levels.doubles, list.ends.integers, probits.doubles];
    for (let i = 0, place = 0; i < scores.length; i++) {
      let inside = 0, above = 0, sum = 0, sumOfSquares = 0; // prettier-ignore
      for (; place < ends[i]; place++) {
        if (!used[days[place] / 8]) continue;
        if (levels[place] >= end) above++;
        else {
          inside++;
          sum += z[place];
          sumOfSquares += z[place] * z[place];
        }
      }
      const sample = { lowerEdge, upperEdge, below: count - inside - above, above, inside, sum, sumOfSquares };
      scores[i] = end === 1 && above > 0 ? Infinity : berkowitzStatistic(sample);
    }
  });
}
