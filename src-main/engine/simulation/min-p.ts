// Westfall and Young's min-p procedure. Counts of null samples stand in for p-values: fewer is more extreme.
import { allowedReaching, simulatedPValue, type SimulatedPValue } from './null-distribution.ts';

/**
 * Step-down adjusted p-values; the smallest is the verdict's. `reaching[j]` counts the null samples that reach
 * member j's observed score, or is null where that is undefined. `ranks[j]` is from `ranksOf`.
 *
 * The observed sample is ranked as one more among the null samples, which makes the test exact for any number of
 * them: where it is the more extreme, it moves a null sample down by one place.
 */
export function stepDown(reaching: (number | null)[], ranks: Int32Array[]): (SimulatedPValue | null)[] {
  const samples = ranks[0].length;
  const counts = reaching.map((count) => count ?? Infinity);
  const steps = [...new Set(counts)].sort((a, b) => b - a);
  const smallest = new Int32Array(samples).fill(samples + 2);
  const asExtreme = steps.map((count) => {
    const members = ranks.filter((_, member) => counts[member] === count);
    return countAndFold(members.length === 1 ? members[0] : smallestRanks(members), smallest, count);
  });
  return reaching.map((count) => {
    if (count === null) return null;
    const monotone = Math.max(...asExtreme.slice(steps.indexOf(count)));
    return { ...simulatedPValue(monotone, samples), atFloor: count === 0 };
  });
}

/** Counts the samples that one step's members, or the weaker ones before them, make as extreme; then adds this step. */
function countAndFold(own: Int32Array, weaker: Int32Array, count: number): number {
  let total = 0;
  for (let sample = 0; sample < own.length; sample++) {
    total += +(own[sample] <= count) | +(weaker[sample] <= count + 1);
    // The smaller of the two, without a branch that cannot be predicted.
    weaker[sample] += +(own[sample] < weaker[sample]) * (own[sample] - weaker[sample]);
  }
  return total;
}

function smallestRanks(ranks: Int32Array[]): Int32Array {
  const smallest = ranks[0].slice();
  for (const member of ranks) {
    for (let sample = 0; sample < smallest.length; sample++)
      smallest[sample] = Math.min(smallest[sample], member[sample]);
  }
  return smallest;
}

/** The verdict rejects when at most this many null samples reach some member's score. */
export function verdictAllowance(ranks: Int32Array[], significance: number): number {
  const smallest = smallestRanks(ranks);
  const allowed = allowedReaching(smallest.length, significance);
  return allowed < 0 ? -1 : smallest.sort()[allowed] - 2;
}
