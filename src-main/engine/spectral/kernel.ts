import { KERNEL_FAMILIES, type Parameters, type Shape, type Window } from './kernel-families.ts';

export interface DiscreteSpec {
  kind: 'discrete';
  levels: number[];
  /** 1 each by default. */
  weights?: number[];
}

/** A member of one of `KERNEL_FAMILIES`, on the test's window unless it has its own. */
export interface FamilySpec {
  kind: string;
  window?: Window;
  [parameter: string]: number | string | Window | undefined;
}

export interface MixtureSpec {
  kind: 'mixture';
  parts: { weight: number; kernel: DiscreteSpec | FamilySpec }[];
}

export type KernelSpec = DiscreteSpec | FamilySpec | MixtureSpec;

/** One term of a kernel: a step at a level, or a family member on a window. */
export interface Piece extends Shape {
  kind: string;
  weight: number;
  window: Window;
  parameters: Parameters;
}

/** The paper's kernel measure ν of equation (1), as its increasing function G(u) = ν([0, u]). */
export interface Kernel {
  /** Equal for equal kernels. */
  key: string;
  /** G is 0 below this level. */
  start: number;
  pieces: Piece[];
}

const isDiscrete = (spec: KernelSpec): spec is DiscreteSpec => spec.kind === 'discrete';
const isMixture = (spec: KernelSpec): spec is MixtureSpec => spec.kind === 'mixture';

export function step(level: number, weight: number): Piece {
  return { kind: 'step', weight, window: [level, level], parameters: {}, at: () => 1, mean: 1 - level };
}

function parametersOf(spec: FamilySpec): Parameters {
  return Object.fromEntries(
    Object.keys(KERNEL_FAMILIES[spec.kind].parameters).map((name) => [name, Number(spec[name])]),
  );
}

function piecesOf(spec: KernelSpec, testWindow: Window, weight: number): Piece[] {
  if (isMixture(spec)) return spec.parts.flatMap((part) => piecesOf(part.kernel, testWindow, weight * part.weight));
  if (isDiscrete(spec)) return spec.levels.map((level, i) => step(level, weight * (spec.weights?.[i] ?? 1)));
  const family = KERNEL_FAMILIES[spec.kind];
  const window = spec.window ?? testWindow;
  const parameters = parametersOf(spec);
  return [{ ...family.shape(parameters, window), kind: spec.kind, weight, window, parameters }];
}

export function buildKernel(spec: KernelSpec, window: Window): Kernel {
  const pieces = piecesOf(spec, window, 1);
  return {
    key: JSON.stringify(pieces.map((piece) => [piece.kind, piece.weight, piece.window, piece.parameters])),
    start: Math.min(...pieces.map((piece) => piece.window[0])),
    pieces,
  };
}

/** Equation (2): the transformed value W = G(P). */
export function transform(kernel: Kernel, pit: number): number {
  let sum = 0;
  for (const piece of kernel.pieces) if (pit >= piece.window[0]) sum += piece.weight * piece.at(pit, 1 - pit);
  return sum;
}

/** Why a kernel cannot be built on a window. */
export function kernelObjection(spec: KernelSpec, window: Window): string | undefined {
  if (isMixture(spec)) return spec.parts.map((part) => kernelObjection(part.kernel, window)).find(Boolean);
  if (!isDiscrete(spec)) return KERNEL_FAMILIES[spec.kind].objection?.(spec.window ?? window, parametersOf(spec));
  if (spec.weights && spec.weights.length !== spec.levels.length) {
    return `a discrete kernel has ${spec.levels.length} levels but ${spec.weights.length} weights`;
  }
  return spec.levels.every((level) => level > 0 && level < 1)
    ? undefined
    : 'a discrete level must lie strictly between 0 and 1';
}
