import type { Kernel } from './kernel.ts';
import type { Rows } from './layout.ts';

/** Some days of a sample with their PIT values. Nearly all days lie below every kernel, so these lists are short. */
export class DayList {
  readonly days: Int32Array;
  readonly levels: Float64Array;
  count = 0;

  constructor(capacity: number) {
    // One spare place lets a filter write before it decides, which avoids a branch that cannot be predicted.
    this.days = new Int32Array(capacity + 1);
    this.levels = new Float64Array(capacity + 1);
  }

  /** Keeps the days of `source` that are among `rows` and at or above `start`. */
  select(source: DayList, start: number, rows: Rows): void {
    const { days, levels } = this;
    const { days: sourceDays, levels: sourceLevels, count: sourceCount } = source;
    const { used } = rows;
    let count = 0;
    for (let i = 0; i < sourceCount; i++) {
      const day = sourceDays[i];
      const level = sourceLevels[i];
      days[count] = day;
      levels[count] = level;
      count += +(level >= start) & used[day];
    }
    this.count = count;
  }
}

/** A kernel's values on the days where it is not 0. */
export class Response {
  readonly list: DayList;
  values: Float64Array;
  sum = NaN;
  private readonly kernel: Kernel;
  private readonly superset: Response | null;
  private readonly own: Float64Array;

  /** `superset` is the same kernel on more rows. It mostly has the very same days, and then its values serve. */
  constructor(kernel: Kernel, list: DayList, superset: Response | null) {
    this.kernel = kernel;
    this.list = list;
    this.superset = superset;
    this.values = this.own = new Float64Array(list.days.length);
  }

  update(): void {
    const { superset, own } = this;
    const { levels, count } = this.list;
    if (superset !== null && superset.list.count === count) {
      this.values = superset.values;
      this.sum = superset.sum;
      return;
    }
    this.kernel.fill(levels, own, count);
    let sum = 0;
    for (let i = 0; i < count; i++) sum += own[i];
    this.values = own;
    this.sum = sum;
  }
}
