import { createHash } from 'node:crypto';
import { addAbortListener } from 'node:events';
import { LRUCache } from 'lru-cache';
import { STREAM } from '../../engine/simulation/random.ts';
import type { Experiment } from '../../engine/simulation/simulator.ts';
import { CORRECT_MODEL } from '../../engine/simulation/true-model.ts';
import { RUN_LIMITS } from '../configuration/limits.ts';
import { share, type Control, type Pool } from './pool.ts';
import { rejectionRates, simulatedThresholds, simulateNull, type NullDistribution } from './simulation.ts';

/** All that a null distribution depends on. Desks of one length and without gaps ask for the same one. */
export interface YardstickRequest extends Omit<Experiment, 'model' | 'stream'> {
  samples: number;
  family: number[];
  significance: number;
}

/** What a desk's scores are measured against. */
export interface Yardstick extends NullDistribution {
  /** The verdict's chance of rejecting a model that understates volatility by 10%. */
  power: number;
}

export const POWER_SAMPLES = 8192;
const UNDERSTATED = { ...CORRECT_MODEL, volatility: 1.1 };

async function makeYardstick(pool: Pool, request: YardstickRequest, control: Control): Promise<Yardstick> {
  const { samples, family, significance, ...setting } = request;
  const experiment = { ...setting, model: CORRECT_MODEL, stream: STREAM.null };
  const distribution = await simulateNull(pool, experiment, samples, family, share(control, 0, 0.92));
  if (family.length === 0) return { ...distribution, power: 0 };

  const ofFamily = { scores: family.map((test) => distribution.scores[test]), ranks: distribution.ranks };
  const thresholds = simulatedThresholds(ofFamily, [...family.keys()], significance);
  const tests = family.map((test) => setting.tests[test]);
  const faulty = { ...setting, tests, model: UNDERSTATED, stream: STREAM.trueModel };
  const rates = await rejectionRates(
    pool,
    faulty,
    Math.min(POWER_SAMPLES, samples + 1),
    thresholds,
    share(control, 0.92, 1),
  );
  return { ...distribution, power: rates[family.length] };
}

/** Lets a cancelled run leave the queue without waiting for the simulations ahead of it. */
function untilAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const listener = addAbortListener(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(() => listener[Symbol.dispose]());
  });
}

/** Makes yardsticks one at a time, which bounds memory, and keeps the latest within `RUN_LIMITS.nullCacheBytes`. */
export class Yardsticks {
  private readonly pool: Pool;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly cache = new LRUCache<string, Yardstick>({
    maxSize: RUN_LIMITS.nullCacheBytes,
    // One that is larger than the bound displaces all others, so that a book of desks still shares it.
    sizeCalculation: ({ scores, ranks }) =>
      Math.min(
        RUN_LIMITS.nullCacheBytes,
        [...scores, ...ranks].reduce((bytes, column) => bytes + column.byteLength, 1),
      ),
  });

  constructor(pool: Pool) {
    this.pool = pool;
  }

  async get(request: YardstickRequest, control: Control): Promise<Yardstick> {
    const key = createHash('sha256').update(JSON.stringify(request)).digest('hex');
    const cached = this.cache.get(key);
    if (cached) return cached;
    const made = this.queue.then(async () => {
      control.signal?.throwIfAborted();
      const yardstick = this.cache.get(key) ?? (await makeYardstick(this.pool, request, control));
      this.cache.set(key, yardstick);
      return yardstick;
    });
    this.queue = made.then(
      () => {},
      () => {},
    );
    return untilAborted(made, control.signal);
  }
}
