// Functions of a list's levels, two places to a vector. With an odd count they also fill the spare place.
import { constant, entry, pair, samples } from './batch';

function listBytes(ends: usize): usize {
  return entry(ends, samples - 1) * 8;
}

/** The numbers of two nodes, from their rounded positions. The spare place may hold anything, so they are bounded. */
function nodesAt(positions: v128, last: v128): v128 {
  return i32x4.min_u(v128.shuffle<i32>(positions, positions, 0, 2, 0, 2), last);
}

/** Adding this rounds a double to a whole number, which is then its low word. */
const ROUNDER = 6755399441055744.0;

/** How far each level lies across a window: 1 from its end on. */
export function fillFractions(to: usize, levels: usize, ends: usize, start: f64, end: f64): void {
  const starts = f64x2.splat(start), widths = f64x2.splat(end - start), one = constant(1); // prettier-ignore
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    v128.store(to + at, f64x2.pmin(f64x2.div(f64x2.sub(v128.load(levels + at), starts), widths), one));
  }
}

export function fillCubic(to: usize, fractions: usize, ends: usize, linear: f64, square: f64, cube: f64): void {
  const a = f64x2.splat(linear), b = f64x2.splat(square), c = f64x2.splat(cube); // prettier-ignore
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    const x = v128.load(fractions + at);
    v128.store(to + at, f64x2.mul(x, f64x2.add(a, f64x2.mul(x, f64x2.add(b, f64x2.mul(x, c))))));
  }
}

/** `steps` holds a level and a weight for each. */
export function fillSteps(to: usize, levels: usize, ends: usize, steps: usize, count: usize): void {
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    let sum = f64x2.splat(0);
    for (let step = steps; step < steps + count * 16; step += 16) {
      const reached = f64x2.ge(v128.load(levels + at), v128.load64_splat(step));
      sum = f64x2.add(sum, v128.and(reached, v128.load64_splat(step, 8)));
    }
    v128.store(to + at, sum);
  }
}

/** offset + z (linear + square z) below the window's end, and `top` from there on. */
export function fillScores(
  to: usize,
  probits: usize,
  levels: usize,
  ends: usize,
  end: f64,
  top: f64,
  offset: f64,
  linear: f64,
  square: f64,
): void {
  const a = f64x2.splat(offset), b = f64x2.splat(linear), c = f64x2.splat(square); // prettier-ignore
  const windowEnds = f64x2.splat(end), tops = f64x2.splat(top); // prettier-ignore
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    const z = v128.load(probits + at);
    const score = f64x2.add(a, f64x2.mul(z, f64x2.add(b, f64x2.mul(z, c))));
    v128.store(to + at, v128.bitselect(score, tops, f64x2.lt(v128.load(levels + at), windowEnds)));
  }
}

/**
 * (2 / π) asin √x. `nodes` has the sine, cosine and angle of `steps` + 1 angles, evenly spaced in sine less cosine.
 * The angle from the nearest is so small that three terms of the arcsine's series are exact to rounding.
 */
export function fillArcsine(to: usize, fractions: usize, ends: usize, nodes: usize, steps: i32): void {
  const one = constant(1), half = f64x2.splat(<f64>steps / 2), rounder = constant(ROUNDER); // prettier-ignore
  const third = constant(1.0 / 6), fifth = constant(3.0 / 40), scale = constant(2 / Math.PI); // prettier-ignore
  const lastNode = i32x4.splat(steps);
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    const x = v128.load(fractions + at);
    const sine = f64x2.sqrt(x);
    const cosine = f64x2.sqrt(f64x2.sub(one, x));
    const nearest = nodesAt(f64x2.add(f64x2.mul(f64x2.add(f64x2.sub(sine, cosine), one), half), rounder), lastNode);
    const first = nodes + i32x4.extract_lane(nearest, 0) * 24;
    const second = nodes + i32x4.extract_lane(nearest, 1) * 24;
    const rest = f64x2.sub(f64x2.mul(sine, pair(first + 8, second + 8)), f64x2.mul(cosine, pair(first, second)));
    const square = f64x2.mul(rest, rest);
    const series = f64x2.add(one, f64x2.mul(square, f64x2.add(third, f64x2.mul(square, fifth))));
    v128.store(to + at, f64x2.mul(scale, f64x2.add(pair(first + 16, second + 16), f64x2.mul(rest, series))));
  }
}

/** Φ⁻¹, by a Taylor series from the nearest node. `nodes` has the quantile and its slope at each 1 − k / `perUnit`. */
export function fillProbits(to: usize, levels: usize, ends: usize, nodes: usize, lastNode: i32, perUnit: f64): void {
  const one = constant(1), rounder = constant(ROUNDER), half = constant(0.5); // prettier-ignore
  const third = constant(1.0 / 3), fourth = constant(7.0 / 24), quarter = constant(0.25); // prettier-ignore
  const scale = f64x2.splat(perUnit), step = f64x2.splat(1 / perUnit), lastNodes = i32x4.splat(lastNode); // prettier-ignore
  for (let at: usize = 0, last = listBytes(ends); at < last; at += 16) {
    const complement = f64x2.sub(one, v128.load(levels + at));
    const position = f64x2.add(f64x2.mul(complement, scale), rounder);
    const nearest = nodesAt(position, lastNodes);
    const first = nodes + i32x4.extract_lane(nearest, 0) * 16;
    const second = nodes + i32x4.extract_lane(nearest, 1) * 16;
    const z = pair(first, second);
    const distance = f64x2.sub(f64x2.mul(f64x2.sub(position, rounder), step), complement);
    const t = f64x2.mul(distance, pair(first + 8, second + 8));
    const s = f64x2.mul(z, z);
    const quartic = f64x2.mul(z, f64x2.add(fourth, f64x2.mul(s, quarter)));
    const cubic = f64x2.add(f64x2.mul(f64x2.add(half, s), third), f64x2.mul(t, quartic));
    const quadratic = f64x2.add(f64x2.mul(z, half), f64x2.mul(t, cubic));
    v128.store(to + at, f64x2.add(f64x2.add(z, t), f64x2.mul(f64x2.mul(t, t), quadratic)));
  }
}
