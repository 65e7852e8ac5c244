// The loops over the few extreme days. A *list* of days is three arrays: `days`, as bytes into a row; their `levels`;
// and for each sample the place where its days end.
import { columnAt, entry, pair, rowBytes, samples, stride } from './batch';

function highWord(level: f64): i32 {
  return level < 0 ? -1 : <i32>(reinterpret<u64>(level) >> 32);
}

/** Doubles are in the order of their high words, and one unsigned comparison, made signed by `shift`, tests a range. */
function inside(at: usize, shift: v128, width: v128): v128 {
  return i32x4.gt_s(width, i32x4.add(v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7), shift));
}

/** Lists every day at or below `low`, or at or above `high`, and the rare one that lies very near either. */
export function findExtremes(days: usize, levels: usize, ends: usize, pit: usize, low: f64, high: f64): void {
  const first = highWord(low) + 1;
  const shift = i32x4.splat(i32.MIN_VALUE - first);
  const width = i32x4.splat(i32.MIN_VALUE + max(0, highWord(high) - first));
  const length = rowBytes;
  let count: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    const row = pit + sample * stride;
    for (let block: usize = 0; block < length; block += 512) {
      let ordinary: u64 = 0;
      for (let day: usize = 0; day < 64; day += 16) {
        const at = row + block + day * 8;
        const early = i16x8.narrow_i32x4_s(inside(at, shift, width), inside(at + 32, shift, width));
        const late = i16x8.narrow_i32x4_s(inside(at + 64, shift, width), inside(at + 96, shift, width));
        ordinary |= (<u64>i8x16.bitmask(i8x16.narrow_i16x8_s(early, late))) << day;
      }
      const inRow = u64.MAX_VALUE >> (64 - min<usize>(64, (length - block) / 8));
      for (let found = ~ordinary & inRow; found; found &= found - 1) {
        const day = block + <usize>ctz(found) * 8;
        store<u32>(days + count * 4, day);
        store<f64>(levels + count++ * 8, load<f64>(row + day));
      }
    }
    store<u32>(ends + sample * 4, count);
  }
}

/** Exactly such days, from a longer list. It writes before it decides, so a list needs one spare place. */
export function sift(
  days: usize,
  levels: usize,
  ends: usize,
  longerDays: usize,
  longerLevels: usize,
  longerEnds: usize,
  low: f64,
  high: f64,
): void {
  let count: usize = 0;
  let place: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    for (const end = entry(longerEnds, sample); place < end; place++) {
      const level = load<f64>(longerLevels + place * 8);
      store<u32>(days + count * 4, entry(longerDays, place));
      store<f64>(levels + count * 8, level);
      count += (<usize>(level >= high)) | (<usize>(level <= low));
    }
    store<u32>(ends + sample * 4, count);
  }
}

/** For two kernels: copies the values to `kept`, with 0 on the days whose mask is 0, and sums them. */
export function sumOnRows(
  firstColumn: usize,
  firstKept: usize,
  firstValues: usize,
  secondColumn: usize,
  secondKept: usize,
  secondValues: usize,
  masks: usize,
  days: usize,
  ends: usize,
): void {
  let at: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    let sums = f64x2.splat(0);
    for (const end = entry(ends, sample) * 8; at < end; at += 8) {
      const mask = v128.load64_splat(masks + load<u32>(days + at / 2));
      const values = v128.and(pair(firstValues + at, secondValues + at), mask);
      v128.store64_lane(firstKept + at, values, 0);
      v128.store64_lane(secondKept + at, values, 1);
      sums = f64x2.add(sums, values);
    }
    v128.store64_lane(firstColumn + sample * 8, sums, 0);
    v128.store64_lane(secondColumn + sample * 8, sums, 1);
  }
}

function storeLagged(to: usize, near: v128, far: v128): void {
  v128.store64_lane(to, near, 1);
  v128.store64_lane(columnAt(to, 1), near, 0);
  v128.store64_lane(columnAt(to, 2), far, 1);
  v128.store64_lane(columnAt(to, 3), far, 0);
}

/** For each of two series, four columns: Σ W[t] h[t − d] for d = 0 to 3. */
export function sumLagged(
  firstColumns: usize,
  firstSeries: usize,
  secondColumns: usize,
  secondSeries: usize,
  values: usize,
  days: usize,
  ends: usize,
): void {
  let place: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    const first = firstSeries + sample * stride - 24;
    const second = secondSeries + sample * stride - 24;
    const zero = f64x2.splat(0);
    let firstFar = zero, firstNear = zero, secondFar = zero, secondNear = zero; // prettier-ignore
    for (const end = entry(ends, sample); place < end; place++) {
      const day = entry(days, place);
      const value = v128.load64_splat(values + place * 8);
      firstFar = f64x2.add(firstFar, f64x2.mul(value, v128.load(first + day)));
      firstNear = f64x2.add(firstNear, f64x2.mul(value, v128.load(first + day, 16)));
      secondFar = f64x2.add(secondFar, f64x2.mul(value, v128.load(second + day)));
      secondNear = f64x2.add(secondNear, f64x2.mul(value, v128.load(second + day, 16)));
    }
    storeLagged(firstColumns + sample * 8, firstNear, firstFar);
    storeLagged(secondColumns + sample * 8, secondNear, secondFar);
  }
}
