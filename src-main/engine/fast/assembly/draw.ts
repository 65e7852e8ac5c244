// `Random` of simulation/random.ts, bit for bit, with four samples to a vector.
import { constant, rowBytes, samples, stride } from './batch';

function mix(value: v128): v128 {
  value = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x21f0aaad));
  value = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(value, i32x4.shr_u(value, 15));
}

function stateWord(word: u32, seed: u32, stream: u32, numbers: v128): v128 {
  const ofStream = mix(i32x4.add(mix(i32x4.splat(seed + (word + 1) * 0x9e3779b9)), i32x4.splat(stream)));
  return mix(i32x4.add(ofStream, numbers));
}

function rotated(value: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(value, bits), i32x4.shr_u(value, 32 - bits));
}

/** `states` is two columns, in which each four samples have their generators' four words. */
export function seedGenerators(states: usize, seed: u32, stream: u32, firstSample: u32): void {
  for (let sample: usize = 0; sample < samples; sample += 4) {
    const numbers = i32x4.add(i32x4.splat(firstSample + <u32>sample), i32x4(0, 1, 2, 3));
    for (let word: u32 = 0; word < 4; word++) {
      v128.store(states + (sample + word) * 16, stateWord(word, seed, stream, numbers));
    }
  }
}

/** Leaves the generators where a later call goes on. */
export function drawUniform(series: usize, states: usize): void {
  const step = stride;
  // As the low word of 2²⁰, an unsigned n makes the double 2²⁰ + n / 2³², with no conversion.
  const highWords = constant(reinterpret<f64>(0x4130000041300000));
  const signs = constant(reinterpret<f64>(0x8000000080000000));
  const offset = constant(1048576.0 - 0.5 / 4294967296.0);
  for (let sample: usize = 0; sample < samples; sample += 4) {
    const state = states + sample * 16;
    let a = v128.load(state);
    let b = v128.load(state, 16);
    let c = v128.load(state, 32);
    let d = v128.load(state, 48);
    const row = series + sample * step;
    for (let at = row, end = row + rowBytes; at < end; at += 8) {
      const drawn = v128.xor(i32x4.add(rotated(i32x4.add(a, d), 7), a), signs);
      const shifted = i32x4.shl(b, 9);
      c = v128.xor(c, a);
      d = v128.xor(d, b);
      b = v128.xor(b, c);
      a = v128.xor(a, d);
      c = v128.xor(c, shifted);
      d = rotated(d, 11);
      const first = f64x2.sub(v128.shuffle<i32>(drawn, highWords, 0, 4, 1, 5), offset);
      const second = f64x2.sub(v128.shuffle<i32>(drawn, highWords, 2, 6, 3, 7), offset);
      v128.store64_lane(at, first, 0);
      v128.store64_lane(at + step, first, 1);
      v128.store64_lane(at + 2 * step, second, 0);
      v128.store64_lane(at + 3 * step, second, 1);
    }
    v128.store(state, a);
    v128.store(state, b, 16);
    v128.store(state, c, 32);
    v128.store(state, d, 48);
  }
}

/** `coarsen` of simulation/true-model.ts: P becomes min(⌊P cells + offset⌋, steps) / steps. */
export function putOnGrid(series: usize, cells: f64, offset: f64, steps: f64): void {
  const widths = f64x2.splat(cells), offsets = f64x2.splat(offset), tops = f64x2.splat(steps); // prettier-ignore
  for (let sample: usize = 0; sample < samples; sample++) {
    const end = series + sample * stride + rowBytes;
    for (let at = end - rowBytes; at < end; at += 16) {
      const step = f64x2.floor(f64x2.add(f64x2.mul(v128.load(at), widths), offsets));
      v128.store(at, f64x2.div(f64x2.pmin(step, tops), tops));
    }
    // An odd row's last vector reaches the day after it, which must stay ½.
    store<f64>(end, 0.5);
  }
}

/** `distort` of simulation/true-model.ts, bit for bit. It leaves ½ as it is, and so the day after an odd row. */
export function distort(series: usize, table: usize, nodes: f64): void {
  const half = constant(0.5), one = constant(1), belowOne = constant(1 - f64.EPSILON / 2); // prettier-ignore
  // Adding 2⁵² puts a whole number in the low word.
  const scale = f64x2.splat(nodes), toWord = constant(4503599627370496.0); // prettier-ignore
  for (let sample: usize = 0; sample < samples; sample++) {
    for (let at = series + sample * stride, end = at + rowBytes; at < end; at += 16) {
      const pit = v128.load(at);
      const distance = f64x2.abs(f64x2.sub(pit, half));
      const position = f64x2.mul(scale, f64x2.sqrt(f64x2.sqrt(f64x2.sub(one, f64x2.add(distance, distance)))));
      const node = f64x2.floor(position);
      const words = f64x2.add(node, toWord);
      const first = v128.load(table + i32x4.extract_lane(words, 0) * 8);
      const second = v128.load(table + i32x4.extract_lane(words, 2) * 8);
      const below = v128.shuffle<i64>(first, second, 0, 2);
      const rise = f64x2.sub(v128.shuffle<i64>(first, second, 1, 3), below);
      const tail = f64x2.add(below, f64x2.mul(f64x2.sub(position, node), rise));
      v128.store(at, v128.bitselect(tail, f64x2.pmin(f64x2.sub(one, tail), belowOne), f64x2.lt(pit, half)));
    }
  }
}
