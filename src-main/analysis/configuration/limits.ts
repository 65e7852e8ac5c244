import { UserError } from '../../user-error.ts';
import { count } from '../../words.ts';

export const RUN_LIMITS = {
  samples: 1_000_000,
  simulatedDays: 50_000,
  tests: 300,
  kernelsInTest: 20,
  lags: 60,
  threads: 64,
  /** Samples times tests: each takes 8 bytes while a run lasts. */
  nullScores: 80_000_000,
  /** Samples times days, which is what a simulation's time follows. */
  simulatedValues: 10_000_000_000,
  nullCacheBytes: 24 * 2 ** 20,
};

/** Refuses a simulation that would not end in reasonable time, before it starts. */
export function requireWithinLimits(samples: number, days: number): void {
  if (samples > 0 && days > RUN_LIMITS.simulatedDays) {
    throw new UserError(
      `${count(days)} days are too many to simulate: the limit is ${count(RUN_LIMITS.simulatedDays)}. ` +
        'Test a shorter period, or set the simulations to 0.',
    );
  }
  if (samples * days > RUN_LIMITS.simulatedValues) {
    throw new UserError(
      `${count(samples)} samples of ${count(days)} days are too many: at this length the limit is ` +
        `${count(Math.floor(RUN_LIMITS.simulatedValues / days))} samples.`,
    );
  }
}
