import type { RunInputs } from '../analysis/inputs.ts';
import { measure as measureAny } from '../analysis/measures/regulatory.ts';
import { requireFinite } from './require-finite.ts';

export { examine } from '../analysis/verdict/examine.ts';
export { conclude } from '../analysis/verdict/judge.ts';

export function measure(inputs: RunInputs): ReturnType<typeof measureAny> {
  return requireFinite(measureAny(inputs), inputs);
}
