/** Independent uses of one seed. */
export const STREAM = { null: 1, trueModel: 2, permutation: 3, classical: 4, example: 5 } as const;

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/**
 * Blackman and Vigna's xoshiro128++. Each sample restarts it from (seed, stream, sample number), so a
 * sample is the same whichever thread draws it.
 */
export class Random {
  private readonly state = new Int32Array(4);
  private readonly pair = new Float64Array(2);

  constructor(seed = 0, stream = 0) {
    this.restart(seed, stream, 0);
  }

  restart(seed: number, stream: number, sample: number): void {
    for (let word = 0; word < 4; word++) {
      this.state[word] = mix(mix(mix(seed + Math.imul(word + 1, 0x9e3779b9)) + stream) + sample);
    }
  }

  /** Uniform values strictly between 0 and 1. */
  fill(values: Float64Array): void {
    const state = this.state;
    // Bundling turns a module's constant into a variable, which V8 would check for every value.
    const toUnit = 2 ** -32;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < values.length; i++) {
      const sum = (a + d) | 0;
      values[i] = ((((sum << 7) | (sum >>> 25)) + a) | 0) * toUnit + (0.5 + toUnit / 2);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  uniform(): number {
    // Two steps of `fill`, written out, since the measures call this for every draw. Stored runs rest on there being two.
    const state = this.state;
    let a = state[0], b = state[1], c = state[2], d = state[3]; // prettier-ignore
    const sum = (a + d) | 0;
    const drawn = (((sum << 7) | (sum >>> 25)) + a) | 0;
    for (let step = 0; step < 2; step++) {
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    return drawn * 2 ** -32 + (0.5 + 2 ** -33);
  }

  /** Standard normal values, by Marsaglia's polar method. */
  fillNormal(values: Float64Array): void {
    for (let i = 0; i < values.length;) {
      this.fill(this.pair);
      const x = 2 * this.pair[0] - 1;
      const y = 2 * this.pair[1] - 1;
      const radius = x * x + y * y;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      values[i++] = x * scale;
      if (i < values.length) values[i++] = y * scale;
    }
  }
}
