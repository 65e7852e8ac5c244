// The regressors h(P). A series' *own sums* are five columns: Σ h[t], and Σ h[t] h[t − d] for d = 0 to 3.
import { columnAt, constant, entry, pair, rowBytes, samples, stride, sumOfLanes } from './batch';

const AS_IT_IS = 0;
const FOURTH_POWER = 1;
const SQUARE_ROOT = 2;

/** Inlined into each of its three uses. What goes with the square roots is done while the processor waits for them. */
function fillAndSum(sums: usize, source: usize, fourthPowers: usize, roots: usize, transformation: i32): void {
  const one = constant(1);
  for (let sample: usize = 0; sample < samples; sample++) {
    const zero = f64x2.splat(0);
    let total = zero, sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero, back2 = zero, back3 = zero; // prettier-ignore
    for (let at = sample * stride, end = at + rowBytes; at < end; at += 16) {
      let now = v128.load(source + at);
      if (transformation !== AS_IT_IS) {
        const folded = f64x2.sub(f64x2.add(now, now), one);
        const square = f64x2.mul(folded, folded);
        v128.store(fourthPowers + at, (now = f64x2.mul(square, square)));
        if (transformation === SQUARE_ROOT) v128.store(roots + at, (now = f64x2.sqrt(f64x2.abs(folded))));
      }
      const back1 = v128.shuffle<i64>(back2, now, 1, 2);
      total = f64x2.add(total, now);
      sum0 = f64x2.add(sum0, f64x2.mul(now, now));
      sum1 = f64x2.add(sum1, f64x2.mul(now, back1));
      sum2 = f64x2.add(sum2, f64x2.mul(now, back2));
      sum3 = f64x2.add(sum3, f64x2.mul(now, back3));
      back2 = now;
      back3 = back1;
    }
    storeOwnSums(
      sums + sample * 8,
      sumOfLanes(total),
      sumOfLanes(sum0),
      sumOfLanes(sum1),
      sumOfLanes(sum2),
      sumOfLanes(sum3),
    );
  }
}

function storeOwnSums(to: usize, total: f64, sum0: f64, sum1: f64, sum2: f64, sum3: f64): void {
  store<f64>(to, total);
  store<f64>(columnAt(to, 1), sum0);
  store<f64>(columnAt(to, 2), sum1);
  store<f64>(columnAt(to, 3), sum2);
  store<f64>(columnAt(to, 4), sum3);
}

export function sumSeries(sums: usize, series: usize): void {
  inline.always(fillAndSum(sums, series, 0, 0, AS_IT_IS));
}

/** |2P − 1|⁴. The PIT must be ½ on the day after the last, so that this is 0 there. */
export function fillFourthPowers(sums: usize, series: usize, pit: usize): void {
  inline.always(fillAndSum(sums, pit, series, 0, FOURTH_POWER));
}

/** |2P − 1|^½, likewise. The fourth powers come free, but without their sums. */
export function fillSquareRoots(sums: usize, series: usize, pit: usize, fourthPowers: usize): void {
  inline.always(fillAndSum(sums, pit, fourthPowers, series, SQUARE_ROOT));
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
 * day. Each day waits for the one before, so four samples go side by side.
 */
export function fillMovingAverage(
  series: usize,
  latest: usize,
  source: usize,
  weights: usize,
  decay: f64,
  mean: f64,
): void {
  const step = stride;
  const decays = f64x2.splat(decay);
  const means = f64x2.splat(mean);
  for (let sample: usize = 0; sample < samples; sample += 4) {
    let first = v128.load(latest + sample * 8);
    let second = v128.load(latest + sample * 8, 16);
    for (let day: usize = 0, end = rowBytes; day < end; day += 8) {
      const to = series + sample * step + day;
      v128.store64_lane(to, first, 0);
      v128.store64_lane(to + step, first, 1);
      v128.store64_lane(to + 2 * step, second, 0);
      v128.store64_lane(to + 3 * step, second, 1);
      const from = source + sample * step + day;
      const weight = v128.load64_splat(weights + day);
      const upper = pair(from, from + step);
      const lower = pair(from + 2 * step, from + 3 * step);
      first = f64x2.add(f64x2.mul(first, decays), f64x2.mul(weight, f64x2.sub(upper, means)));
      second = f64x2.add(f64x2.mul(second, decays), f64x2.mul(weight, f64x2.sub(lower, means)));
    }
    v128.store(latest + sample * 8, first);
    v128.store(latest + sample * 8, second, 16);
  }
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
