import type { Resolution } from '../../engine/simulation/true-model.ts';
import { detectResolution } from '../../portfolio/resolution.ts';
import type { Configuration } from './configuration.ts';
import { count, counted } from '../../words.ts';

const CONTINUOUS: Resolution = { kind: 'continuous' };

export function resolutionText(resolution: Resolution): string {
  if (resolution.kind === 'decimals') return `rounded to ${counted(resolution.decimals, 'decimal')}`;
  return resolution.kind === 'scenarios' ? `a rank among ${count(resolution.scenarios)} scenarios` : 'continuous';
}

/** Coarse rounding is applied. A scenario grid is only offered: too few scenarios may be the very fault under review. */
export function chooseResolution(
  setting: Configuration['resolution'],
  pit: Float64Array | null,
): { resolution: Resolution; note: string } {
  if (!pit) return { resolution: CONTINUOUS, note: '' };
  if (setting.kind !== 'detect') return { resolution: setting, note: '' };
  const found = detectResolution(pit);
  if (found.kind === 'decimals' && found.decimals <= 2) {
    return { resolution: found, note: `The PIT values are ${resolutionText(found)}, so the simulated ones are too.` };
  }
  const offer =
    `Each PIT value looks like ${resolutionText(found)}. The simulation does not allow for that grid, ` +
    'since too few scenarios can be a fault of the model; set the PIT resolution to allow for it.';
  return { resolution: CONTINUOUS, note: found.kind === 'scenarios' ? offer : '' };
}
