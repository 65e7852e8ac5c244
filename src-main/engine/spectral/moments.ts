import { LRUCache } from 'lru-cache';
import { factor } from '../numerics/cholesky.ts';
import { step, type Kernel, type Piece } from './kernel.ts';
import { integrate } from '../numerics/quadrature.ts';

/** The null moments of a set of kernels: those of G(U) for uniform U, equations (8) and (9). */
export interface Moments {
  means: Float64Array;
  deviations: Float64Array;
  /** Row-major. */
  correlations: Float64Array;
  /** The Cholesky factor of the correlations. */
  factored: Float64Array;
  /** The first kernel that is a linear combination of the earlier ones, or -1. */
  dependent: number;
}

/** E[the product of the pieces at U], integrated between their corners. */
export function meanByQuadrature(pieces: Piece[]): number {
  const start = Math.max(...pieces.map((piece) => piece.window[0]));
  const corners = [...new Set([start, 1, ...pieces.map((piece) => Math.max(start, piece.window[1]))])];
  corners.sort((a, b) => a - b);
  const product = (u: number, complement: number): number =>
    pieces.reduce((value, piece) => value * piece.at(u, complement), 1);
  return corners.slice(1).reduce((sum, corner, i) => sum + integrate(product, corners[i], corner), 0);
}

function productMean(first: Piece, second: Piece): number {
  if (first.kind === 'step' && second.kind === 'step') return 1 - Math.max(first.window[0], second.window[0]);
  const sameWindow = first.window[0] === second.window[0] && first.window[1] === second.window[1];
  const closedForm = sameWindow ? first.productMean?.(second.kind, second.parameters) : undefined;
  return closedForm ?? meanByQuadrature([first, second]);
}

function weightedSum(kernel: Kernel, value: (piece: Piece) => number): number {
  return kernel.pieces.reduce((sum, piece) => sum + piece.weight * value(piece), 0);
}

/** Many sets of kernels have a pair in common, and its integral is slow. */
const products = new LRUCache<string, number>({ max: 10_000 });

function meanOfProduct(first: Kernel, second: Kernel): number {
  const key = `${first.key} ${second.key}`;
  const mean = products.get(key) ?? weightedSum(first, (a) => weightedSum(second, (b) => productMean(a, b)));
  products.set(key, mean);
  return mean;
}

function computeMoments(kernels: Kernel[]): Moments {
  const size = kernels.length;
  const means = Float64Array.from(kernels, (kernel) =>
    weightedSum(kernel, (piece) => piece.mean ?? meanByQuadrature([piece])),
  );
  const covariance = (i: number, j: number): number => meanOfProduct(kernels[i], kernels[j]) - means[i] * means[j];
  const deviations = means.map((_, i) => Math.sqrt(covariance(i, i)));
  const correlations = new Float64Array(size * size).fill(1);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      correlations[i * size + j] = correlations[j * size + i] = covariance(i, j) / deviations[i] / deviations[j];
    }
  }
  const factored = correlations.slice();
  const dependent = factor(factored, size, new Float64Array(size).fill(1));
  return { means, deviations, correlations, factored, dependent };
}

const cache = new LRUCache<string, Moments>({ max: 1000 });

export function momentsOf(kernels: Kernel[]): Moments {
  const key = kernels.map((kernel) => kernel.key).join();
  const moments = cache.get(key) ?? computeMoments(kernels);
  cache.set(key, moments);
  return moments;
}

const meansAbove = new LRUCache<string, number>({ max: 10_000 });

/** E[G(U) | U > level], from the kernel's start at least. For the logarithmic kernel it is G(level) + 1. */
export function meanAbove(kernel: Kernel, level: number): number {
  const from = Math.max(level, kernel.start);
  const key = `${from}${kernel.key}`;
  const mean =
    meansAbove.get(key) ?? weightedSum(kernel, (piece) => meanByQuadrature([piece, step(from, 1)])) / (1 - from);
  meansAbove.set(key, mean);
  return mean;
}
