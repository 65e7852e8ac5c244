import jStat from 'jstat';
import type { Grid } from '../fast/evaluator.ts';
import { normalCdf, normalQuantile } from '../numerics/distributions.ts';
import { belowOne, pathSampler, type PathModel, type Sampler } from './loss-path.ts';
import type { Random } from './random.ts';

/** How losses really behave, and how the bank forecasts them. */
export interface TrueModel extends PathModel {
  /** The supplement's ARMA(1, 1) process for the size of losses. Null for independent days. */
  arma: { ar: number; ma: number } | null;
}

export type Resolution =
  { kind: 'continuous' } | { kind: 'decimals'; decimals: number } | { kind: 'scenarios'; scenarios: number };

export const CORRECT_MODEL: TrueModel = { degreesOfFreedom: null, volatility: 1, arma: null };
export const PAPER_ARMA = { ar: 0.95, ma: -0.85 };

const NODES = 4096;

/**
 * The bank's tail probability as a function of the true one, q ≤ ½, tabulated against (2q)^¼ so that nodes crowd
 * into the tail. A quantile for each day would cost a hundred times the tests themselves. It is null where the two agree.
 */
export function distortionOf({ degreesOfFreedom, volatility }: TrueModel): Float64Array | null {
  if (degreesOfFreedom === null && volatility === 1) return null;
  const quantile = (q: number): number =>
    degreesOfFreedom === null
      ? normalQuantile(q)
      : jStat.studentt.inv(q, degreesOfFreedom) * Math.sqrt((degreesOfFreedom - 2) / degreesOfFreedom);
  return Float64Array.from({ length: NODES + 2 }, (_, node) => {
    if (node === 0) return 0;
    return node >= NODES ? 0.5 : normalCdf(volatility * quantile((node / NODES) ** 4 / 2));
  });
}

function distort(pit: Float64Array, table: Float64Array): void {
  for (let day = 0; day < pit.length; day++) {
    const fromMiddle = pit[day] - 0.5;
    const position = NODES * Math.sqrt(Math.sqrt(1 - 2 * Math.abs(fromMiddle)));
    const node = position | 0;
    const tail = table[node] + (position - node) * (table[node + 1] - table[node]);
    pit[day] = fromMiddle < 0 ? tail : belowOne(1 - tail);
  }
}

/** Uniform values whose distance from ½ follows a stationary Gaussian ARMA process, with a fair coin for the side. */
function fillDependent(pit: Float64Array, shocks: Float64Array, ar: number, ma: number, random: Random): void {
  random.fill(pit);
  random.fillNormal(shocks);
  const scale = Math.sqrt((1 - ar * ar) / (1 + 2 * ar * ma + ma * ma));
  let previous = shocks[pit.length] / Math.sqrt(1 - ar * ar);
  for (let day = 0; day < pit.length; day++) {
    const state = ar * previous + shocks[day];
    const tail = normalCdf(-(state + ma * previous) * scale) / 2;
    pit[day] = pit[day] < 0.5 ? tail : 1 - tail;
    previous = state;
  }
}

export function gridOf(resolution: Resolution): Grid | null {
  if (resolution.kind === 'continuous') return null;
  if (resolution.kind === 'scenarios')
    return { cells: resolution.scenarios + 1, offset: 0, steps: resolution.scenarios };
  return { cells: 10 ** resolution.decimals, offset: 0.5, steps: 10 ** resolution.decimals };
}

export function onGrid(pit: number, { cells, offset, steps }: Grid): number {
  return Math.min(steps, Math.floor(pit * cells + offset)) / steps;
}

export function coarsen(pit: Float64Array, resolution: Resolution): void {
  const grid = gridOf(resolution);
  if (grid) for (let day = 0; day < pit.length; day++) pit[day] = onGrid(pit[day], grid);
}

/** Otherwise a day's PIT follows from its rank alone, which is far quicker to draw. */
export function needsPath({ garch, jumps, lateBreak, forecast = 'normal' }: TrueModel): boolean {
  return Boolean(garch ?? jumps ?? lateBreak) || forecast !== 'normal';
}

function rankSampler(model: TrueModel, days: number): Sampler {
  const table = distortionOf(model);
  const shocks = new Float64Array(model.arma ? days + 1 : 0);
  return (pit, random) => {
    if (model.arma) fillDependent(pit, shocks, model.arma.ar, model.arma.ma, random);
    else random.fill(pit);
    if (table) distort(pit, table);
  };
}

export function samplerOf(model: TrueModel, resolution: Resolution, days: number): Sampler {
  const draw = needsPath(model) ? pathSampler(model, days) : rankSampler(model, days);
  return (pit, random) => {
    draw(pit, random);
    coarsen(pit, resolution);
  };
}
