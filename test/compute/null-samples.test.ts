import { expect, onTestFinished, test } from 'vitest';
import { NullStore } from '../../src-main/compute/null-samples.ts';
import { Pool } from '../../src-main/compute/pool.ts';
import { CORRECT_MODEL } from '../../src-main/engine/simulation/true-model.ts';
import { completeLayout } from '../../src-main/engine/spectral/layout.ts';
import { depthTest } from '../../src-main/engine/spectral/named-tests.ts';

test('null samples are freed once they leave the store, but never under a reader', async () => {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  const store = new NullStore(pool);
  const experiment = {
    ...{ tests: [depthTest()], layout: completeLayout(200, 'losses'), model: CORRECT_MODEL },
    ...{ resolution: { kind: 'continuous' } as const, seed: 1, stream: 1 },
  };
  const design = { experiment, ends: [64], family: [0], fromCheckpoint: true };
  const scoresOf = async (samples) => (await samples.scores(0, [0], {}))[0];

  const held = await store.use(design, async (samples) => {
    const scores = await scoresOf(samples);
    store.clear();
    await store.use(design, scoresOf);
    return scores;
  });
  const values = [...held];
  expect(values).toHaveLength(64);
  store.clear();
  expect(held).toHaveLength(0);
  expect([...(await store.use(design, scoresOf))]).toEqual(values);
});
