import { countReaching, simulatedPValue } from '../../engine/simulation/null-distribution.ts';
import { Random, STREAM } from '../../engine/simulation/random.ts';
import { Lack, type Definition, type NullSampler, type Subject } from './definition.ts';
import type { Measure } from './measure.ts';

export const CLASSICAL_SAMPLES = 9999;

function simulated(score: number, draw: NullSampler, seed: number): Measure['finiteSample'] {
  const random = new Random(seed, STREAM.classical);
  const sorted = Float64Array.from({ length: CLASSICAL_SAMPLES }, (_, sample) => draw(random, sample)).sort();
  const { value, atFloor } = simulatedPValue(countReaching(sorted, score), CLASSICAL_SAMPLES);
  return { value, atFloor, method: 'simulated' };
}

function evaluate(definition: Definition, data: unknown, seed: number | null): Measure {
  const measure = definition.name;
  const found = data instanceof Lack ? data : definition.statistic(data);
  if (found instanceof Lack)
    return { measure, value: null, pValue: null, finiteSample: null, note: `needs ${found.need}` };
  const { value, score = Number(value), pValue = null, exactPValue, note = '' } = found;
  let finiteSample: Measure['finiteSample'] = null;
  if (exactPValue !== undefined) finiteSample = { value: exactPValue, atFloor: false, method: 'exact' };
  else if (seed !== null && definition.nullSamples)
    finiteSample = simulated(score, definition.nullSamples(data, seed), seed);
  return { measure, value, pValue, finiteSample, note };
}

/** Measures with one need share its data. A null seed leaves the simulated p-values out. */
export function evaluateAll(definitions: Definition[], subject: Subject, seed: number | null): Measure[] {
  const gathered = new Map<Definition['needs'], unknown>();
  return definitions.map((definition) => {
    const { needs } = definition;
    if (!gathered.has(needs)) gathered.set(needs, needs(subject));
    return evaluate(definition, gathered.get(needs), seed);
  });
}
