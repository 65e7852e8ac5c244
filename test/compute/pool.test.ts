import { expect, onTestFinished, test } from 'vitest';
import { Pool } from '../../src-main/compute/pool.ts';

test.each([
  ['is still running', 4_000_000, 0],
  ['has just answered', 2, 200],
])('work that waits behind a cancelled task is done, where that task %s', async (_, scores, milliseconds) => {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  await pool.start();
  const cancelling = new AbortController();
  const cancelled = pool.run('rank', [[new Float64Array(scores)]], cancelling.signal);
  const waiting = pool.run('rank', [[Float64Array.of(3, 1, 2)]]);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  cancelling.abort();
  await expect(cancelled).rejects.toThrow(/abort/i);
  expect(await waiting).toHaveLength(3);
});

test('a pool that is told to rest finishes the work in hand, and takes more afterwards', async () => {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  const ranked = async () => [...(await pool.run('rank', [[Float64Array.of(3, 1, 2)]]))];
  const inHand = ranked();
  await pool.rest();
  expect(await inHand).toEqual([1, 3, 2]);
  await pool.rest();
  expect(await ranked()).toEqual([1, 3, 2]);
});

test('a lone caller does the tasks itself, and can still be stopped between them', async () => {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  pool.useCallerIfAlone();
  // A worker would have taken the scores away.
  const scores = Float64Array.of(3, 1, 2);
  await pool.run('sort', [scores, false]);
  expect([...scores]).toEqual([1, 2, 3]);
  const signal = AbortSignal.timeout(1);
  await expect(pool.each(Infinity, {}, () => pool.run('start', [], signal))).rejects.toThrow(/abort/i);
});
