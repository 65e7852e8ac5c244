// Makes the table in engine/diagnosis/critical-scores.ts.
import { LEVEL_AND_TAIL_TESTS } from '../../src-main/engine/diagnosis/critical-scores.ts';
import { CORRECT_MODEL } from '../../src-main/engine/simulation/true-model.ts';
import { STREAM } from '../../src-main/engine/simulation/random.ts';
import { completeLayout } from '../../src-main/engine/spectral/layout.ts';
import { Pool } from '../../src-main/compute/pool.ts';
import { simulatedThresholds, simulateNull } from '../../src-main/compute/simulation.ts';

const SAMPLES = 262_143;
const pool = new Pool();
const family = [...LEVEL_AND_TAIL_TESTS.keys()];
for (const days of [20, 60, 120, 250, 500, 750, 1500, 3000, 10_000]) {
  const experiment = {
    tests: LEVEL_AND_TAIL_TESTS,
    layout: completeLayout(days),
    model: CORRECT_MODEL,
    resolution: { kind: 'continuous' } as const,
    seed: 1,
    stream: STREAM.null,
  };
  const { verdict } = simulatedThresholds(await simulateNull(pool, experiment, SAMPLES, family, {}), family, 0.05);
  console.log(`[${days}, [${[...verdict].map((score) => score.toFixed(2)).join(', ')}]],`);
}
await pool.close();
