import { LRUCache } from 'lru-cache';
import { free, movedHere } from '../engine/numerics/free.ts';
import { checkpointBefore } from '../engine/simulation/checkpoint.ts';
import type { Experiment } from '../engine/simulation/simulator.ts';
import { share, type Control } from '../control.ts';
import { keyOf } from './key.ts';
import type { Pool } from './pool.ts';
import { Queue } from './queue.ts';
import { inPieces } from './simulation.ts';

/** A checkpoint of the default verdict has 7 MB. */
const CACHE_BYTES = 32 * 2 ** 20;
/** With more samples, one checkpoint would displace the others. */
export const MOST_SAMPLES_AT_CHECKPOINT = 2 ** 17;

/** Null samples that are drawn up to a checkpoint once, and go on from there for each length that desks have. */
export class Checkpoints {
  private readonly pool: Pool;
  private readonly queue = new Queue();
  private readonly cache = new LRUCache<string, Uint32Array>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ byteLength }) => byteLength,
  });

  constructor(pool: Pool) {
    this.pool = pool;
  }

  /** As `recordScores`, for a layout that `closedUp` gave. */
  async scores(experiment: Experiment, from: number, to: number, control: Control): Promise<Float64Array[]> {
    const layout = { ...experiment.layout, days: checkpointBefore(experiment.layout.days) };
    const states = await this.states({ ...experiment, layout }, from, to, share(control, 0, 0.9));
    const samples = to - from;
    const table = movedHere(await this.pool.run('scoresFromCheckpoint', [experiment, states, samples], control.signal));
    return experiment.tests.map((_, test) => table.subarray(test * samples, (test + 1) * samples));
  }

  private async states(experiment: Experiment, first: number, end: number, control: Control): Promise<Uint32Array> {
    const key = keyOf([experiment, first, end]);
    const draw = async (): Promise<Uint32Array> => {
      const pieces: Promise<Uint32Array>[] = [];
      await inPieces(this.pool, experiment, [first, end], control, async (_, from, to) => {
        pieces.push(this.pool.run('drawCheckpoint', [experiment, from, to], control.signal));
        await pieces.at(-1);
      });
      const states = joined(await Promise.all(pieces));
      this.cache.set(key, states);
      return states;
    };
    return this.cache.get(key) ?? this.queue.add(async () => this.cache.get(key) ?? draw(), control.signal);
  }
}

/** In shared memory, which the threads read without a copy. */
function joined(pieces: Uint32Array[]): Uint32Array {
  const whole = new Uint32Array(new SharedArrayBuffer(pieces.reduce((bytes, piece) => bytes + piece.byteLength, 0)));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  free(...pieces);
  return whole;
}
