import { loops, type Address } from './loops.ts';

/** The zeros before each sample's row, so that a lagged read needs no test of its bounds. They bound the lags. */
const MAX_LAGS = 64;
const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

/** Some of the module's memory. Growing that memory empties every view of it, so views are made on demand. */
export class Block {
  readonly address: Address;
  private readonly bytes: number;
  private asDoubles = new Float64Array(0);
  private asIntegers = new Uint32Array(0);

  constructor(address: Address, bytes: number) {
    this.address = address;
    this.bytes = bytes;
  }

  get doubles(): Float64Array {
    if (this.asDoubles.length === 0)
      this.asDoubles = new Float64Array(loops.memory.buffer, this.address, this.bytes / 8);
    return this.asDoubles;
  }

  get integers(): Uint32Array {
    if (this.asIntegers.length === 0)
      this.asIntegers = new Uint32Array(loops.memory.buffer, this.address, this.bytes / 4);
    return this.asIntegers;
  }
}

/** The most columns that a sample can carry from one part of its days to the next. */
const MOST_CARRIED = 1024;
/** Every part of a sample must have batches of one size, since what is carried is laid out by batch. */
const SAMPLES_IN_PARTS = 16;

let batchesMade = 0;

/**
 * A few samples that are tested side by side: their memory, and the steps that compute their statistics. Each new
 * batch takes over the thread's memory from the one before.
 */
export class Batch {
  readonly days: number;
  readonly samples: number;
  /** Where samples are tested in parts, the days of the parts before this one. Null where they are tested whole. */
  readonly daysBefore: number | null;
  private readonly carriedColumns: Block;
  private carriedCount = 0;
  private stateView: Uint32Array = new Uint32Array(0);
  /** Doubles from one sample's row to the next. */
  private readonly stride: number;
  private readonly number = ++batchesMade;
  private readonly steps: (() => void)[] = [];
  private readonly parts = new Map<string, unknown>();
  /** The module keeps the first bytes for itself. */
  private free: Address = CACHE_LINE_BYTES;

  constructor(days: number, daysBefore: number | null = null) {
    this.days = days;
    this.daysBefore = daysBefore;
    // Enough to spread the cost of each call, and few enough to stay in the processor's cache.
    this.samples = daysBefore !== null ? SAMPLES_IN_PARTS : days <= 1000 ? 16 : 8;
    this.stride = 8 * Math.ceil(days / 8) + MAX_LAGS;
    loops.setBatch(this.samples, days, 8 * this.stride);
    this.carriedColumns = this.columns(MOST_CARRIED);
  }

  /** All that the samples' next days need to know of the earlier ones. It is 0 before the first day. */
  get state(): Uint32Array {
    const words = 2 * this.carriedCount * this.samples;
    if (this.stateView.length !== words) this.stateView = this.carriedColumns.integers.subarray(0, words);
    return this.stateView;
  }

  /** Columns of the state. */
  carried(count = 1): Block {
    const address = this.columnAt(this.carriedColumns, this.carriedCount);
    this.carriedCount += count;
    if (this.carriedCount > MOST_CARRIED) throw new Error('The tests carry more than a batch has room for.');
    return new Block(address, 8 * count * this.samples);
  }

  /** Makes a column of sums over this part's days into sums over all days so far. */
  addEarlierParts(column: Address): void {
    if (this.daysBefore !== null) this.add(loops.addCarried, column, this.carried().address);
  }

  get hasMemory(): boolean {
    return this.number === batchesMade;
  }

  /** Room for so many doubles, holding any values. */
  block(doubles: number): Block {
    const block = new Block(this.free, 8 * doubles);
    this.free += CACHE_LINE_BYTES * Math.ceil((8 * doubles) / CACHE_LINE_BYTES);
    const lacking = this.free - loops.memory.buffer.byteLength;
    if (lacking > 0) loops.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return block;
  }

  /** One double for each sample, so many times over. */
  columns(count = 1): Block {
    return this.block(count * this.samples);
  }

  columnAt(columns: Block, index: number): Address {
    return columns.address + 8 * index * this.samples;
  }

  /** A double for each day of each sample, and one to spare. */
  places(): Block {
    return this.block(this.samples * this.days + 1);
  }

  /** A row of days for each sample. The rows and the space between them start out as `value`. */
  series(value = 0): Block {
    this.block(MAX_LAGS).doubles.fill(0);
    const series = this.block(this.samples * this.stride);
    series.doubles.fill(value);
    return series;
  }

  rowOf(series: Block, sample: number): Float64Array {
    return series.doubles.subarray(sample * this.stride, sample * this.stride + this.days);
  }

  constants(values: ArrayLike<number>): Address {
    const block = this.block(values.length);
    block.doubles.set(values);
    return block.address;
  }

  /** Of addresses, or of other whole numbers. */
  table(values: ArrayLike<number>): Address {
    const block = this.block(Math.ceil(values.length / 2));
    block.integers.set(values);
    return block.address;
  }

  /** What several tests need is made once. */
  shared<Part>(identity: unknown[], make: () => Part): Part {
    const key = identity.join('|');
    if (!this.parts.has(key)) this.parts.set(key, make());
    return this.parts.get(key) as Part;
  }

  /** Steps run in the order of adding, so a part asks for those that it reads before it adds its own. */
  add<Parameters extends unknown[]>(step: (...parameters: Parameters) => void, ...parameters: Parameters): void {
    this.steps.push((step as (...parameters: unknown[]) => void).bind(null, ...parameters));
  }

  /**
   * A loop over a list costs most where a sample's days end, so one step does up to four jobs that have the same
   * `identity`. It runs where the first was added, on a table of their addresses in which the first fills any empty place.
   */
  addInFours(identity: unknown[], job: Address[], step: (jobs: Address, count: number) => void): void {
    const groups = this.shared(['groups', identity], (): { jobs: Block; count: number }[] => []);
    const last = groups.at(-1);
    if (last && last.count < 4) return last.jobs.integers.set(job, job.length * last.count++);
    const group = { jobs: this.block(2 * job.length), count: 1 };
    group.jobs.integers.set([job, job, job, job].flat());
    groups.push(group);
    this.add(() => step(group.jobs.address, group.count));
  }

  run(): void {
    for (const step of this.steps) step();
  }
}
