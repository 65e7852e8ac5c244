// Beta kernels, the unbounded ones above all, cost a long series for each value. A polynomial on each small cell of the
// window is quicker. Cells halve towards both ends, where a kernel may be singular.
import { LRUCache } from 'lru-cache';
import { transform, type Kernel } from '../spectral/kernel.ts';

/** Chebyshev coefficients of a cell. */
const TERMS = 10;
const CELLS_IN_HALVING = 8;
/** Nearer to an end than 2⁻²⁴ there are too few values to matter. */
const HALVINGS = 24;
const CELLS = HALVINGS * CELLS_IN_HALVING;
/** A cell whose last coefficient is not this small is left to `transform`. */
const PRECISION = 1e-13;

const ANGLES = Array.from({ length: TERMS }, (_, node) => (Math.PI * (node + 0.5)) / TERMS);
/** For each halving, what takes a distance in it to between `CELLS_IN_HALVING` and twice that. */
const SCALES = Float64Array.from({ length: HALVINGS }, (_, halving) => 2 ** (halving + 1) * CELLS_IN_HALVING);

function chebyshevCoefficients(curve: (t: number) => number): number[] {
  const values = ANGLES.map((angle) => curve(Math.cos(angle)));
  const coefficients = ANGLES.map(
    (_, k) => ((k ? 2 : 1) / TERMS) * values.reduce((sum, value, node) => sum + value * Math.cos(k * ANGLES[node]), 0),
  );
  const neglected = Math.abs(coefficients[TERMS - 1]);
  return neglected <= PRECISION * (1 + Math.abs(coefficients[0])) ? coefficients : coefficients.fill(NaN);
}

/** G of a kernel that is smooth inside one window. A cell is fitted when a level first falls in it. */
class Interpolation {
  private readonly kernel: Kernel;
  /** The cells that are counted from the window's start, and then those from its end. */
  private readonly coefficients = new Float64Array(2 * CELLS * TERMS);
  private readonly fitted = new Uint8Array(2 * CELLS);

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  fill(values: Float64Array, levels: Float64Array, count: number): void {
    const { kernel, coefficients, fitted } = this;
    const [start, end] = kernel.pieces[0].window;
    const top = transform(kernel, end);
    for (let i = 0; i < count; i++) {
      const level = levels[i];
      const fromEnd = end - level < level - start;
      const distance = fromEnd ? end - level : level - start;
      const halving = Math.clz32(distance * 2 ** 32);
      if (level >= end) values[i] = top;
      else if (halving >= HALVINGS) values[i] = transform(kernel, level);
      else {
        const position = distance * SCALES[halving];
        const step = position | 0;
        const cell = +fromEnd * CELLS + (halving - 1) * CELLS_IN_HALVING + step;
        if (!fitted[cell]) this.fit(cell, fromEnd, step, SCALES[halving]);
        // Clenshaw's recurrence.
        const t = 2 * (position - step) - 1;
        let next = 0, last = 0; // prettier-ignore
        for (let k = TERMS - 1; k > 0; k--) {
          const now = coefficients[cell * TERMS + k] - last + 2 * t * next;
          last = next;
          next = now;
        }
        const value = coefficients[cell * TERMS] - last + t * next;
        values[i] = Number.isNaN(value) ? transform(kernel, level) : value;
      }
    }
  }

  private fit(cell: number, fromEnd: boolean, step: number, scale: number): void {
    const [{ at, weight, window }] = this.kernel.pieces;
    const [edge, direction] = fromEnd ? [window[1], -1] : [window[0], 1];
    const curve = (t: number): number => {
      const offset = (direction * (step + (t + 1) / 2)) / scale;
      // No double lies exactly on the node, and G may be steep, so its value is taken on a line through two near ones.
      const level = edge + offset;
      const other = level + 1e-4 / scale;
      const [value, otherValue] = [at(level, 1 - level), at(other, 1 - other)];
      return value + ((otherValue - value) * (offset - (level - edge))) / (other - level);
    };
    this.coefficients.set(
      chebyshevCoefficients(curve).map((coefficient) => weight * coefficient),
      cell * TERMS,
    );
    this.fitted[cell] = 1;
  }
}

const known = new LRUCache<string, Interpolation>({ max: 200 });

/** Only for a kernel of one piece that is not a step. */
export function interpolationOf(kernel: Kernel): Interpolation {
  const interpolation = known.get(kernel.key) ?? new Interpolation(kernel);
  known.set(kernel.key, interpolation);
  return interpolation;
}
