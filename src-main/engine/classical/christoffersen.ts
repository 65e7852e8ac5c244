// Christoffersen (1998). A series of hits has 1 for an exception, 0 for none and NaN for a blank day.
import { relativeEntropy } from '../numerics/distributions.ts';
import type { Random } from '../simulation/random.ts';

/** Counts of neighbouring days: `stay` has no exception, `enter` one on the second day, `leave` one on the first. */
export interface Transitions {
  stay: number;
  enter: number;
  leave: number;
  repeat: number;
}

export function independenceStatistic({ stay, enter, leave, repeat }: Transitions): number {
  const pairs = stay + enter + leave + repeat;
  const [fromCalm, fromException] = [(stay + enter) / pairs, (leave + repeat) / pairs];
  const entropy =
    relativeEntropy(stay, fromCalm * (stay + leave)) +
    relativeEntropy(enter, fromCalm * (enter + repeat)) +
    relativeEntropy(leave, fromException * (stay + leave)) +
    relativeEntropy(repeat, fromException * (enter + repeat));
  return Math.max(0, 2 * entropy);
}

/** Places exceptions on the days that are present. Days on either side of a blank are not neighbours. */
export class ExceptionCalendar {
  readonly pairs: number;
  private readonly days: Int32Array;
  /** Day t is at t + 1: 0 blank, 1 present, 2 exception. */
  private readonly state: Uint8Array;

  constructor(hits: Float64Array) {
    this.days = Int32Array.from(hits.keys()).filter((day) => !Number.isNaN(hits[day]));
    this.state = new Uint8Array(hits.length + 2);
    for (const day of this.days) this.state[day + 1] = 1;
    this.pairs = this.days.filter((day) => this.state[day] === 1).length;
  }

  transitions(exceptionDays: Int32Array): Transitions {
    const { state } = this;
    const counts = { stay: 0, enter: 0, leave: 0, repeat: 0 };
    for (const day of exceptionDays) state[day + 1] = 2;
    for (const day of exceptionDays) {
      if (state[day] === 1) counts.enter++;
      if (state[day] === 2) counts.repeat++;
      if (state[day + 2] === 1) counts.leave++;
    }
    for (const day of exceptionDays) state[day + 1] = 1;
    counts.stay = this.pairs - counts.enter - counts.leave - counts.repeat;
    return counts;
  }

  /** A uniformly random choice of `count` days. */
  draw(count: number, random: Random): Int32Array {
    const { days } = this;
    for (let i = 0; i < count; i++) {
      const other = i + Math.floor(random.uniform() * (days.length - i));
      const held = days[i];
      days[i] = days[other];
      days[other] = held;
    }
    return days.subarray(0, count);
  }
}
