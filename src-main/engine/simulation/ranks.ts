// Ranking null scores is most of what a new length costs, so it takes time in proportion to their number.
import { free } from '../numerics/free.ts';
import { tieThreshold } from './null-distribution.ts';

const DIGIT_BITS = 11;

/** A stable sort of `order` by an unsigned key for each sample, a few bits at a time. It uses up both. */
function sortByKeys(order: Int32Array, keys: Uint32Array): Int32Array {
  let spare: Int32Array = new Int32Array(order.length);
  const mask = (1 << DIGIT_BITS) - 1;
  const starts = new Int32Array(mask + 2);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    starts.fill(0);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < order.length; i++) spare[starts[(keys[order[i]] >>> shift) & mask]++] = order[i];
    [order, spare] = [spare, order];
  }
  free(spare, keys);
  return order;
}

/** The samples by ascending score. Doubles are in the order of their bits, once those of the negative ones are turned. */
function ascendingOrder(scores: Float64Array): Int32Array {
  const words = new Int32Array(scores.buffer, scores.byteOffset, 2 * scores.length);
  const [low, high] = [new Uint32Array(scores.length), new Uint32Array(scores.length)];
  const order = new Int32Array(scores.length);
  for (let sample = 0; sample < scores.length; sample++) {
    const sign = words[2 * sample + 1] >> 31;
    low[sample] = words[2 * sample] ^ sign;
    high[sample] = words[2 * sample + 1] ^ (sign | (1 << 31));
    order[sample] = sample;
  }
  return sortByKeys(sortByKeys(order, low), high);
}

/** For each of one test's null scores, how many reach it. An undefined one ranks behind all, and behind an observed one. */
export function ranksOf(scores: Float64Array): Int32Array {
  const order = ascendingOrder(scores);
  const ranks = new Int32Array(scores.length);
  // NaN has either sign, so it sorts to both ends.
  let [first, end] = [0, order.length];
  while (first < end && Number.isNaN(scores[order[first]])) ranks[order[first++]] = scores.length + 2;
  while (first < end && Number.isNaN(scores[order[end - 1]])) ranks[order[--end]] = scores.length + 2;
  for (let place = first, lowest = first; place < end; place++) {
    const threshold = tieThreshold(scores[order[place]]);
    while (scores[order[lowest]] < threshold) lowest++;
    ranks[order[place]] = end - lowest;
  }
  free(order);
  return ranks;
}
