import { LRUCache } from 'lru-cache';
import { free, movedHere } from '../engine/numerics/free.ts';
import type { Experiment } from '../engine/simulation/simulator.ts';
import { RUN_LIMITS } from '../analysis/configuration/limits.ts';
import type { Control } from '../control.ts';
import { Checkpoints } from './checkpoints.ts';
import { keyOf } from './key.ts';
import type { Pool } from './pool.ts';
import { Queue } from './queue.ts';
import { recordScores } from './simulation.ts';

/** Which null distribution is wanted. */
export interface NullDesign {
  experiment: Experiment;
  /** The number of samples at each look. */
  ends: number[];
  /** Positions in the experiment's tests. */
  family: number[];
  /** Its layout is one that `closedUp` gave, and its samples go on from a checkpoint. */
  fromCheckpoint: boolean;
}

/** After so many draws of a stretch for a few tests each, more desks are likely to come, and it is drawn for all. */
const PARTIAL_DRAWS = 2;
/** Larger draws go one at a time, which bounds memory. Each keeps every thread busy by itself. */
const LARGE_DRAW_SCORES = 1_000_000;

/** The null samples between two looks. */
interface Stretch {
  /** By test, in the order of drawing. Only the tests that some desk has asked for. */
  scores: Float64Array[];
  /** By member of the family, among all samples up to the stretch's end. */
  ranks: Int32Array[] | null;
  draws: number;
  queue: Queue;
}

/** A null distribution, drawn as far as desks have needed it. Desks of one length and the same gaps share one. */
export class NullSamples {
  private readonly store: NullStore;
  private readonly design: NullDesign;
  private readonly stretches: Stretch[];
  /** The desks that are reading it now. */
  readers = 0;

  constructor(store: NullStore, design: NullDesign) {
    this.store = store;
    this.design = design;
    this.stretches = design.ends.map(() => ({ scores: [], ranks: null, draws: 0, queue: new Queue() }));
  }

  private get columns(): (Float64Array | Int32Array)[] {
    return this.stretches.flatMap(({ scores, ranks }) => [scores, ranks ?? []].flat());
  }

  get bytes(): number {
    return this.columns.reduce((bytes, column) => bytes + column.byteLength, 1);
  }

  /** Does nothing while they are being read. */
  discard(): void {
    if (this.readers > 0) return;
    free(...this.columns);
    for (const stretch of this.stretches) Object.assign(stretch, { scores: [], ranks: null });
  }

  /** By test, the scores since the look before. It has at least the tests asked for. */
  async scores(look: number, tests: number[], control: Control): Promise<Float64Array[]> {
    const [stretch, { experiment: whole, ends, fromCheckpoint }] = [this.stretches[look], this.design];
    const [from, to] = [ends[look - 1] ?? 0, ends[look]];
    const lacking = (among: number[]): number[] => among.filter((test) => !stretch.scores[test]);
    const draw = async (): Promise<void> => {
      if (lacking(tests).length === 0) return;
      // A checkpoint is of all its tests.
      const drawn = lacking(!fromCheckpoint && stretch.draws++ < PARTIAL_DRAWS ? tests : [...whole.tests.keys()]);
      const experiment = { ...whole, tests: drawn.map((test) => whole.tests[test]) };
      const record = (): Promise<Float64Array[]> => recordScores(this.store.pool, experiment, from, to, control);
      const large = drawn.length * (to - from) > LARGE_DRAW_SCORES;
      const columns = fromCheckpoint
        ? await this.store.checkpoints.scores(experiment, from, to, control)
        : await (large ? this.store.largeDraws.add(record, control.signal) : record());
      drawn.forEach((test, i) => (stretch.scores[test] = columns[i]));
    };
    if (lacking(tests).length > 0) await stretch.queue.add(draw, control.signal);
    return stretch.scores;
  }

  /** As `ranksOf` gives them. The family's scores up to this look must have been drawn. */
  async ranks(look: number, signal?: AbortSignal): Promise<Int32Array[]> {
    const [stretch, { pool }] = [this.stretches[look], this.store];
    const rank = async (): Promise<Int32Array[]> => {
      const ranks: Int32Array[] = [];
      await pool.each(this.design.family.length, { signal }, async (member) => {
        const parts = this.stretches.slice(0, look + 1).map(({ scores }) => scores[this.design.family[member]]);
        ranks[member] = movedHere(await pool.run('rank', [parts], signal));
      });
      return ranks;
    };
    return stretch.ranks ?? stretch.queue.add(async () => (stretch.ranks ??= await rank()), signal);
  }
}

/** Keeps the null distributions that are asked for again, within `RUN_LIMITS.nullCacheBytes`. */
export class NullStore {
  readonly pool: Pool;
  readonly checkpoints: Checkpoints;
  readonly largeDraws = new Queue();
  private readonly cache = new LRUCache<string, NullSamples>({
    maxSize: RUN_LIMITS.nullCacheBytes,
    // One that is larger than the bound displaces all others, so that a book of desks still shares it.
    sizeCalculation: ({ bytes }) => Math.min(RUN_LIMITS.nullCacheBytes, bytes),
    dispose: (samples) => samples.discard(),
  });
  private readonly timesAsked = new LRUCache<string, number>({ max: 1000 });

  constructor(pool: Pool) {
    this.pool = pool;
    this.checkpoints = new Checkpoints(pool);
  }

  clear(): void {
    this.cache.clear();
  }

  async use<Value>(design: NullDesign, work: (samples: NullSamples) => Promise<Value>): Promise<Value> {
    const key = keyOf(design);
    const samples = this.cache.get(key) ?? new NullSamples(this, design);
    this.cache.set(key, samples);
    this.timesAsked.set(key, (this.timesAsked.get(key) ?? 0) + 1);
    samples.readers++;
    try {
      return await work(samples);
    } finally {
      // It may have grown, and the cache measures only what is new to it. Most desks with gaps have theirs alone.
      this.cache.delete(key);
      samples.readers--;
      if (design.fromCheckpoint || this.timesAsked.get(key) !== 1) this.cache.set(key, samples);
      else samples.discard();
    }
  }
}
