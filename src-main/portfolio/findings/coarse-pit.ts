import type { Resolution } from '../../engine/simulation/true-model.ts';
import { counted, listed } from '../../words.ts';
import { gridStep } from '../resolution.ts';
import { finding, type Finding } from './finding.ts';

/** A window with fewer steps of the grid than this cannot show the shape of the tail. */
const FEWEST_STEPS = 2;

export function coarsePit(resolution: Resolution, windows: [number, number][]): Finding[] {
  if (resolution.kind === 'continuous') return [];
  const step = gridStep(resolution);
  const isOffGrid = (edge: number): boolean => Math.abs(edge / step - Math.round(edge / step)) > 1e-6;
  const isTooNarrow = ([low, high]: [number, number]): boolean => (high - low) / step < FEWEST_STEPS - 1e-6;
  const named = (list: [number, number][]): string => listed(list.map(([low, high]) => `[${low}, ${high}]`));

  if (resolution.kind === 'scenarios') {
    const grid = `PIT lies on a grid of ${counted(resolution.scenarios, 'step')}, as from historical simulation with that many scenarios`;
    const narrow = windows.filter(isTooNarrow);
    return narrow.length > 0
      ? [finding('coarse-pit', 'warning', `${grid}. That is too coarse for ${named(narrow)}.`)]
      : [finding('scenario-grid', 'note', `${grid}. Such values are not exactly uniform even under a correct model.`)];
  }
  const unresolved = windows.filter((window) => isTooNarrow(window) || window.some(isOffGrid));
  if (unresolved.length === 0) return [];
  const message =
    `PIT is rounded to ${counted(resolution.decimals, 'decimal')}, which cannot resolve ${named(unresolved)}. ` +
    'Ask the bank for more digits.';
  return [finding('coarse-pit', 'warning', message)];
}
