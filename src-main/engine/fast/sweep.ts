import { DayList } from './day-list.ts';
import { orient, type Layout, type Tail } from '../spectral/layout.ts';
import { PaddedSeries } from './padded-series.ts';

/** Far above the rounding of `orient` and of the search below. */
const MARGIN = 1e-12;

/**
 * The one pass over every day of a sample. It picks out the extreme days and takes the paper's two power CVTs. The
 * square roots set its pace, and the rest is done while the processor waits for them.
 */
export class Sweep {
  /**
   * The days that any kernel or indicator can see, with their PIT turned to the tested tail. There may be a few more,
   * so each of those compares its own levels.
   */
  readonly extremes: DayList;
  /** The PIT of the same days, as reported. */
  readonly reported: Float64Array;
  /** |2P − 1|⁴ and |2P − 1|^½. */
  readonly fourthPowers: PaddedSeries;
  readonly squareRoots: PaddedSeries;
  private readonly tail: Tail;
  /** A reported PIT between these two is not extreme. */
  private low = -1;
  private high = 2;

  constructor({ days, tail }: Layout) {
    this.tail = tail;
    this.extremes = new DayList(days);
    this.reported = tail === 'losses' ? this.extremes.levels : new Float64Array(days);
    this.fourthPowers = new PaddedSeries(days);
    this.squareRoots = new PaddedSeries(days);
  }

  /** Takes in every day reported at or below `low`, and every day at or above `high`, as reported or as turned. */
  include(low: number, high: number): void {
    const mirrored = { losses: -1, profits: 1 - high, both: (1 - high) / 2 }[this.tail];
    this.low = Math.max(this.low, low, mirrored);
    this.high = Math.min(this.high, high);
  }

  update(pit: Float64Array): void {
    const { extremes, reported, tail } = this;
    const { days, levels } = extremes;
    const fourthPowers = this.fourthPowers.inner;
    const squareRoots = this.squareRoots.inner;
    const middle = (this.low + this.high) / 2;
    const reach = (this.high - this.low) / 2 - MARGIN;
    let count = 0;
    for (let day = 0; day < pit.length; day++) {
      const u = pit[day];
      days[count] = day;
      count = (count + +(Math.abs(u - middle) >= reach)) | 0;
      const size = Math.abs(u + u - 1);
      squareRoots[day] = Math.sqrt(size);
      fourthPowers[day] = size * size * (size * size);
    }
    for (let i = 0; i < count; i++) reported[i] = pit[days[i]];
    if (tail !== 'losses') for (let i = 0; i < count; i++) levels[i] = orient(reported[i], tail);
    extremes.refilled(count);
  }
}
