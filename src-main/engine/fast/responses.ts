import type { DayList } from './day-list.ts';
import type { Kernel } from '../spectral/kernel.ts';

/** A kernel's values, summed over some rows. */
export interface Summed {
  readonly sum: number;
}

/** The sum of a discrete kernel, which needs only the number of days at or above each level. */
export class StepSum implements Summed {
  sum = NaN;
  private readonly steps: { weight: number; list: DayList }[];

  constructor(steps: { weight: number; list: DayList }[]) {
    this.steps = steps;
  }

  update(): void {
    const { steps } = this;
    let sum = 0;
    for (let i = 0; i < steps.length; i++) sum += steps[i].weight * steps[i].list.count;
    this.sum = sum;
  }
}

/** A kernel's values on the days where it is not 0. */
export class Response implements Summed {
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
    const { superset, own, list } = this;
    const same = superset !== null && superset.list.count === list.count;
    this.sum = same ? superset.sum : this.kernel.fill(list, own);
    this.values = same ? superset.values : own;
  }
}
