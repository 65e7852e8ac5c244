import compiled from './compiled.js';

/** A place in the module's memory, in bytes. */
export type Address = number;

export type List = [days: Address, levels: Address, ends: Address];

/** The functions of assembly/, which says what each does. */
interface Loops {
  memory: WebAssembly.Memory;
  setBatch(samples: number, days: number, stride: number): void;
  seedGenerators(states: Address, seed: number, stream: number, firstSample: number): void;
  drawUniform(series: Address, states: Address): void;
  distort(series: Address, table: Address, nodes: number): void;
  putOnGrid(series: Address, cells: number, offset: number, steps: number): void;
  addCarried(column: Address, carried: Address): void;
  sumSeries(sums: Address, series: Address): void;
  fillFourthPowers(sums: Address, series: Address, pit: Address): void;
  fillBothPowers(firstSums: Address, first: Address, secondSums: Address, second: Address, pit: Address): void;
  fillIndicator(sums: Address, series: Address, ones: Address, days: Address, ends: Address): void;
  fillMovingAverage(
    sums: Address,
    series: Address,
    latest: Address,
    source: Address,
    weights: Address,
    decay: number,
    mean: number,
  ): void;
  sumProducts(column: Address, first: Address, second: Address): void;
  findExtremes(...parameters: [...list: List, pit: Address, low: number, high: number]): void;
  sift(...parameters: [...list: List, ...longer: List, low: number, high: number]): void;
  fillFractions(to: Address, levels: Address, ends: Address, start: number, end: number): void;
  fillCubic(to: Address, fractions: Address, ends: Address, linear: number, square: number, cube: number): void;
  fillSteps(to: Address, levels: Address, ends: Address, steps: Address, count: number): void;
  fillScores(
    to: Address,
    probits: Address,
    levels: Address,
    ends: Address,
    end: number,
    top: number,
    offset: number,
    linear: number,
    square: number,
  ): void;
  fillArcsine(to: Address, fractions: Address, ends: Address, nodes: Address, steps: number): void;
  fillProbits(to: Address, levels: Address, ends: Address, nodes: Address, lastNode: number, perUnit: number): void;
  quadraticForms(
    forms: Address,
    sumTable: Address,
    size: number,
    moments: Address,
    factor: Address,
    scratch: Address,
  ): void;
  addLagTerm(scores: Address, unconditional: Address, term: Address, lastEntry: Address): void;
  countRejections(
    counts: Address,
    scoreTable: Address,
    tests: number,
    alone: Address,
    inVerdict: Address,
    tie: number,
    nearZero: number,
  ): void;
  sumOnRows(jobs: Address, count: number, masks: Address, days: Address, ends: Address): void;
  sumOnAllRows(jobs: Address, ends: Address): void;
  sumLagged(jobs: Address, count: number, series: Address, days: Address, ends: Address): void;
  sumOverRows(
    sums: Address,
    matrix: Address,
    size: number,
    sumTable: Address,
    productTable: Address,
    seriesTable: Address,
    unused: Address,
    unusedCount: number,
    scratch: Address,
  ): void;
  factor(
    sums: Address,
    matrix: Address,
    size: number,
    productTable: Address,
    correlations: Address,
    rows: number,
    singular: number,
  ): void;
  solve(
    term: Address,
    scores: Address,
    means: Address,
    matrix: Address,
    size: number,
    laggedTable: Address,
    responseTable: Address,
    scales: Address,
  ): void;
}

const bytes = Uint8Array.from(atob(compiled), (character) => character.charCodeAt(0));

/** One instance, and so one memory, for each thread. */
export const loops = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Loops;
