import { constant, entry, samples } from './batch';

/**
 * Adds to each test's count the samples whose score, as `tieThreshold` of simulation/null-distribution.ts lowers it,
 * exceeds the test's own threshold. The last count is of those in which any score exceeds its threshold for the verdict.
 */
export function countRejections(
  counts: usize,
  scoreTable: usize,
  tests: usize,
  alone: usize,
  inVerdict: usize,
  tie: f64,
  nearZero: f64,
): void {
  const ties = f64x2.splat(tie), nearZeros = f64x2.splat(nearZero), largest = constant(f64.MAX_VALUE); // prettier-ignore
  let rejected: u64 = 0;
  for (let test: usize = 0; test < tests; test++) {
    const scores = entry(scoreTable, test);
    const own = v128.load64_splat(alone + test * 8);
    const shared = v128.load64_splat(inVerdict + test * 8);
    // A comparison that holds gives −1.
    let count = i64x2.splat(0);
    for (let sample: usize = 0; sample < samples; sample += 2) {
      const score = v128.load(scores + sample * 8);
      const finite = f64x2.pmin(score, largest);
      const lowered = f64x2.pmin(f64x2.sub(f64x2.sub(score, f64x2.mul(ties, f64x2.abs(finite))), nearZeros), largest);
      count = i64x2.sub(count, f64x2.gt(lowered, own));
      rejected |= (<u64>i64x2.bitmask(f64x2.gt(lowered, shared))) << sample;
    }
    add(counts + test * 4, i32x4.extract_lane(count, 0) + i32x4.extract_lane(count, 2));
  }
  add(counts + tests * 4, <i32>popcnt(rejected));
}

function add(count: usize, more: i32): void {
  store<i32>(count, load<i32>(count) + more);
}
