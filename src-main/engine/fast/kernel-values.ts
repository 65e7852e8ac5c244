// W = G(P) on a kernel's exceedances. The paper's kernels have loops of their own, and others are interpolated.
import { normalDensity, normalQuantile } from '../numerics/distributions.ts';
import type { Window } from '../spectral/kernel-families.ts';
import { transform, type Kernel, type Piece } from '../spectral/kernel.ts';
import type { Batch, Block } from './batch.ts';
import { lengthOf, type DayList } from './exceedances.ts';
import { interpolationOf } from './interpolation.ts';
import { loops, type Address } from './loops.ts';

/** The coefficients of x, x² and x³ in the distribution functions of ZU, ZL+, ZL- and ZE. */
const CUBIC_BETAS: Record<string, [number, number, number]> = {
  '1,1': [1, 0, 0],
  '2,1': [0, 1, 0],
  '1,2': [2, -1, 0],
  '2,2': [0, 3, -2],
};

const ARCSINE_STEPS = 256;
const ARCSINE_NODES = Array.from({ length: ARCSINE_STEPS + 1 }, (_, node) => {
  const angle = node === 0 ? 0 : Math.PI / 4 + Math.asin(((2 * node) / ARCSINE_STEPS - 1) / Math.SQRT2);
  return [Math.sin(angle), Math.cos(angle), angle];
}).flat();

/** Between these nodes, which take in the usual windows, the series is as exact as the library's function. */
const PROBITS = { perUnit: 65536, first: 256, last: 4096 };
let probitNodes: Float64Array | undefined;

function makeProbitNodes(): Float64Array {
  const nodes = new Float64Array(2 * (PROBITS.last + 2)).fill(NaN);
  for (let node = PROBITS.first; node <= PROBITS.last; node++) {
    const z = -normalQuantile(node / PROBITS.perUnit);
    nodes.set([z, 1 / normalDensity(z)], 2 * node);
  }
  return nodes;
}

function filled<Rest extends unknown[]>(
  batch: Batch,
  fill: (to: Address, ...rest: Rest) => void,
  ...rest: Rest
): Block {
  const values = batch.places();
  batch.add<[Address, ...Rest]>(fill, values.address, ...rest);
  return values;
}

/** Φ⁻¹ of the levels inside the window. The other places hold any value. */
export function probitsOf(batch: Batch, list: DayList, [start, end]: Window): Block {
  return batch.shared(['probits', list.levels.address, end], () => {
    const { perUnit, first, last } = PROBITS;
    const nodes = batch.shared(['probit nodes'], () => batch.constants((probitNodes ??= makeProbitNodes())));
    const probits = filled(batch, loops.fillProbits, list.levels.address, list.ends.address, nodes, last + 1, perUnit);
    if (1 - end >= first / perUnit && 1 - start <= last / perUnit) return probits;
    batch.add(() => {
      const [z, levels] = [probits.doubles, list.levels.doubles];
      for (let i = 0, length = lengthOf(batch, list); i < length; i++) {
        if (Number.isNaN(z[i]) && levels[i] < end) z[i] = -normalQuantile(1 - levels[i]);
      }
    });
    return probits;
  });
}

function betaValues(batch: Batch, { levels, ends }: DayList, { parameters: { a, b }, window }: Piece): Block | null {
  const [cubic, arcsine] = [CUBIC_BETAS[`${a},${b}`], a === 0.5 && b === 0.5];
  if (!cubic && !arcsine) return null;
  const fractions = batch.shared(['fractions', levels.address, window], () =>
    filled(batch, loops.fillFractions, levels.address, ends.address, ...window),
  );
  return cubic
    ? filled(batch, loops.fillCubic, fractions.address, ends.address, ...cubic)
    : filled(batch, loops.fillArcsine, fractions.address, ends.address, batch.constants(ARCSINE_NODES), ARCSINE_STEPS);
}

/** Inside the window the score is z, or z² − 1, and the kernel adds its own mean to start at 0. */
function scoreValues(batch: Batch, list: DayList, { kind, window, at, mean = NaN }: Piece): Block {
  const [end, square] = [window[1], Number(kind === 'scale-score')];
  const from = [probitsOf(batch, list, window).address, list.levels.address, list.ends.address] as const;
  return filled(batch, loops.fillScores, ...from, end, at(end, 1 - end), mean - square, 1 - square, square);
}

/** DEPTH's kernel is quicker to work out than to interpolate. */
function logarithms(batch: Batch, list: DayList, { at }: Piece): Block {
  const values = batch.places();
  batch.add(() => {
    const [w, levels, length] = [values.doubles, list.levels.doubles, lengthOf(batch, list)];
    for (let i = 0; i < length; i++) w[i] = at(levels[i], 1 - levels[i]);
  });
  return values;
}

function quickValues(batch: Batch, list: DayList, pieces: Piece[]): Block | null {
  if (pieces.every(({ kind }) => kind === 'step')) {
    const steps = batch.constants(pieces.flatMap(({ window, weight }) => [window[0], weight]));
    return filled(batch, loops.fillSteps, list.levels.address, list.ends.address, steps, pieces.length);
  }
  const [piece] = pieces;
  if (pieces.length > 1 || piece.weight !== 1) return null;
  if (piece.kind === 'logarithmic') return logarithms(batch, list, piece);
  if (piece.kind === 'beta') return betaValues(batch, list, piece);
  return ['location-score', 'scale-score'].includes(piece.kind) ? scoreValues(batch, list, piece) : null;
}

function generalValues(batch: Batch, list: DayList, kernel: Kernel): Block {
  const values = batch.places();
  const interpolation = kernel.pieces.length === 1 && interpolationOf(kernel);
  batch.add(() => {
    const [w, levels, length] = [values.doubles, list.levels.doubles, lengthOf(batch, list)];
    if (interpolation) interpolation.fill(w, levels, length);
    else for (let i = 0; i < length; i++) w[i] = transform(kernel, levels[i]);
  });
  return values;
}

/** A kernel's values on the exceedances of its start. */
export interface Transformed {
  kernel: Kernel;
  list: DayList;
  values: Block;
}

export function transformedBy(batch: Batch, list: DayList, kernel: Kernel): Transformed {
  return batch.shared(['values', list.levels.address, kernel.key], () => ({
    kernel,
    list,
    values: quickValues(batch, list, kernel.pieces) ?? generalValues(batch, list, kernel),
  }));
}
