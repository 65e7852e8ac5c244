// The regressors h(P). A series' *own sums* are five columns: Σ h[t], and Σ h[t] h[t − d] for d = 0 to 3.
import { columnAt, constant, entry, pair, rowBytes, samples, storeLanes, stride, sumOfLanes } from './batch';

/** What one pass over a row does. */
const FILL_FOURTH = 1;
const FILL_ROOT = 2;
const SUM_FIRST = 4;
const SUM_SECOND = 8;

/**
 * Fills a sample's row of powers, and sums the row of the sample before, in a first series of fourth powers and a second
 * of square roots. It is inlined into each use. The sums cost nothing while the processor waits for square roots.
 */
function pass(
  sample: usize,
  pit: usize,
  first: usize,
  firstSums: usize,
  second: usize,
  secondSums: usize,
  jobs: i32,
): void {
  const one = constant(1), zero = f64x2.splat(0); // prettier-ignore
  let a = zero, a0 = zero, a1 = zero, a2 = zero, a3 = zero; // prettier-ignore
  let b = zero, b0 = zero, b1 = zero, b2 = zero, b3 = zero; // prettier-ignore
  const firstBefore = first - stride - 24, secondBefore = second - stride - 24; // prettier-ignore
  for (let at = sample * stride, end = at + rowBytes; at < end; at += 16) {
    if (jobs & FILL_FOURTH) {
      const level = v128.load(pit + at);
      const folded = f64x2.sub(f64x2.add(level, level), one);
      const square = f64x2.mul(folded, folded);
      v128.store(first + at, f64x2.mul(square, square));
      if (jobs & FILL_ROOT) v128.store(second + at, f64x2.sqrt(f64x2.abs(folded)));
    }
    if (jobs & SUM_FIRST) {
      const from = firstBefore + at;
      const now = v128.load(from, 24);
      a = f64x2.add(a, now);
      a0 = f64x2.add(a0, f64x2.mul(now, now));
      a1 = f64x2.add(a1, f64x2.mul(now, v128.load(from, 16)));
      a2 = f64x2.add(a2, f64x2.mul(now, v128.load(from, 8)));
      a3 = f64x2.add(a3, f64x2.mul(now, v128.load(from)));
    }
    if (jobs & SUM_SECOND) {
      const from = secondBefore + at;
      const now = v128.load(from, 24);
      b = f64x2.add(b, now);
      b0 = f64x2.add(b0, f64x2.mul(now, now));
      b1 = f64x2.add(b1, f64x2.mul(now, v128.load(from, 16)));
      b2 = f64x2.add(b2, f64x2.mul(now, v128.load(from, 8)));
      b3 = f64x2.add(b3, f64x2.mul(now, v128.load(from)));
    }
  }
  if (jobs & SUM_FIRST)
    storeOwnSums(
      firstSums + sample * 8 - 8,
      sumOfLanes(a),
      sumOfLanes(a0),
      sumOfLanes(a1),
      sumOfLanes(a2),
      sumOfLanes(a3),
    );
  if (jobs & SUM_SECOND)
    storeOwnSums(
      secondSums + sample * 8 - 8,
      sumOfLanes(b),
      sumOfLanes(b0),
      sumOfLanes(b1),
      sumOfLanes(b2),
      sumOfLanes(b3),
    );
}

function storeOwnSums(to: usize, total: f64, sum0: f64, sum1: f64, sum2: f64, sum3: f64): void {
  store<f64>(to, total);
  store<f64>(columnAt(to, 1), sum0);
  store<f64>(columnAt(to, 2), sum1);
  store<f64>(columnAt(to, 3), sum2);
  store<f64>(columnAt(to, 4), sum3);
}

export function sumSeries(sums: usize, series: usize): void {
  for (let sample: usize = 1; sample <= samples; sample++)
    inline.always(pass(sample, 0, series, sums, 0, 0, SUM_FIRST));
}

/** |2P − 1|⁴. The PIT must be ½ on the day after the last, so that this is 0 there. */
export function fillFourthPowers(sums: usize, series: usize, pit: usize): void {
  inline.always(pass(0, pit, series, sums, 0, 0, FILL_FOURTH));
  for (let sample: usize = 1; sample < samples; sample++)
    inline.always(pass(sample, pit, series, sums, 0, 0, FILL_FOURTH | SUM_FIRST));
  inline.always(pass(samples, pit, series, sums, 0, 0, SUM_FIRST));
}

