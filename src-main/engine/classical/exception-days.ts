// These tests read a sample by its exceptions alone, so a null sample costs its exceptions and not its days.
import type { Random } from '../simulation/random.ts';

/** The days on which an exception fell, ascending from 0. */
export type ExceptionDays = number[];

/** Draws a correct model's exceptions by the geometric waits between them. */
export function exceptionSampler(days: number, level: number): (random: Random) => ExceptionDays {
  const logLevel = Math.log(level);
  return (random) => {
    const found: ExceptionDays = [];
    for (let day = -1; ;) {
      day += Math.ceil(Math.log(random.uniform()) / logLevel);
      if (day >= days) return found;
      found.push(day | 0);
    }
  };
}
