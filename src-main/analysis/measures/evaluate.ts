import { LRUCache } from 'lru-cache';
import { Random, STREAM } from '../../engine/simulation/random.ts';
import { lesserSampling, NullScores } from '../../engine/simulation/stopping.ts';
import type { Configuration } from '../configuration/configuration.ts';
import type { EarlierWays } from '../inputs.ts';
import { MissingData, type Definition, type Subject } from './definition.ts';
import type { Measure } from './measure.ts';

/** The most null samples behind a measure's simulated p-value. */
export const CLASSICAL_SAMPLES = 9999;
const SAMPLES_WHEN_STOPPING = 4095;

type Simulation = Pick<Configuration, 'seed' | 'significance' | 'stopEarly'> & { earlier?: EarlierWays };

const sharedScores = new LRUCache<string, NullScores>({ max: 250 });

function nullScores(definition: Definition, data: unknown, seed: number): NullScores | null {
  const key = definition.nullShape && JSON.stringify([definition.name, seed, definition.nullShape(data)]);
  const known = key && sharedScores.get(key);
  if (known) return known;
  const draw = definition.nullSamples?.(data);
  if (!draw) return null;
  const random = new Random(seed, STREAM.classical);
  const scores = new NullScores(() => draw(random));
  if (key) sharedScores.set(key, scores);
  return scores;
}

function simulated(
  definition: Definition,
  data: unknown,
  score: number,
  simulation: Simulation,
): Measure['finiteSample'] {
  if (Number.isNaN(score)) return null;
  const { seed, significance, stopEarly, earlier } = simulation;
  const inFull = { samples: CLASSICAL_SAMPLES, stopEarly, significance };
  const sampling = stopEarly && !earlier?.ownNullSamples ? lesserSampling(inFull, SAMPLES_WHEN_STOPPING) : inFull;
  const found = nullScores(definition, data, seed)?.pValue(score, sampling);
  return found ? { value: found.value, atFloor: found.atFloor, method: 'simulated', samples: found.samples } : null;
}

function evaluate(definition: Definition, data: unknown, simulation: Simulation | null): Measure {
  const measure = definition.name;
  const found = data instanceof MissingData ? data : definition.statistic(data);
  if (found instanceof MissingData) {
    return { measure, value: null, pValue: null, finiteSample: null, note: `needs ${found.need}` };
  }
  const { value, score = Number(value), pValue = null, exactPValue, note = '', extra } = found;
  const finiteSample: Measure['finiteSample'] =
    exactPValue === undefined
      ? simulation && simulated(definition, data, score, simulation)
      : { value: exactPValue, atFloor: false, method: 'exact' };
  return { measure, value, pValue, finiteSample, note, ...extra };
}

/** Measures with one need share its data. Without `simulation`, the simulated p-values are left out. */
export function evaluateAll(definitions: Definition[], subject: Subject, simulation: Simulation | null): Measure[] {
  const gathered = new Map<Definition['needs'], unknown>();
  return definitions.map((definition) => {
    const { needs } = definition;
    if (!gathered.has(needs)) gathered.set(needs, needs(subject));
    return evaluate(definition, gathered.get(needs), simulation);
  });
}