/** Those, and |2P − 1|^½ as the second series. */
export function fillBothPowers(firstSums: usize, first: usize, secondSums: usize, second: usize, pit: usize): void {
  inline.always(pass(0, pit, first, firstSums, second, secondSums, FILL_FOURTH | FILL_ROOT));
  for (let sample: usize = 1; sample < samples; sample++) {
    inline.always(
      pass(sample, pit, first, firstSums, second, secondSums, FILL_FOURTH | FILL_ROOT | SUM_FIRST | SUM_SECOND),
    );
  }
  inline.always(pass(samples, pit, first, firstSums, second, secondSums, SUM_FIRST | SUM_SECOND));
}

/** 1 on the days of a list. `ones` is a table of where they were put, ending in 0, by which they are cleared again. */
export function fillIndicator(sums: usize, series: usize, ones: usize, days: usize, ends: usize): void {
  for (let place: usize = 0; entry(ones, place); place++) store<f64>(entry(ones, place), 0);
  let place: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    let count = 0.0, sum1 = 0.0, sum2 = 0.0, sum3 = 0.0; // prettier-ignore
    for (const end = entry(ends, sample); place < end; place++) {
      const at = series + sample * stride + entry(days, place);
      store<f64>(at, 1);
      store<u32>(ones + place * 4, at);
      count += 1;
      sum1 += load<f64>(at - 8);
      sum2 += load<f64>(at - 16);
      sum3 += load<f64>(at - 24);
    }
    storeOwnSums(sums + sample * 8, count, count, sum1, sum2, sum3);
  }
  store<u32>(ones + place * 4, 0);
}

/**
 * x[t + 1] = decay x[t] + weights[t] (h[t] − mean). The column `latest` gives x[0], and gets the x that follows the last
 * day. Of the own sums it gives the first two. Each day waits for the one before, so four samples go side by side.
 */
export function fillMovingAverage(
  sums: usize,
  series: usize,
  latest: usize,
  source: usize,
  weights: usize,
  decay: f64,
  mean: f64,
): void {
  const step = stride, length = rowBytes; // prettier-ignore
  const decays = f64x2.splat(decay), means = f64x2.splat(mean); // prettier-ignore
  for (let sample: usize = 0; sample < samples; sample += 4) {
    let first = v128.load(latest + sample * 8);
    let second = v128.load(latest + sample * 8, 16);
    const zero = f64x2.splat(0);
    let firstSum = zero, secondSum = zero, firstSquares = zero, secondSquares = zero; // prettier-ignore
    for (let day: usize = 0; day < length; day += 8) {
      const to = series + sample * step + day;
      storeLanes(to, to + step, first);
      storeLanes(to + 2 * step, to + 3 * step, second);
      firstSum = f64x2.add(firstSum, first);
      secondSum = f64x2.add(secondSum, second);
      firstSquares = f64x2.add(firstSquares, f64x2.mul(first, first));
      secondSquares = f64x2.add(secondSquares, f64x2.mul(second, second));
      const from = source + sample * step + day;
      const weight = v128.load64_splat(weights + day);
      const upper = pair(from, from + step);
      const lower = pair(from + 2 * step, from + 3 * step);
      first = f64x2.add(f64x2.mul(first, decays), f64x2.mul(weight, f64x2.sub(upper, means)));
      second = f64x2.add(f64x2.mul(second, decays), f64x2.mul(weight, f64x2.sub(lower, means)));
    }
    storeFour(latest + sample * 8, first, second);
    storeFour(sums + sample * 8, firstSum, secondSum);
    storeFour(columnAt(sums + sample * 8, 1), firstSquares, secondSquares);
  }
}

function storeFour(to: usize, first: v128, second: v128): void {
  v128.store(to, first);
  v128.store(to, second, 16);
}

/** Σ h[t] g[t]. A lag is an address that many days earlier. */
export function sumProducts(column: usize, first: usize, second: usize): void {
  for (let sample: usize = 0; sample < samples; sample++) {
    let sum = f64x2.splat(0);
    for (let at = sample * stride, end = at + rowBytes; at < end; at += 16) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(first + at), v128.load(second + at)));
    }
    store<f64>(column + sample * 8, sumOfLanes(sum));
  }
}

/** Two columns both become their sum. */
export function addCarried(column: usize, carried: usize): void {
  for (let at: usize = 0, end = samples * 8; at < end; at += 16) {
    const sum = f64x2.add(v128.load(column + at), v128.load(carried + at));
    v128.store(column + at, sum);
    v128.store(carried + at, sum);
  }
}
