import type { Resolution } from '../../engine/simulation/true-model.ts';
import { detectResolution } from '../../portfolio/resolution.ts';
import type { Configuration } from './configuration.ts';
import { count, counted } from '../../words.ts';

const CONTINUOUS: Resolution = { kind: 'continuous' };

export function resolutionText(resolution: Resolution): string {
  if (resolution.kind === 'decimals') return `rounded to ${counted(resolution.decimals, 'decimal')}`;
  return resolution.kind === 'scenarios' ? `a rank among ${count(resolution.scenarios)} scenarios` : 'continuous';
}

/** Too few scenarios can be a fault of the model. The tests do not see it once they allow for the grid, so it is stated. */
function gridCost(scenarios: number): string {
  const beyondAll = `one loss in ${count(scenarios + 1)} lies beyond all of them, where the model cannot say how far`;
  const beyondVar = Number((scenarios / 100).toPrecision(2));
  return `With so many, the 99% VaR rests on the worst ${beyondVar} scenarios, and even under a correct model ${beyondAll}.`;
}

/** Coarse rounding and a scenario grid are allowed for, since a correct model's PIT is not uniform on either. */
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
  if (found.kind !== 'scenarios') return { resolution: CONTINUOUS, note: '' };
  const allowed = `Each PIT value is ${resolutionText(found)}, and the tests allow for that.`;
  return { resolution: found, note: `${allowed} ${gridCost(found.scenarios)}` };
}
