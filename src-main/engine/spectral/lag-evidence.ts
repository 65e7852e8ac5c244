import { tieThreshold } from '../simulation/null-distribution.ts';
import { Random, STREAM } from '../simulation/random.ts';
import type { Layout } from './layout.ts';
import { observe, type Observation } from './observe.ts';
import type { TestDefinition } from './test-definition.ts';

export interface LagEvidence {
  pValue: number;
  /** Large values follow large regressors, rather than small ones. */
  positive: boolean;
}

const MOST_SHUFFLES = 999;
const ENOUGH_REACHING = 25;

/**
 * Whether the lag term of a conditional test carries evidence of its own. Shuffling the days keeps the level and
 * shape of the PIT values, right or wrong, and destroys only their order. It stops early, as Besag and Clifford do.
 */
export function lagEvidence(test: TestDefinition, layout: Layout, pit: Float64Array, seed: number): LagEvidence | null {
  const values = pit.slice();
  const lagTerm = (): Observation['lagTerm'] => observe([test], layout, values)[0].lagTerm;
  const found = lagTerm();
  if (!found || !Number.isFinite(found.value)) return null;

  const [observed, positive] = [tieThreshold(found.value), found.positive];
  const untested = new Set(layout.untested);
  const days = Int32Array.from(values.keys()).filter((day) => !untested.has(day));
  const draws = new Float64Array(days.length);
  const random = new Random(seed, STREAM.permutation);
  let reaching = 0;
  for (let shuffle = 1; shuffle <= MOST_SHUFFLES; shuffle++) {
    random.fill(draws);
    for (let i = days.length - 1; i > 0; i--) {
      const other = days[(draws[i] * (i + 1)) | 0];
      const held = values[days[i]];
      values[days[i]] = values[other];
      values[other] = held;
    }
    if ((lagTerm()?.value ?? NaN) >= observed && ++reaching === ENOUGH_REACHING)
      return { pValue: reaching / shuffle, positive };
  }
  return { pValue: (1 + reaching) / (1 + MOST_SHUFFLES), positive };
}
