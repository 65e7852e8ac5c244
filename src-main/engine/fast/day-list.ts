import { fillProbits } from './tail-quantile.ts';

/** Some days of a sample with their PIT values. Nearly all days lie below every kernel, so these lists are short. */
export class DayList {
  readonly days: Int32Array;
  readonly levels: Float64Array;
  count = 0;
  // What several kernels ask for is computed once. NaN marks it as out of date.
  private readonly fractions: Float64Array;
  private fractionsStart = NaN;
  private fractionsEnd = NaN;
  private readonly probits: Float64Array;
  private probitsEnd = NaN;

  constructor(capacity: number) {
    // One spare place lets a filter write before it decides, which avoids a branch that cannot be predicted.
    this.days = new Int32Array(capacity + 1);
    this.levels = new Float64Array(capacity + 1);
    this.fractions = new Float64Array(capacity);
    this.probits = new Float64Array(capacity);
  }

  /** Becomes the days of `source` that are at or above `start`. */
  keepFrom(source: DayList, start: number): void {
    const { days, levels } = this;
    const { days: sourceDays, levels: sourceLevels, count: sourceCount } = source;
    let count = 0;
    for (let i = 0; i < sourceCount; i++) {
      const level = sourceLevels[i];
      days[count] = sourceDays[i];
      levels[count] = level;
      count += +(level >= start);
    }
    this.refilled(count);
  }

  /** Becomes the days of `source` that are marked in `used`. */
  keepAmong(source: DayList, used: Uint8Array): void {
    const { days, levels } = this;
    const { days: sourceDays, levels: sourceLevels, count: sourceCount } = source;
    let count = 0;
    for (let i = 0; i < sourceCount; i++) {
      const day = sourceDays[i];
      if (used[day] === 0) continue;
      days[count] = day;
      levels[count++] = sourceLevels[i];
    }
    this.refilled(count);
  }

  /** Call this after writing to `days` and `levels`. */
  refilled(count: number): void {
    this.count = count;
    this.fractionsEnd = this.probitsEnd = NaN;
  }

  /** How far each level, none below `start`, lies across the window: 1 from its end on. */
  fractionsOf(start: number, end: number): Float64Array {
    const { levels, fractions, count } = this;
    if (this.fractionsEnd === end && this.fractionsStart === start) return fractions;
    for (let i = 0; i < count; i++) fractions[i] = levels[i] < end ? (levels[i] - start) / (end - start) : 1;
    this.fractionsStart = start;
    this.fractionsEnd = end;
    return fractions;
  }

  /** Φ⁻¹ of the levels below `end`. The other places hold any number. */
  probitsBelow(end: number): Float64Array {
    if (this.probitsEnd !== end) fillProbits(this.levels, this.probits, this.count, end);
    this.probitsEnd = end;
    return this.probits;
  }
}
