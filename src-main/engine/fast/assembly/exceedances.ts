// The loops over the few extreme days. A *list* of days is three arrays: `days`, as bytes into a row; their `levels`;
// and for each sample the place where its days end.
import { columnAt, entry, pair, rowBytes, samples, storeLanes, stride, sumOfLanes } from './batch';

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

function sumSomeOnRows(jobs: usize, masks: usize, days: usize, ends: usize, four: bool): void {
  const keptA = entry(jobs, 1), keptB = entry(jobs, 4), keptC = entry(jobs, 7), keptD = entry(jobs, 10); // prettier-ignore
  const a = entry(jobs, 2), b = entry(jobs, 5), c = entry(jobs, 8), d = entry(jobs, 11); // prettier-ignore
  let at: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    let early = f64x2.splat(0);
    let late = early;
    for (const end = entry(ends, sample) * 8; at < end; at += 8) {
      const mask = v128.load64_splat(masks + load<u32>(days + at / 2));
      let values = v128.and(pair(a + at, b + at), mask);
      storeLanes(keptA + at, keptB + at, values);
      early = f64x2.add(early, values);
      if (!four) continue;
      values = v128.and(pair(c + at, d + at), mask);
      storeLanes(keptC + at, keptD + at, values);
      late = f64x2.add(late, values);
    }
    storeLanes(entry(jobs, 0) + sample * 8, entry(jobs, 3) + sample * 8, early);
    if (four) storeLanes(entry(jobs, 6) + sample * 8, entry(jobs, 9) + sample * 8, late);
  }
}

/** A job is a column, `kept` and a kernel's values: copies these to `kept`, with 0 where the day's mask is 0, and sums them. */
export function sumOnRows(jobs: usize, count: i32, masks: usize, days: usize, ends: usize): void {
  if (count > 2) inline.always(sumSomeOnRows(jobs, masks, days, ends, true));
  else inline.always(sumSomeOnRows(jobs, masks, days, ends, false));
}

/** The same where every day is used, so that nothing need be copied. A job is a column and a kernel's values. */
export function sumOnAllRows(jobs: usize, ends: usize): void {
  const a = entry(jobs, 1), b = entry(jobs, 3), c = entry(jobs, 5), d = entry(jobs, 7); // prettier-ignore
  let at: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    const zero = f64x2.splat(0);
    let sumA = zero, sumB = zero, sumC = zero, sumD = zero; // prettier-ignore
    const end = entry(ends, sample) * 8;
    for (; at + 8 < end; at += 16) {
      sumA = f64x2.add(sumA, v128.load(a + at));
      sumB = f64x2.add(sumB, v128.load(b + at));
      sumC = f64x2.add(sumC, v128.load(c + at));
      sumD = f64x2.add(sumD, v128.load(d + at));
    }
    // A branch on whether one day is left would be guessed wrongly half the time.
    const last = i64x2.splat(-(<i64>(at < end)));
    store<f64>(entry(jobs, 0) + sample * 8, sumOfLanes(f64x2.add(sumA, v128.and(v128.load64_zero(a + at), last))));
    store<f64>(entry(jobs, 2) + sample * 8, sumOfLanes(f64x2.add(sumB, v128.and(v128.load64_zero(b + at), last))));
    store<f64>(entry(jobs, 4) + sample * 8, sumOfLanes(f64x2.add(sumC, v128.and(v128.load64_zero(c + at), last))));
    store<f64>(entry(jobs, 6) + sample * 8, sumOfLanes(f64x2.add(sumD, v128.and(v128.load64_zero(d + at), last))));
    at = end;
  }
}

function storeLagged(to: usize, near: v128, far: v128): void {
  storeLanes(columnAt(to, 1), to, near);
  storeLanes(columnAt(to, 3), columnAt(to, 2), far);
}

function sumSomeLagged(jobs: usize, series: usize, days: usize, ends: usize, four: bool): void {
  const a = entry(jobs, 1), b = entry(jobs, 3), c = entry(jobs, 5), d = entry(jobs, 7); // prettier-ignore
  let at: usize = 0;
  for (let sample: usize = 0; sample < samples; sample++) {
    const row = series + sample * stride - 24;
    const zero = f64x2.splat(0);
    let farA = zero, nearA = zero, farB = zero, nearB = zero; // prettier-ignore
    let farC = zero, nearC = zero, farD = zero, nearD = zero; // prettier-ignore
    for (const end = entry(ends, sample) * 8; at < end; at += 8) {
      const day = row + load<u32>(days + at / 2);
      const far = v128.load(day);
      const near = v128.load(day, 16);
      let value = v128.load64_splat(a + at);
      farA = f64x2.add(farA, f64x2.mul(value, far));
      nearA = f64x2.add(nearA, f64x2.mul(value, near));
      value = v128.load64_splat(b + at);
      farB = f64x2.add(farB, f64x2.mul(value, far));
      nearB = f64x2.add(nearB, f64x2.mul(value, near));
      if (!four) continue;
      value = v128.load64_splat(c + at);
      farC = f64x2.add(farC, f64x2.mul(value, far));
      nearC = f64x2.add(nearC, f64x2.mul(value, near));
      value = v128.load64_splat(d + at);
      farD = f64x2.add(farD, f64x2.mul(value, far));
      nearD = f64x2.add(nearD, f64x2.mul(value, near));
    }
    storeLagged(entry(jobs, 0) + sample * 8, nearA, farA);
    storeLagged(entry(jobs, 2) + sample * 8, nearB, farB);
    if (!four) continue;
    storeLagged(entry(jobs, 4) + sample * 8, nearC, farC);
    storeLagged(entry(jobs, 6) + sample * 8, nearD, farD);
  }
}

/** A job is four columns and a kernel's values W. The columns get Σ W[t] h[t − d] for d = 0 to 3. */
export function sumLagged(jobs: usize, count: i32, series: usize, days: usize, ends: usize): void {
  if (count > 2) inline.always(sumSomeLagged(jobs, series, days, ends, true));
  else inline.always(sumSomeLagged(jobs, series, days, ends, false));
}
